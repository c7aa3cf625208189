package quadfield.codec.h264.encode;

import quadfield.codec.h264.syntax.Profile;

/**
 * The limits of a level (H.264 table A-1).
 *
 * @param rate macroblocks a second
 * @param size macroblocks in a picture
 * @param kilobits thousands of bits a second
 */
record Level(int idc, int rate, int size, int kilobits) {
    /** constraint_set0_flag and constraint_set1_flag: Constrained Baseline. */
    private static final int CONSTRAINTS = 0xc0;

    private static final Level[] ALL = {
        new Level(10, 1_485, 99, 64),
        new Level(11, 3_000, 396, 192),
        new Level(12, 6_000, 396, 384),
        new Level(13, 11_880, 396, 768),
        new Level(20, 11_880, 396, 2_000),
        new Level(21, 19_800, 792, 4_000),
        new Level(22, 20_250, 1_620, 4_000),
        new Level(30, 40_500, 1_620, 10_000),
        new Level(31, 108_000, 3_600, 14_000),
        new Level(32, 216_000, 5_120, 20_000),
        new Level(40, 245_760, 8_192, 20_000),
        new Level(41, 245_760, 8_192, 50_000),
        new Level(42, 522_240, 8_704, 50_000),
        new Level(50, 589_824, 22_080, 135_000),
        new Level(51, 983_040, 36_864, 240_000),
        new Level(52, 2_073_600, 36_864, 240_000),
        new Level(60, 4_177_920, 139_264, 240_000),
        new Level(61, 8_355_840, 139_264, 480_000),
        new Level(62, 16_711_680, 139_264, 800_000)
    };

    /** The lowest level that holds the sequence, or else the highest. */
    static Level of(SequencePlan plan) {
        for (Level level : ALL) {
            if (level.holds(plan)) {
                return level;
            }
        }
        return ALL[ALL.length - 1];
    }

    private boolean holds(SequencePlan plan) {
        PictureFormat format = plan.format();
        int macroblocks = format.columns() * format.rows();
        int side = Math.max(format.columns(), format.rows());
        return macroblocks <= size
                && side * side <= 8 * size
                && macroblocks * format.rate() <= rate
                && macroblocks * plan.references() <= profile().maxDpbMbs()
                && plan.bitRate() <= 1000L * kilobits;
    }

    Profile profile() {
        return new Profile(Profile.BASELINE, CONSTRAINTS, idc);
    }

    /** MaxVmvR, in whole samples. */
    int verticalRange() {
        return idc <= 10 ? 64 : idc <= 20 ? 128 : idc <= 30 ? 256 : 512;
    }

    /** Whether MaxMvsPer2Mb lets every macroblock have sixteen vectors. Eight are always allowed. */
    boolean allowsSixteenVectors() {
        return idc <= 30;
    }
}
