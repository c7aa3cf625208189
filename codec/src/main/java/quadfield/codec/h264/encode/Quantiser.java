package quadfield.codec.h264.encode;

import quadfield.codec.h264.entropy.CavlcWriter;
import quadfield.codec.h264.entropy.LevelScaler;
import quadfield.kernels.Samples;

/**
 * Transforms one block and chooses its levels by rate and distortion: it rounds each coefficient, and
 * then lowers those whose CAVLC bits are worth more than the error that they remove.
 */
final class Quantiser {
    /** The most bits that lowering a level is likely to save, by whether that removes it. */
    private static final int SAVING_BY_REMOVAL = 6;

    private static final int SAVING_BY_LOWERING = 2;

    /**
     * The inverse transform must stay within 16 bits (H.264 8.5.12.2), which is a residual of 512. This
     * leaves room for the error of a DC that is quantised apart.
     */
    private static final int MAX_RESIDUAL = 400;

    /** A block with less squared error than this many squared steps seldom has a level that pays. */
    private static final float LEAST_ENERGY = 1.2f;

    private static final int[] RASTER = new int[16];

    static {
        for (int i = 0; i < 16; i++) {
            RASTER[i] = LevelScaler.unscan(i);
        }
    }

    /** Of the last block: its squared error, that error if it had no levels, and its length. */
    float distortion;

    float energy;
    int bits;

    private final Workspace work;

    /** The block being transformed, in raster order. */
    private final int[] coefficients = new int[16];

    /** Its levels before rounding, in scan order. */
    private final float[] exact = new float[16];

    Quantiser(Workspace work) {
        this.work = work;
    }

    /** Takes the difference between a luma block of the source and its prediction. */
    void subtractLuma(int pos, byte[] prediction, int predictionPos, int predictionStride) {
        byte[] source = work.source.luma;
        int squares = 0;
        for (int row = 0; row < 4; row++) {
            int a = Samples.getInt(source, pos + row * work.stride);
            int b = Samples.getInt(prediction, predictionPos + row * predictionStride);
            squares +=
                    addRow(row, difference(a, b, 0), difference(a, b, 8), difference(a, b, 16), difference(a, b, 24));
        }
        energy = (float) squares;
    }

    /** Likewise for the even (Cb) or odd (Cr) bytes of interleaved chroma. */
    void subtractChroma(int pos, byte[] prediction, int predictionPos, int predictionStride) {
        byte[] source = work.source.chroma;
        int squares = 0;
        for (int row = 0; row < 4; row++) {
            long a = Samples.getLong(source, pos + row * work.stride);
            long b = Samples.getLong(prediction, predictionPos + row * predictionStride);
            squares +=
                    addRow(row, difference(a, b, 0), difference(a, b, 16), difference(a, b, 32), difference(a, b, 48));
        }
        energy = (float) squares;
    }

    private static int difference(long a, long b, int shift) {
        return ((int) (a >> shift) & 0xff) - ((int) (b >> shift) & 0xff);
    }

    /** Transforms a row of differences, and returns the sum of their squares. */
    private int addRow(int row, int a, int b, int c, int d) {
        forward(4 * row, 1, a, b, c, d);
        return a * a + b * b + c * c + d * d;
    }

    /** Takes the DC coefficient out of the subtracted block, to be coded apart. */
    int extractDc() {
        int dc = coefficients[0] + coefficients[4] + coefficients[8] + coefficients[12];
        energy -= (float) (dc * dc) / 16;
        return dc;
    }

    /** Gives a block of the macroblock the levels of the subtracted block, from scan position 0, or 1 without its DC. */
    void quantiseBlock(Macroblock mb, int block, Steps steps, int first, int nC) {
        boolean promising = energy > LEAST_ENERGY * steps.weight[0];
        int[] c = coefficients;
        for (int x = 0; x < 4 && promising; x++) {
            forward(x, 4, c[x], c[x + 4], c[x + 8], c[x + 12]);
        }
        quantise(mb, block, steps, first, 16, nC, promising ? beyondDeadZone(steps) & -(1 << first) : 0);
    }

    /** Gives a plane's DC block the levels of the DC coefficients from an index on: sixteen for luma, four for chroma. */
    void quantiseDc(Macroblock mb, int plane, int[] dc, int from, Steps steps, int nC) {
        int count = plane == 0 ? 16 : 4;
        int squares = 0;
        for (int i = from; i < from + count; i++) {
            squares += dc[i] * dc[i];
        }
        energy = (float) squares / 16;
        if (plane == 0) {
            transformLumaDc(dc);
        } else {
            transformChromaDc(dc[from], dc[from + 1], dc[from + 2], dc[from + 3]);
        }
        quantise(mb, Macroblock.DC + plane, steps, 0, count, nC, beyondDeadZone(steps) & ((1 << count) - 1));
    }

