package quadfield.codec.h264.reconstruct;

import org.jspecify.annotations.Nullable;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.WeightTable;
import quadfield.kernels.Weighting;

/** Weights a partition's predictions, in place in the picture (H.264 8.4.2.3 and 8.4.3). */
final class Weigher {
    private static final int EVEN_WEIGHT = 32;
    private static final int IMPLICIT_LOG2_DENOM = 5;

    private final Site site;
    private Weighting kernel;
    private PictureRecord record = new PictureRecord();
    private boolean implicit;
    private @Nullable WeightTable explicit;

    /** The pair of references whose implicit weight was last derived. */
    private int weighedKey;

    private int weighed;

    Weigher(Site site, Weighting kernel) {
        this.site = site;
        this.kernel = kernel;
    }

    void beginPicture(PictureRecord newRecord, Weighting newKernel) {
        record = newRecord;
        kernel = newKernel;
        weighedKey = 0;
    }

    void beginSlice(SliceHeader header) {
        explicit = header.weights();
        implicit = header.pps().weightedBipredIdc() == 2;
    }

    /** Weights the prediction from one list, in luma and chroma. */
    void single(int list, long motion, int lumaPos, int chromaPos, int width, int height) {
        WeightTable table = explicit;
        if (table != null) {
            int refIdx = frameRefIdx(motion);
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
            kernel.weight(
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

    /** Combines one plane's prediction from list 0, at {@code pos}, with that from list 1, in {@code second}. */
    void pair(
            int plane,
            int pos,
            byte[] second,
            int secondPos,
            int secondStride,
            int width,
            int height,
            long motion0,
            long motion1) {
        byte[] first = plane == WeightTable.LUMA ? site.luma : site.chroma;
        WeightTable table = explicit;
        if (table != null) {
            int entry0 = table.entry(0, frameRefIdx(motion0), plane);
            int entry1 = table.entry(1, frameRefIdx(motion1), plane);
            if (!table.isNeutral(entry0) || !table.isNeutral(entry1)) {
                kernel.blend(
                        first,
                        pos,
                        site.stride,
                        second,
                        secondPos,
                        secondStride,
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
                kernel.blend(
                        first,
                        pos,
                        site.stride,
                        second,
                        secondPos,
                        secondStride,
                        width,
                        height,
                        IMPLICIT_LOG2_DENOM,
                        Weighting.pair(64 - weight, 64 - weight),
                        Weighting.pair(weight, weight),
                        0);
                return;
            }
        }
        kernel.average(first, pos, site.stride, second, secondPos, secondStride, width, height);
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
