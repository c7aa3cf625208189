package quadfield.partition.protect;

import quadfield.codec.h264.encode.Macroblock;
import quadfield.codec.h264.picture.Motion;

/** What the motion search tells about how badly an inter macroblock would be concealed (Shao, 2006). */
public enum Factor {
    /** Skipped, 16x16, halves, or quarters. */
    MODE("mode", 4),
    /** The finest split of any quarter: none, 8x4 or 4x8, or 4x4. */
    SUB_MODE("sub-mode", 3),
    /** The mean of abs(mvd x) + abs(mvd y): zero, under 2.5 samples, or more. */
    MVD("mvd", 3),
    /** The SAD of the luma prediction, in steps of 200. */
    SAD("sad", 20);

    /** 2.5 samples in quarters, summed over sixteen blocks. */
    private static final int LARGE_MVD = 160;

    private static final int SAD_STEP = 200;

    /** Its name in a model file. */
    public final String key;

    public final int bins;

    Factor(String key, int bins) {
        this.key = key;
        this.bins = bins;
    }

    int binOf(Macroblock mb) {
        return switch (this) {
            case MODE ->
                switch (mb.mode()) {
                    case INTER_16X16 -> 1;
                    case INTER_16X8, INTER_8X16 -> 2;
                    case INTER_8X8 -> 3;
                    default -> 0;
                };
            case SUB_MODE -> finestSplit(mb);
            case MVD -> mvdBin(mb);
            case SAD -> Math.min(mb.sad() / SAD_STEP, bins - 1);
        };
    }

    private static int finestSplit(Macroblock mb) {
        int finest = 0;
        for (int quarter = 0; quarter < 4; quarter++) {
            finest = Math.max(finest, (mb.subType(quarter) + 1) / 2);
        }
        return finest;
    }

    private static int mvdBin(Macroblock mb) {
        int sum = 0;
        for (int block = 0; block < 16; block++) {
            int difference = mb.difference(block);
            sum += Math.abs(Motion.x(difference)) + Math.abs(Motion.y(difference));
        }
        return sum == 0 ? 0 : sum < LARGE_MVD ? 1 : 2;
    }
}
