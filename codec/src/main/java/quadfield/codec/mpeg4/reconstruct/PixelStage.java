package quadfield.codec.mpeg4.reconstruct;

import static quadfield.codec.mpeg4.picture.Macroblocks.FOUR_VECTORS;
import static quadfield.codec.mpeg4.picture.Macroblocks.INTER;

import java.util.function.Consumer;
import java.util.function.Supplier;
import quadfield.codec.DecodedFrame;
import quadfield.codec.Progress;
import quadfield.codec.mpeg4.picture.Macroblocks;
import quadfield.codec.mpeg4.picture.VopRecord;
import quadfield.kernels.Borders;
import quadfield.kernels.Concealer;
import quadfield.kernels.Idct;
import quadfield.kernels.IdctArithmetic;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;
import quadfield.kernels.Prefetcher;
import quadfield.kernels.Samples;

/** Turns a parsed picture into samples, row by row, and publishes each row as it becomes final. */
public final class PixelStage implements Consumer<VopRecord> {
    /** The luma rows that prediction may read below a displaced block: one of chroma, after rounding its vector. */
    private static final int OVERHANG = 4;

    /** A shorter run of still macroblocks is copied faster block by block than row by row. */
    private static final int LONG_RUN = 3;

    private final Supplier<Kernels> kernelSupply;
    private final Concealer concealer;
    private final Prefetcher prefetcher = new Prefetcher();
    private final byte[] scratch = new byte[Predictor.SCRATCH_BYTES];

    public PixelStage(Supplier<Kernels> kernelSupply, Concealer concealer) {
        this.kernelSupply = kernelSupply;
        this.concealer = concealer;
    }

    @Override
    public void accept(VopRecord record) {
        Kernels kernels = kernelSupply.get();
        DecodedFrame frame = record.frame();
        Picture picture = frame.picture;
        DecodedFrame reference = record.intra || record.packets.isEmpty() ? null : record.references.get(0);
        Predictor predictor = null;
        if (reference != null) {
            inheritDamage(frame, reference);
            predictor = new Predictor(record, reference.picture, kernels.halfPel(), scratch);
        }
        for (int top = 0; top < picture.height; top += 16) {
            if (reference != null && predictor != null) {
                reference.rows(0).await(Math.min(top + 16 + record.reach / 2 + OVERHANG, picture.height));
                if (Prefetcher.pays(picture)) {
                    prefetcher.rows(picture, top, top + 16);
                    prefetcher.rows(reference.picture, top + OVERHANG, top + 16 + OVERHANG);
                }
                predictRow(predictor, record.macroblocks(), top / 16);
            }
            addResidual(record, kernels.idct(), top / 16);
            if (record.damage == null && top + 16 < picture.height) {
                fillBorders(picture, top, top + 16);
                VopRecord.publish(frame, top + 16);
            }
        }
        if (record.damage != null) {
            frame.markDamaged(record.damage);
            Repair.apply(record, concealer, kernels);
        }
        fillBorders(picture, record.damage == null ? picture.height - 16 : 0, picture.height);
        VopRecord.publish(frame, Progress.DONE);
        if (record.shown() != frame) {
            Smoother.apply(record, kernels.postFilter());
            VopRecord.publish(record.shown(), Progress.DONE);
        }
    }

    /** A picture's damage is marked before its first row is published, so that is all this waits for. */
    private static void inheritDamage(DecodedFrame frame, DecodedFrame reference) {
        reference.rows(0).await(1);
        if (reference.damage() != null || reference.inheritsDamage()) {
            frame.markInheritsDamage();
        }
    }

    private static void predictRow(Predictor predictor, Macroblocks macroblocks, int row) {
        int columns = macroblocks.columns;
        int start = row * columns;
        int column = 0;
        while (column < columns) {
            int macroblock = start + column;
            int still = stillRun(macroblocks, macroblock, start + columns);
            if (still >= LONG_RUN) {
                predictor.copy(column, row, still);
                column += still;
                continue;
            }
            int kind = macroblocks.kinds[macroblock];
            if ((kind & FOUR_VECTORS) != 0) {
                predictor.predictFour(column, row, macroblocks.vectors, 4 * macroblock);
            } else if ((kind & INTER) != 0) {
                predictor.predict(column, row, macroblocks.vectors[4 * macroblock]);
            }
            column++;
        }
    }

    private static int stillRun(Macroblocks macroblocks, int from, int to) {
        int end = from;
        while (end < to
                && (macroblocks.vectors[4 * end] | (macroblocks.kinds[end] & (INTER | FOUR_VECTORS)) ^ INTER) == 0) {
            end++;
        }
        return end - from;
    }

    private static void addResidual(VopRecord record, Idct idct, int row) {
        Macroblocks macroblocks = record.macroblocks();
        Picture picture = record.frame().picture;
        IdctArithmetic arithmetic = record.encoder.arithmetic();
        int[] coefficients = record.residual.coefficients;
        int[] bounds = record.residual.bounds;
        int stride = picture.stride;
        for (int column = 0; column < macroblocks.columns; column++) {
            int macroblock = row * macroblocks.columns + column;
            int kind = macroblocks.kinds[macroblock];
            for (int pair = 0; pair < 3 && (kind & Macroblocks.CODED) != 0; pair++) {
                int from = bounds[4 * macroblock + pair];
                int to = bounds[4 * macroblock + pair + 1];
                if (from != to) {
                    boolean chroma = pair == 2;
                    byte[] plane = chroma ? picture.chroma : picture.luma;
                    int pos = chroma
                            ? picture.chromaAt(8 * column, 8 * row)
                            : picture.lumaAt(16 * column, 16 * row + 8 * pair);
                    if ((kind & Macroblocks.INTRA) != 0) {
                        clear(plane, pos, stride);
                    }
                    idct.add(arithmetic, plane, pos, stride, chroma, coefficients, from, to);
                }
            }
        }
    }

    private static void clear(byte[] plane, int pos, int stride) {
        for (int end = pos + 8 * stride; pos != end; pos += stride) {
            Samples.putLong(plane, pos, 0);
            Samples.putLong(plane, pos + Long.BYTES, 0);
        }
    }

    private static void fillBorders(Picture picture, int fromRow, int toRow) {
        Borders.fill(picture, fromRow, toRow, 1);
        Borders.fillChroma(picture, fromRow / 2, toRow / 2, 1);
    }
}
