package quadfield;

import java.util.Objects;

/**
 * How alike two frames are, or two videos: PSNR and SSIM, as FFmpeg's filters of those names measure them.
 *
 * <p>Over several frames, PSNR comes from the mean squared error, and SSIM is the mean. Over all three
 * planes, each weighs by its number of samples. The PSNR of equal samples is infinite, and the SSIM of a
 * plane with a side under 8 is NaN.
 */
public final class Quality {
    /** Which samples a figure covers. */
    public enum Part {
        /** Luma. */
        Y,
        /** The blue difference. */
        CB,
        /** The red difference. */
        CR,
        /** All three planes. */
        ALL
    }

    private static final Part[] PARTS = Part.values();
    private static final int ALL = 3;

    private final long frames;

    /** By part, summed over the frames. */
    private final double[] meanSquaredErrors = new double[PARTS.length];

    private final double[] similarities = new double[PARTS.length];

    private Quality(long frames) {
        this.frames = frames;
    }

    /**
     * Compares two frames.
     *
     * @throws IllegalArgumentException if their sizes differ
     */
    public static Quality of(Frame a, Frame b) {
        if (a.width() != b.width() || a.height() != b.height()) {
            throw new IllegalArgumentException(
                    "the sizes differ: " + a.width() + "x" + a.height() + " and " + b.width() + "x" + b.height());
        }
        return of(a.toYuv(), b.toYuv(), a.width(), a.height());
    }

    /**
     * Compares two frames that are laid out as by {@link Frame#toYuv()}. Odd sizes round the chroma planes up.
     *
     * @throws IllegalArgumentException if the size is not positive, or an array is too short for it
     */
    public static Quality of(byte[] a, byte[] b, int width, int height) {
        long samples = (long) width * height + 2 * ((width + 1L) / 2) * ((height + 1L) / 2);
        if (width <= 0 || height <= 0 || Math.min(a.length, b.length) < samples) {
            throw new IllegalArgumentException("the arrays hold no frame of " + width + "x" + height);
        }
        Quality quality = new Quality(1);
        int offset = 0;
        for (int plane = 0; plane < ALL; plane++) {
            int columns = plane == 0 ? width : (width + 1) / 2;
            int rows = plane == 0 ? height : (height + 1) / 2;
            double error = PlaneMetrics.squaredError(a, b, offset, columns * rows);
            double similarity = PlaneMetrics.similarity(a, b, offset, columns, rows);
            quality.meanSquaredErrors[plane] = error / columns / rows;
            quality.meanSquaredErrors[ALL] += error / (double) samples;
            quality.similarities[plane] = similarity;
            quality.similarities[ALL] += similarity * columns * rows;
            offset += columns * rows;
        }
        quality.similarities[ALL] /= (double) samples;
        return quality;
    }

    /** Returns the quality of these frames and those together. */
    public Quality plus(Quality other) {
        Quality sum = new Quality(frames + other.frames);
        for (int i = 0; i < PARTS.length; i++) {
            sum.meanSquaredErrors[i] = meanSquaredErrors[i] + other.meanSquaredErrors[i];
            sum.similarities[i] = similarities[i] + other.similarities[i];
        }
        return sum;
    }

    /** Returns how many pairs of frames were compared. */
    public long frames() {
        return frames;
    }

    /** Returns the peak signal-to-noise ratio in dB. */
    public double psnr(Part part) {
        return 10 * Math.log10(255.0 * 255 * (double) frames / meanSquaredErrors[index(part)]);
    }

    /** Returns the structural similarity, which is 1 for equal samples. */
    public double ssim(Part part) {
        return similarities[index(part)] / (double) frames;
    }

    private static int index(Part part) {
        return switch (Objects.requireNonNull(part)) {
            case Y -> 0;
            case CB -> 1;
            case CR -> 2;
            case ALL -> ALL;
        };
    }
}
