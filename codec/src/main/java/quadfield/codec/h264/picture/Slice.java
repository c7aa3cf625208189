package quadfield.codec.h264.picture;

import quadfield.codec.h264.syntax.SliceHeader;

/** A slice of a picture: its header, its reference lists, and where its bits lie in the {@link SliceData}. */
public final class Slice {
    /** The most entries in a list. */
    public static final int LIST_SIZE = 32;

    public final SliceHeader header;

    /** The {@link References} ids of list 0, and from {@link #LIST_SIZE} on, of list 1. */
    public final byte[] lists = new byte[2 * LIST_SIZE];

    /** A bit for each place in {@link #lists} whose picture is missing, and has a substitute. */
    public long substitutes;

    /** The first and the end bit of partitions A, B and C; a slice in one piece is all A. A missing one has 0 for both. */
    final int[] bounds = new int[6];

    Slice(SliceHeader header) {
        this.header = header;
    }

    public int start(int partition) {
        return bounds[2 * partition];
    }

    public int end(int partition) {
        return bounds[2 * partition + 1];
    }

    public boolean has(int partition) {
        return end(partition) > 0;
    }
}
