package quadfield.conceal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import quadfield.conceal.block.Vectors;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.Borders;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.DamagedPicture.Reference;
import quadfield.kernels.KernelProvider;
import quadfield.kernels.KernelSet;
import quadfield.kernels.Picture;

/** A drawn picture of 8x6 macroblocks and its references, to damage, repair and compare with the truth. */
public final class Film {
    public static final int WIDTH = 128;
    public static final int HEIGHT = 96;

    private static final int COLUMNS = WIDTH / 16;

    public final Picture picture;
    public final BlockMotion motion;

    private final Picture truth;
    private final boolean[] lost = new boolean[COLUMNS * HEIGHT / 16];
    private final List<Reference> references = new ArrayList<>();
    private boolean intra = true;

    /** An intra picture with no references. */
    public Film(IntBinaryOperator luma) {
        truth = draw(luma);
        picture = draw(luma);
        motion = new BlockMotion(WIDTH / 8, HEIGHT / 8);
    }

    /** Smooth detail that does not repeat, seen from (left, top). Each seed gives another. */
    public static IntBinaryOperator landscape(long seed, int left, int top) {
        double[] waves = new Random(seed).doubles(24, -1, 1).toArray();
        return (x, y) -> {
            double sum = 128;
            for (int i = 0; i < waves.length; i += 3) {
                double frequency = 0.06 + 0.02 * i;
                sum += 14
                        * StrictMath.sin(
                                frequency * (waves[i] * (x + left) + waves[i + 1] * (y + top)) + 9 * waves[i + 2]);
            }
            return (int) sum;
        };
    }

    /** The motion of a picture whose blocks all have one vector, here in whole samples; distance 0 gives none. */
    public static BlockMotion uniform(int dx, int dy, int distance) {
        return fill(new BlockMotion(WIDTH / 8, HEIGHT / 8), dx, dy, distance);
    }

    private static BlockMotion fill(BlockMotion motion, int dx, int dy, int distance) {
        for (int y = 0; y < HEIGHT; y += 16) {
            for (int x = 0; x < WIDTH; x += 16) {
                Vectors.assign(motion, x, y, 16, 4 * dx, 4 * dy, distance);
            }
        }
        return motion;
    }

    /** Makes this an inter picture whose blocks all have one vector, in whole samples. */
    public Film moving(int dx, int dy, int distance) {
        intra = false;
        fill(motion, dx, dy, distance);
        return this;
    }

    public Film reference(int distance, IntBinaryOperator luma, BlockMotion itsMotion) {
        references.add(new Reference(draw(luma), distance, () -> itsMotion));
        return this;
    }

    /** Loses the macroblocks from {@code first} to {@code last} in raster order. */
    public Film lose(int first, int last) {
        for (int mb = first; mb <= last; mb++) {
            lost[mb] = true;
            int x = mb % COLUMNS * 16;
            int y = mb / COLUMNS * 16;
            Vectors.assign(motion, x, y, 16, 0, 0, 0);
            for (int i = 0; i < 256; i++) {
                picture.luma[picture.lumaAt(x + i % 16, y + i / 16)] = 0;
                picture.chroma[picture.chromaAt(x / 2, y / 2 + i / 32) + i % 16] = 0;
            }
        }
        return this;
    }

    public Film loseAll() {
        intra = false;
        return lose(0, lost.length - 1);
    }

    public Film repair(String method) {
        return repair(Concealers.create(method));
    }

    public Film repair(Concealer concealer) {
        concealer.conceal(
                new DamagedPicture(picture, lost, motion, intra, references),
                KernelProvider.supplier(KernelSet.PACKED).get());
        return this;
    }

    public int luma(int x, int y) {
        return picture.luma[picture.lumaAt(x, y)] & 0xff;
    }

    /** The mean absolute error of luma and chroma in the holes, but for the outer ring of macroblocks. */
    public double error() {
        long sum = 0;
        int count = 0;
        for (int y = 16; y < HEIGHT - 16; y++) {
            for (int x = 16; x < WIDTH - 16; x++) {
                if (lost[y / 16 * COLUMNS + x / 16]) {
                    int chroma = truth.chromaAt(0, y / 2) + x;
                    sum += Math.abs(luma(x, y) - (truth.luma[truth.lumaAt(x, y)] & 0xff));
                    sum += Math.abs((picture.chroma[chroma] & 0xff) - (truth.chroma[chroma] & 0xff));
                    count += 2;
                }
            }
        }
        return sum / (double) count;
    }

    /** Cb follows luma and Cr runs against it, so a swap or a wrong chroma vector shows. */
    private static Picture draw(IntBinaryOperator luma) {
        Picture picture = new Picture(WIDTH, HEIGHT);
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                int sample = luma.applyAsInt(x, y);
                picture.luma[picture.lumaAt(x, y)] = (byte) sample;
                if (x % 2 == 0 && y % 2 == 0) {
                    picture.chroma[picture.chromaAt(x / 2, y / 2)] = (byte) sample;
                    picture.chroma[picture.chromaAt(x / 2, y / 2) + 1] = (byte) (255 - sample);
                }
            }
        }
        Borders.fill(picture);
        return picture;
    }
}
