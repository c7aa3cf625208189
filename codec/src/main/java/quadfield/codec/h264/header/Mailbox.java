package quadfield.codec.h264.header;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.codec.h264.syntax.Parcel;

/**
 * The {@link Parcel}s that came between two pictures. Besides those of the second, it has those of any
 * pictures between of which no slice arrived, which need them most.
 */
final class Mailbox {
    private static final int MAX_BYTES = 16 << 20;

    /** About the memory that even an empty parcel takes. */
    private static final int WRAPPING = 64;

    private final List<Parcel> parcels = new ArrayList<>();
    private int bytes;

    void put(@Nullable Parcel parcel) {
        if (parcel != null && bytes < MAX_BYTES) {
            parcels.add(parcel);
            bytes += WRAPPING + parcel.contents().length;
        }
    }

    /** The contents of the parcels for a picture. */
    List<byte[]> contentsFor(int frameNum) {
        return parcels.isEmpty()
                ? List.of()
                : parcels.stream()
                        .filter(parcel -> parcel.frameNum() == (frameNum & 0xff))
                        .map(Parcel::contents)
                        .toList();
    }

    void clear() {
        parcels.clear();
        bytes = 0;
    }
}
