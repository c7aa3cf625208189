package quadfield.transport;

import org.jspecify.annotations.Nullable;

/**
 * The header of an EBML element (RFC 8794 4 to 6), and look-ups among elements that are in memory.
 *
 * @param size the bytes after the header, or {@link #UNKNOWN_SIZE}
 */
record Ebml(int id, int headerLength, long size) {
    static final long UNKNOWN_SIZE = -1;
    static final int LONGEST_HEADER = 12;

    /** The header at the start of some bytes, or null if there is no whole and valid one. */
    static @Nullable Ebml at(Bytes bytes) {
        int idLength = numberLength(bytes.u8(0));
        int sizeLength = numberLength(bytes.u8(idLength));
        if (idLength > 4 || sizeLength > 8 || idLength + sizeLength > bytes.length) {
            return null;
        }
        long size = number(bytes, idLength);
        boolean unknown = size == (1L << 7 * sizeLength) - 1;
        return new Ebml((int) bytes.number(0, idLength), idLength + sizeLength, unknown ? UNKNOWN_SIZE : size);
    }

    /** The bytes in a variable-size integer, by its first; 9 if that is not valid. */
    static int numberLength(int firstByte) {
        return Integer.numberOfLeadingZeros(firstByte) - 23;
    }

    /** The value of a variable-size integer. */
    static long number(Bytes bytes, int at) {
        int length = Math.min(8, numberLength(bytes.u8(at)));
        return bytes.number(at, length) & (1L << 7 * length) - 1;
    }

    /** The elements from the first one with an id on; empty if there is none. */
    static Bytes seek(Bytes elements, int id) {
        Bytes rest = elements;
        for (Ebml element; (element = at(rest)) != null; rest = after(rest)) {
            if (element.id == id) {
                return rest;
            }
        }
        return Bytes.EMPTY;
    }

    /** The elements after the first. */
    static Bytes after(Bytes elements) {
        Ebml first = at(elements);
        return first == null || first.size < 0 ? Bytes.EMPTY : elements.from(first.headerLength + first.size);
    }

    /** The content of the first element with an id; empty if there is none. */
    static Bytes child(Bytes elements, int id) {
        Bytes found = seek(elements, id);
        Ebml element = at(found);
        return element == null ? Bytes.EMPTY : found.slice(element.headerLength, element.size);
    }

    static long integer(Bytes elements, int id, long otherwise) {
        Bytes value = child(elements, id);
        return value.length == 0 || value.length > 8 ? otherwise : value.number(0, value.length);
    }

    /** A floating-point element, or 0. */
    static double real(Bytes elements, int id) {
        Bytes value = child(elements, id);
        return value.length == 4 ? Float.intBitsToFloat(value.s32(0)) : Double.longBitsToDouble(value.number(0, 8));
    }
}
