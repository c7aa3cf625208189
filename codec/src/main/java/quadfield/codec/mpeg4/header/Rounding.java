package quadfield.codec.mpeg4.header;

import quadfield.codec.mpeg4.syntax.VopHeader;

/**
 * Follows vop_rounding_type, which nearly every encoder flips with each P-VOP. That supplies it where a
 * header is lost, since no extension repeats it, and makes it a picture counter of one bit.
 */
final class Rounding {
    /** After a P-VOP that did not flip it, so many must before it is a counter again. */
    private static final int PROBATION = 16;

    private int previous;
    private int afterIntra = 1;
    private boolean followsIntra = true;
    private int flips;
    private boolean erratic;
    private boolean known;

    /** Takes an encoder's word that it flips the rounding from this value on, unless that is unknown. */
    void assume(int firstRounding) {
        known = firstRounding != VopHeader.UNKNOWN;
        afterIntra = known ? firstRounding : afterIntra;
    }

    /** The rounding of a P-VOP that comes next. */
    int expected() {
        return followsIntra ? afterIntra : previous ^ (erratic && flips == 0 ? 0 : 1);
    }

    /** Whether a picture's rounding tells if an odd number of P-VOPs before it is missing. */
    boolean counts(VopHeader header) {
        if (header.type() != VopHeader.P || header.rounding() == VopHeader.UNKNOWN) {
            return false;
        }
        if (erratic) {
            return !followsIntra && flips == PROBATION;
        }
        // An encoder that never flips it leaves it at 0.
        return known || (!followsIntra && (flips > 0 || previous == 1));
    }

    /**
     * Moves past a picture, and returns its rounding.
     *
     * @param consecutive whether the picture before it is known for sure
     */
    int pass(VopHeader header, boolean consecutive) {
        if (header.type() == VopHeader.I) {
            followsIntra = true;
            return 0;
        }
        int rounding = header.rounding() == VopHeader.UNKNOWN ? expected() : header.rounding();
        if (consecutive && followsIntra) {
            afterIntra = rounding;
        } else if (consecutive) {
            flips = rounding == previous ? 0 : Math.min(flips + 1, PROBATION);
            erratic |= flips == 0;
        }
        followsIntra = false;
        previous = rounding;
        return rounding;
    }
}
