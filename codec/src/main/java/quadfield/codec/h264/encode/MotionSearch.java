package quadfield.codec.h264.encode;

import quadfield.codec.bits.BitWriter;
import quadfield.codec.h264.picture.Motion;
import quadfield.kernels.Distance;

/**
 * Finds one partition's vector in one reference. From the best of some hints it descends by SAD in whole,
 * half and quarter samples, always adding the price of the vector. The result's cost is by SATD.
 */
final class MotionSearch {
    /** The horizontal range of every level (H.264 A.3.1), in whole samples. */
    private static final int HORIZONTAL_RANGE = 2048;

    private static final int MAX_STEPS = 16;
    private static final int MAX_QUARTER_STEPS = 2;

    /** Pairs of x and y. */
    private static final int[] HEXAGON = {-2, 0, -1, -2, 1, -2, 2, 0, 1, 2, -1, 2};

    private static final int[] DIAMOND = {-1, 0, 0, -1, 1, 0, 0, 1};

    /** The best vector so far, and its cost. */
    int vector;

    int cost;

    private final Workspace work;
    private final byte[] block = new byte[16 * Macroblock.STRIDE];

    /** The vectors tried under the current stamp, as {@code stamp << 32 | vector}, by a hash of the vector. */
    private final long[] tried = new long[256];

    private int stamp;
    private HalfSamples reference;
    private int minX;
    private int maxX;
    private int minY;
    private int maxY;
    private int sourcePos;
    private int left;
    private int top;
    private int width;
    private int height;
    private int predicted;

    MotionSearch(Workspace work) {
        this.work = work;
        reference = new HalfSamples(work.source);
    }

    /** Limits vectors to the level's range, and to what keeps the macroblock within the half-sample planes. */
    void beginMacroblock() {
        int vertical = work.level.verticalRange();
        int reach = HalfSamples.MARGIN;
        minX = -4 * Math.min(work.x + reach, HORIZONTAL_RANGE);
        minY = -4 * Math.min(work.y + reach, vertical);
        maxX = 4 * (Math.min(work.source.width + reach - 16 - work.x, HORIZONTAL_RANGE) - 1);
        maxY = 4 * (Math.min(work.source.height + reach - 16 - work.y, vertical) - 1);
    }

    boolean reaches(int x, int y) {
        return ((x - minX) | (maxX - x) | (y - minY) | (maxY - y)) >= 0;
    }

    /** Starts on a partition, with its predicted vector as the first hint. */
    void begin(int partition, int refIdx, int newPredicted) {
        reference = work.references.get(refIdx).halfSamples;
        sourcePos = work.lumaPos + Partition.offset(partition, work.stride);
        left = 4 * (work.x + Partition.left(partition));
        top = 4 * (work.y + Partition.top(partition));
        width = 4 * Partition.width(partition);
        height = 4 * Partition.height(partition);
        predicted = newPredicted;
        cost = Integer.MAX_VALUE;
        stamp++;
        hint(predicted);
    }

    /** Tries the whole-sample vector nearest to a likely one. */
    void hint(int likely) {
        int x = Math.max(minX, Math.min((Motion.x(likely) + 2) & ~3, maxX));
        int y = Math.max(minY, Math.min((Motion.y(likely) + 2) & ~3, maxY));
        attempt(x, y, false);
    }

    /**
     * Ends the search.
     *
     * @param parent the vector of a larger partition, which is tried at its full precision
     */
    void finish(int parent) {
        if (width == 16 && height == 16) {
            descend(HEXAGON, 4, MAX_STEPS);
        }
        descend(DIAMOND, 4, MAX_STEPS);
        int whole = vector;
        attempt(Motion.x(predicted), Motion.y(predicted), false);
        attempt(Motion.x(parent), Motion.y(parent), false);
        if (vector == whole) {
            descend(DIAMOND, 2, 1);
        }
        descend(DIAMOND, 1, MAX_QUARTER_STEPS);
        cost = Integer.MAX_VALUE;
        stamp++;
        attempt(Motion.x(vector), Motion.y(vector), true);
    }

    /** Moves to the best point of a pattern until the centre is best. */
    private void descend(int[] pattern, int scale, int steps) {
        for (int step = 0; step < steps; step++) {
            int centre = vector;
            for (int i = 0; i < pattern.length; i += 2) {
                attempt(Motion.x(centre) + scale * pattern[i], Motion.y(centre) + scale * pattern[i + 1], false);
            }
            if (vector == centre) {
                return;
            }
        }
    }

    /** Keeps a vector if it is the best so far, by SATD if {@code fine} and else by SAD. */
    private void attempt(int x, int y, boolean fine) {
        int candidate = Motion.vector(x, y);
        int slot = (x + 17 * y) & 255;
        long mark = (long) stamp << 32 | Integer.toUnsignedLong(candidate);
        if (tried[slot] == mark || !reaches(x, y)) {
            return;
        }
        tried[slot] = mark;
        int sum = work.price(BitWriter.seLength(x - Motion.x(predicted)) + BitWriter.seLength(y - Motion.y(predicted)));
        if (sum < cost) {
            sum += distance(left + x, top + y, fine);
            vector = sum < cost ? candidate : vector;
            cost = Math.min(sum, cost);
        }
    }

    private int distance(int x, int y, boolean fine) {
        byte[] samples = block;
        int pos = 0;
        int stride = Macroblock.STRIDE;
        if (((x | y) & 1) == 0) {
            samples = reference.plane(x, y);
            pos = reference.index(x, y);
            stride = work.stride;
        } else {
            reference.predict(block, 0, x, y, width, height);
        }
        Distance kernel = work.kernels.distance();
        return fine
                ? kernel.satd(work.source.luma, sourcePos, work.stride, samples, pos, stride, width, height)
                : kernel.sad(work.source.luma, sourcePos, work.stride, samples, pos, stride, width, height);
    }
}