    private int beyondDeadZone(Steps steps) {
        int mask = 0;
        for (int i = 15; i >= 0; i--) {
            mask = mask << 1 | (steps.deadZone[i] - Math.abs(coefficients[RASTER[i]])) >>> 31;
        }
        return mask;
    }

    private void forward(int at, int step, int a, int b, int c, int d) {
        coefficients[at] = a + d + (b + c);
        coefficients[at + step] = 2 * (a - d) + (b - c);
        coefficients[at + 2 * step] = a + d - (b + c);
        coefficients[at + 3 * step] = a - d - 2 * (b - c);
    }

    private void transformLumaDc(int[] dc) {
        for (int i = 0; i < 16; i += 4) {
            hadamard(i, 1, dc[i], dc[i + 1], dc[i + 2], dc[i + 3]);
        }
        int[] c = coefficients;
        for (int x = 0; x < 4; x++) {
            hadamard(x, 4, c[x], c[x + 4], c[x + 8], c[x + 12]);
        }
    }

    private void hadamard(int at, int step, int a, int b, int c, int d) {
        coefficients[at] = a + b + c + d;
        coefficients[at + step] = a + b - c - d;
        coefficients[at + 2 * step] = a - b - c + d;
        coefficients[at + 3 * step] = a - b + c - d;
    }

    /** The 2x2 transform, laid along the start of the scan. */
    private void transformChromaDc(int a, int b, int c, int d) {
        coefficients[RASTER[0]] = a + b + c + d;
        coefficients[RASTER[1]] = a - b + c - d;
        coefficients[RASTER[2]] = a + b - c - d;
        coefficients[RASTER[3]] = a - b - c + d;
    }

    private void quantise(Macroblock mb, int block, Steps steps, int first, int end, int nC, int candidates) {
        int[] levels = mb.levels;
        int start = 16 * block;
        int mask = candidates;
        distortion = energy;
        bits = CavlcWriter.block(null, levels, 0, 0, end - first, nC);
        if (mask != 0) {
            int emptyBits = bits;
            round(levels, start, mask, steps);
            mask = lower(levels, start, mask, steps, first, end - first, nC);
            while (block < Macroblock.DC && overflows(levels, start, mask, steps, first)) {
                mask ^= Integer.highestOneBit(mask);
                round(levels, start, mask, steps);
                bits = CavlcWriter.block(null, levels, start + first, mask >> first, end - first, nC);
            }
            if (distortion + work.lambda * (float) (bits - emptyBits) >= energy) {
                mask = 0;
                distortion = energy;
                bits = emptyBits;
            }
        }
        mb.masks[block] = mask;
        mb.contexts[block] = nC;
    }

    private void round(int[] levels, int start, int mask, Steps steps) {
        float sum = energy;
        for (int rest = mask; rest != 0; rest &= rest - 1) {
            int i = Integer.numberOfTrailingZeros(rest);
            exact[i] = (float) Math.abs(coefficients[RASTER[i]]) * steps.toLevel[i];
            int level = Math.max(1, Math.min((int) (exact[i] + Steps.ROUNDING), CavlcWriter.MAX_LEVEL));
            int sign = coefficients[RASTER[i]] >> 31;
            levels[start + i] = (level ^ sign) - sign;
            sum -= (float) level * (2 * exact[i] - (float) level) * steps.weight[i];
        }
        distortion = Math.max(sum, 0);
    }

    /** Tries each level one nearer to zero, from the highest frequency down. Returns the new mask. */
    private int lower(int[] levels, int start, int rounded, Steps steps, int first, int size, int nC) {
        float lambda = work.lambda;
        int mask = rounded;
        bits = CavlcWriter.block(null, levels, start + first, mask >> first, size, nC);
        for (int rest = rounded; rest != 0; rest ^= Integer.highestOneBit(rest)) {
            int i = 31 - Integer.numberOfLeadingZeros(rest);
            int level = levels[start + i];
            int magnitude = Math.abs(level);
            float harm = (2 * (exact[i] - (float) magnitude) + 1) * steps.weight[i];
            if (harm < lambda * (magnitude == 1 ? SAVING_BY_REMOVAL : SAVING_BY_LOWERING)) {
                int lowered = magnitude == 1 ? mask ^ 1 << i : mask;
                levels[start + i] = level - Integer.signum(level);
                int fewer = CavlcWriter.block(null, levels, start + first, lowered >> first, size, nC);
                if (harm < lambda * (float) (bits - fewer)) {
                    mask = lowered;
                    bits = fewer;
                    distortion += harm;
                } else {
                    levels[start + i] = level;
                }
            }
        }
        return mask;
    }

    /** No sample's error exceeds the root of the block's, so only coarse steps on harsh content need the full test. */
    private boolean overflows(int[] levels, int start, int mask, Steps steps, int first) {
        return mask != 0
                && distortion > (MAX_RESIDUAL - 255) * (MAX_RESIDUAL - 255)
                && steps.peak(levels, start, mask, (float) (first * coefficients[0]) / 16) > MAX_RESIDUAL;
    }
}
