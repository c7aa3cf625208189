package quadfield.codec.h264.reconstruct;

import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.MotionField;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.WeightTable;
import quadfield.kernels.Interpolation;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/** Predicts inter macroblocks, partition by partition (H.264 8.4.2). */
final class InterPredictor {
    /** The most macroblocks that are predicted as one block. */
    static final int MAX_RUN = 16;

    /** The second prediction waits in a scratch block: luma, then chroma from here. */
    private static final int SCRATCH_CHROMA = 16 * 16 * MAX_RUN;

    private final Site site;
    private final ReferenceSampler sampler;
    private final Weigher weigher;
    private final byte[] scratch = new byte[SCRATCH_CHROMA * 3 / 2];
    private long[] entries = new long[0];
    private boolean hasChroma;

    InterPredictor(Site site, Kernels kernels) {
        this.site = site;
        sampler = new ReferenceSampler(site, kernels.interpolation());
        weigher = new Weigher(site, kernels.weighting());
    }

    void beginPicture(PictureRecord record, Kernels kernels) {
        entries = record.motion().entries;
        hasChroma = record.sps().hasChroma();
        sampler.beginPicture(record.references, kernels.interpolation(), hasChroma);
        weigher.beginPicture(record, kernels.weighting());
    }

    void beginSlice(SliceHeader header) {
        weigher.beginSlice(header);
    }

    /** Predicts {@code run} macroblocks from the site on, which share a word of {@link MotionField#layout}. */
    void predict(int layout, int run) {
        if (MotionField.shape(layout) == MotionField.WHOLE) {
            partition(MotionField.start(layout), 0, 0, 16 * run, 16);
        } else {
            partitions(MotionField.start(layout), MotionField.shape(layout));
        }
    }

    private void partitions(int start, int shape) {
        if (shape == MotionField.BLOCKS) {
            for (int quarter = 0; quarter < 4; quarter++) {
                subPartitions(start + 8 * (quarter & 2) + 4 * (quarter & 1), 8 * (quarter & 1), 4 * (quarter & 2));
            }
            return;
        }
        int width = shape >= MotionField.COLUMNS ? 8 : 16;
        int height = (shape & MotionField.ROWS) != 0 ? 8 : 16;
        int index = start;
        int left = 0;
        int top = 0;
        do {
            partition(index, left, top, width, height);
            index += 2;
            left = (left + width) & 15;
            top += left == 0 ? height : 0;
        } while (top < 16);
    }

    /** Predicts an 8x8 quarter in as few pieces as its four blocks allow. */
    private void subPartitions(int index, int left, int top) {
        int width = same(index, index + 2) && same(index + 8, index + 10) ? 8 : 4;
        int height = same(index, index + 8) && same(index + 2, index + 10) ? 8 : 4;
        for (int y = 0; y < 8; y += height) {
            for (int x = 0; x < 8; x += width) {
                partition(index + 2 * y + x / 2, left + x, top + y, width, height);
            }
        }
    }

    private boolean same(int one, int other) {
        return (((entries[one] ^ entries[other]) | (entries[one + 1] ^ entries[other + 1])) & Motion.PREDICTION) == 0;
    }

    private void partition(int index, int left, int top, int width, int height) {
        long motion0 = entries[index];
        long motion1 = entries[index + 1];
        int stride = site.stride;
        int lumaPos = site.lumaPos + top * stride + left;
        int chromaPos = site.chromaPos + (top >> 1) * stride + left;
        int list = (Motion.id(motion0) - 1) >>> 31;
        long motion = entries[index + list];
        sampler.predict(motion, left, top, width, height, site.luma, lumaPos, site.chroma, chromaPos, stride);
        if (Motion.id(motion0) * Motion.id(motion1) == 0) {
            weigher.single(list, motion, lumaPos, chromaPos, width, height);
        } else {
            addSecond(motion0, motion1, left, top, width, height);
        }
    }

    private void addSecond(long motion0, long motion1, int left, int top, int width, int height) {
        int lumaPos = site.lumaPos + top * site.stride + left;
        int chromaPos = site.chromaPos + (top >> 1) * site.stride + left;
        byte[] luma = scratch;
        byte[] chroma = scratch;
        int lumaFrom = 0;
        int chromaFrom = SCRATCH_CHROMA;
        int stride = Math.max(width, Interpolation.SPAN);
        int id = Motion.id(motion1);
        if ((int) motion1 == 0 && References.structure(id) == site.structure) {
            // Without a vector, the prediction lies ready in the reference.
            Picture reference = sampler.finishedTo(id, top + height);
            luma = reference.luma;
            chroma = reference.chroma;
            lumaFrom = lumaPos;
            chromaFrom = chromaPos;
            stride = site.stride;
        } else {
            sampler.predict(motion1, left, top, width, height, luma, lumaFrom, chroma, chromaFrom, stride);
        }
        weigher.pair(WeightTable.LUMA, lumaPos, luma, lumaFrom, stride, width, height, motion0, motion1);
        if (hasChroma) {
            weigher.pair(
                    WeightTable.CHROMA, chromaPos, chroma, chromaFrom, stride, width, height >> 1, motion0, motion1);
        }
    }
}
