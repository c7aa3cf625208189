package quadfield.codec.h264.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.UnitSplitter;
import quadfield.codec.h264.syntax.SliceHeader;

/** The slices of one picture in order of arrival, with their unescaped bytes in one reused array. */
public final class SliceData {
    private List<Slice> slices = new ArrayList<>();
    private byte[] bytes = new byte[BitReader.PADDING];
    private int used;

    public byte[] bytes() {
        return bytes;
    }

    public int count() {
        return slices.size();
    }

    public Slice get(int index) {
        return slices.get(index);
    }

    /** Adds a slice whose data is what is left in {@code in}. */
    public void add(SliceHeader header, BitReader in) {
        Slice slice = new Slice(header);
        addPartition(slice, 0, in);
        slices.add(slice);
    }

    /** Adds what is left in {@code in} to one of the slices, as partition 0 (A), 1 (B) or 2 (C). */
    public void addPartition(Slice slice, int partition, BitReader in) {
        int from = in.position() / 8;
        int length = in.limit() / 8 + 1 - from + BitReader.PADDING;
        bytes = UnitSplitter.withRoom(bytes, (long) used + length);
        System.arraycopy(in.data(), from, bytes, used, length);
        slice.bounds[2 * partition] = in.position() + 8 * (used - from);
        slice.bounds[2 * partition + 1] = in.limit() + 8 * (used - from);
        used += length;
    }

    /** Whether what is left in {@code in} is the very data of one of the slices. */
    public boolean repeats(Slice slice, BitReader in) {
        return Arrays.equals(
                bytes, slice.start(0) / 8, slice.end(0) / 8 + 1, in.data(), in.position() / 8, in.limit() / 8 + 1);
    }

    public void clear() {
        slices.clear();
        used = 0;
    }

    /** Takes over the contents of {@code other} without copying, and leaves it empty. */
    public void takeFrom(SliceData other) {
        List<Slice> spareSlices = slices;
        byte[] spareBytes = bytes;
        slices = other.slices;
        bytes = other.bytes;
        used = other.used;
        other.slices = spareSlices;
        other.bytes = spareBytes;
        other.clear();
    }
}
