package quadfield.kernels.vector;

import quadfield.kernels.DeblockThresholds;

/**
 * Tables that give each lane of an edge its tC0 in two vector steps. The three values for an indexA
 * share 16 bits; a multiplication by the lane's selector brings the right one to the top, or none.
 */
final class EdgeLimits {
    /** The shift that brings a selected value down again. */
    static final int SHIFT = 11;

    /** Sixteen selectors, four to a segment, for each combination of four strengths from 0 to 3. */
    static final short[] SELECTORS = new short[256 * 16];

    private static final int BITS = 5;
    private static final int[] LIMITS = new int[DeblockThresholds.INDICES];

    static {
        for (int indexA = 0; indexA < LIMITS.length; indexA++) {
            for (int strength = 1; strength <= 3; strength++) {
                LIMITS[indexA] |= DeblockThresholds.tc0(indexA, strength) + 1 << SHIFT - BITS * (strength - 1);
            }
        }
        for (int pattern = 0; pattern < 256; pattern++) {
            int strengths = (pattern & 0x33) | (pattern & 0xcc) << 6;
            for (int lane = 0; lane < 16; lane++) {
                int strength = strengths >> (lane & 12) & 3;
                SELECTORS[selectors(strengths) + lane] = (short) (strength == 0 ? 0 : 1 << BITS * (strength - 1));
            }
        }
    }

    private EdgeLimits() {}

    /** tC0 + 1 for strengths 1 to 3, from the top down. */
    static int limits(int thresholds) {
        return LIMITS[thresholds & 0xff];
    }

    /** Where the selectors of an edge start. */
    static int selectors(int strengths) {
        return ((strengths | strengths >> 6) & 0xff) << 4;
    }
}
