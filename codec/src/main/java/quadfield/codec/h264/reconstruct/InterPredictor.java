package quadfield.codec.h264.reconstruct;

import org.jspecify.annotations.Nullable;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.MotionField;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.WeightTable;
import quadfield.kernels.Interpolation;
import quadfield.kernels.Kernels;
import quadfield.kernels.Weighting;

/** Predicts an inter macroblock partition by partition, and weights the predictions (H.264 8.4.2 and 8.4.3). */
final class InterPredictor {
    private static final int EVEN_WEIGHT = 32;
    private static final int IMPLICIT_LOG2_DENOM = 5;

    /** The second prediction waits in a scratch block: 16 rows of luma, then chroma. */
    private static final int SCRATCH_STRIDE = Interpolation.SPAN;

    private static final int SCRATCH_CHROMA = 16 * SCRATCH_STRIDE;

    private final Site site;
    private final ReferenceSampler sampler;
    private final byte[] scratch = new byte[26 * SCRATCH_STRIDE];
    private Weighting weighting;
    private PictureRecord record = new PictureRecord();
    private long[] entries = new long[0];
    private boolean hasChroma;
    private boolean implicit;
    private @Nullable WeightTable explicit;

    /** The pair of references whose implicit weight was last derived. */
    private int weighedKey;

    private int weighed;

    InterPredictor(Site site, Kernels kernels) {
        this.site = site;
        sampler = new ReferenceSampler(site, kernels.interpolation());
        weighting = kernels.weighting();
    }

    void beginPicture(PictureRecord newRecord, Kernels kernels) {
        record = newRecord;
        entries = record.motion().entries;
        hasChroma = record.sps().hasChroma();
        weighting = kernels.weighting();
        weighedKey = 0;
        sampler.beginPicture(record.references, kernels.interpolation(), hasChroma);
    }

    void beginSlice(SliceHeader header) {
        explicit = header.weights();
        implicit = header.pps().weightedBipredIdc() == 2;
    }

    /** Predicts the macroblock at the site, from its word of {@link MotionField#layout}. */
    void predict(int layout) {
        int start = MotionField.start(layout);
        int shape = MotionField.shape(layout);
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
        boolean uses0 = Motion.id(motion0) != 0;
        sampler.predict(
                uses0 ? motion0 : motion1,
                left,
                top,
                width,
                height,
                site.luma,
                lumaPos,
                site.chroma,
                chromaPos,
                stride);
        WeightTable table = explicit;
        if (uses0 && Motion.id(motion1) != 0) {
            sampler.predict(motion1, left, top, width, height, scratch, 0, scratch, SCRATCH_CHROMA, SCRATCH_STRIDE);
            combine(WeightTable.LUMA, site.luma, lumaPos, width, height, motion0, motion1);
            if (hasChroma) {
                combine(WeightTable.CHROMA, site.chroma, chromaPos, width, height >> 1, motion0, motion1);
            }
        } else if (table != null) {
            int list = uses0 ? 0 : 1;
            int refIdx = frameRefIdx(uses0 ? motion0 : motion1);
            weight(table, list, refIdx, WeightTable.LUMA, site.luma, lumaPos, width, height);
            weight(table, list, refIdx, WeightTable.CHROMA, site.chroma, chromaPos, width, height >> 1);
        }
    }

    private int frameRefIdx(long motion) {
        return site.fieldOfPair ? Motion.refIdx(motion) >> 1 : Motion.refIdx(motion);
    }

    private void weight(
            WeightTable table, int list, int refIdx, int plane, byte[] samples, int pos, int width, int height) {
        int entry = table.entry(list, refIdx, plane);
        if (!table.isNeutral(entry)) {
            weighting.weight(
                    samples,
                    pos,
                    site.stride,
                    width,
                    height,
                    table.log2Denom(plane),
                    table.weights(entry),
                    table.offsets(entry));
        }
    }

    private void combine(int plane, byte[] samples, int pos, int width, int height, long motion0, long motion1) {
        int second = plane * SCRATCH_CHROMA;
        WeightTable table = explicit;
        if (table != null) {
            int entry0 = table.entry(0, frameRefIdx(motion0), plane);
            int entry1 = table.entry(1, frameRefIdx(motion1), plane);
            if (!table.isNeutral(entry0) || !table.isNeutral(entry1)) {
                weighting.blend(
                        samples,
                        pos,
                        site.stride,
                        scratch,
                        second,
                        SCRATCH_STRIDE,
                        width,
                        height,
                        table.log2Denom(plane),
                        table.weights(entry0),
                        table.weights(entry1),
                        meanOffsets(table.offsets(entry0), table.offsets(entry1)));
                return;
            }
        } else if (implicit) {
            int weight = implicitWeight(Motion.id(motion0), Motion.id(motion1));
            if (weight != EVEN_WEIGHT) {
                weighting.blend(
                        samples,
                        pos,
                        site.stride,
                        scratch,
                        second,
                        SCRATCH_STRIDE,
                        width,
                        height,
                        IMPLICIT_LOG2_DENOM,
                        Weighting.pair(64 - weight, 64 - weight),
                        Weighting.pair(weight, weight),
                        0);
                return;
            }
        }
        weighting.average(samples, pos, site.stride, scratch, second, SCRATCH_STRIDE, width, height);
    }

    private static int meanOffsets(int one, int other) {
        return Weighting.pair(((short) one + (short) other + 1) >> 1, ((one >> 16) + (other >> 16) + 1) >> 1);
    }

    /** The weight of the list 1 prediction, out of 64. */
    private int implicitWeight(int id0, int id1) {
        int key = site.structure << 16 | id0 << 8 | id1;
        if (key != weighedKey) {
            weighedKey = key;
            weighed = deriveWeight(id0, id1);
        }
        return weighed;
    }

    private int deriveWeight(int id0, int id1) {
        References references = record.references;
        if (references.order(id0) == references.order(id1)
                || references.isLongTerm(id0)
                || references.isLongTerm(id1)) {
            return EVEN_WEIGHT;
        }
        int weight = references.distScaleFactor(record.order(site.structure), id0, id1) >> 2;
        return weight < -64 || weight > 128 ? EVEN_WEIGHT : weight;
    }
}
