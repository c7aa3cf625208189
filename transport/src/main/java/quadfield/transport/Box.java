package quadfield.transport;

import org.jspecify.annotations.Nullable;

/**
 * A box in memory (ISO/IEC 14496-12 4.2). One that claims more than its parent holds is cut to fit.
 * Readers follow fixed paths, so deep nesting costs nothing.
 *
 * @param siblings the bytes after the box in its parent
 */
record Box(String type, Bytes body, Bytes siblings) {
    static final int LONGEST_HEADER = 16;

    /** The size of a box that runs to the end of the input. */
    static final long TO_THE_END = 1L << 60;

    static int headerLength(Bytes header) {
        return header.s32(0) == 1 ? LONGEST_HEADER : 8;
    }

    /** A box's size with its header: at most {@link #TO_THE_END}, and less than the header if it is broken. */
    static long size(Bytes header) {
        long size = header.s32(0) == 1 ? header.number(8, 8) : header.u32(0);
        return header.s32(0) == 0 ? TO_THE_END : Math.min(size, TO_THE_END);
    }

    /** The first of some boxes, or null. */
    static @Nullable Box first(Bytes boxes) {
        int header = headerLength(boxes);
        long size = size(boxes);
        return boxes.length < header || size < header
                ? null
                : new Box(boxes.text(4, 4), boxes.slice(header, size - header), boxes.from(size));
    }

    /** The first box of a type, or null. */
    static @Nullable Box first(Bytes boxes, String type) {
        Box box = first(boxes);
        while (box != null && !box.type.equals(type)) {
            box = first(box.siblings);
        }
        return box;
    }

    /** The next box of the same type, or null. */
    @Nullable
    Box next() {
        return first(siblings, type);
    }

    /** The body of the box at the end of a path of types; empty if there is none. */
    static Bytes find(Bytes boxes, String... path) {
        Bytes body = boxes;
        for (String type : path) {
            Box box = first(body, type);
            body = box == null ? Bytes.EMPTY : box.body;
        }
        return body;
    }

    /** The bytes in a full box's times and durations, by its version. */
    static int timeWidth(Bytes body) {
        return body.u8(0) == 1 ? 8 : 4;
    }
}
