package quadfield.codec.mpeg4.header;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quadfield.codec.HeaderStage;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.UnitSplitter;
import quadfield.codec.mpeg4.syntax.Encoder;
import quadfield.codec.mpeg4.syntax.Layer;
import quadfield.codec.mpeg4.syntax.PacketScanner;
import quadfield.codec.mpeg4.syntax.VideoPacket;
import quadfield.codec.mpeg4.syntax.VopHeader;

/** The packets between one picture's start code and the next: one picture, or more if start codes were lost. */
final class Span {
    static final int NO_GROUP = -1;

    final List<VideoPacket> packets = new ArrayList<>();
    byte[] data = new byte[BitReader.PADDING];
    int length;
    Encoder encoder = Encoder.UNKNOWN;
    long timestamp = HeaderStage.NO_TIMESTAMP;

    /** Null if it is missing or damaged. */
    @Nullable
    VopHeader header;

    /** Why the header after the start code could not be read, or null. */
    @Nullable
    String headerFault;

    /** The time code of a group header just before it, in seconds, or {@link #NO_GROUP}. */
    int groupSeconds;

    /** Whether the transport reported a loss since the picture before it began. */
    boolean afterGap;

    private final PacketScanner scanner = new PacketScanner(packets);
    private @Nullable Layer layer;

    void begin(Layer newLayer, @Nullable VopHeader newHeader) {
        layer = newLayer;
        header = newHeader;
        headerFault = null;
        length = 0;
        packets.clear();
    }

    Layer layer() {
        return Objects.requireNonNull(layer);
    }

    /**
     * Adds the rest of a unit.
     *
     * @param afterHeader whether it starts with macroblocks, not with whatever lies before a resync marker
     * @param cut whether bytes are missing after it
     */
    void append(BitReader in, boolean afterHeader, boolean cut) {
        int skipped = in.position() / 8;
        int count = in.limit() / 8 - skipped;
        int from = 8 * length + in.position() % 8;
        data = UnitSplitter.withRoom(data, (long) length + count);
        System.arraycopy(in.data(), skipped, data, length, count);
        length += count;
        Arrays.fill(data, length, length + BitReader.PADDING, (byte) 0);
        VopHeader coded = header != null && header.coded() ? header : null;
        if (afterHeader && coded != null) {
            scanner.begin(coded, from);
        }
        scanner.scan(layer(), coded, data, from, length, cut);
    }

    /** Whether it looks like one picture: all its packets go by its header, and their numbers rise. */
    @SuppressWarnings("ReferenceEquality") // A packet that agrees with the header is given that very object.
    boolean isPlain() {
        int previous = -1;
        for (VideoPacket packet : packets) {
            if (packet.header() != header || packet.first() <= previous) {
                return false;
            }
            previous = packet.first();
        }
        return header != null;
    }
}
