package quadfield.cli;

/** Resizes planar 4:2:0 frames by bilinear interpolation, with the sample grids centred on each other. */
final class Scaler {
    private static final int BITS = 8;
    private static final int ONE = 1 << BITS;

    private Scaler() {}

    static void scale(byte[] target, int width, int height, byte[] source, int sourceWidth, int sourceHeight) {
        Grid to = new Grid(target, 0, width, height);
        Grid from = new Grid(source, 0, sourceWidth, sourceHeight);
        scale(to, from);
        scale(to.chroma(0), from.chroma(0));
        scale(to.chroma(1), from.chroma(1));
    }

    private static void scale(Grid to, Grid from) {
        int[] columns = positions(to.width, from.width);
        int[] rows = positions(to.height, from.height);
        for (int y = 0; y < to.height; y++) {
            int upper = rows[y] >> BITS;
            int lower = Math.min(upper + 1, from.height - 1);
            for (int x = 0; x < to.width; x++) {
                int sum = mix(from.across(columns[x], upper), from.across(columns[x], lower), rows[y]);
                to.samples[to.origin + y * to.width + x] = (byte) (sum + ONE * ONE / 2 >> 2 * BITS);
            }
        }
    }

    /** Where each sample of a line lies on the source's line, in fixed point. */
    private static int[] positions(int count, int sourceCount) {
        int[] positions = new int[count];
        for (int i = 0; i < count; i++) {
            long centre = (2L * i + 1) * sourceCount * ONE / (2L * count) - ONE / 2;
            positions[i] = (int) Math.max(0, Math.min(centre, (sourceCount - 1L) * ONE));
        }
        return positions;
    }

    private static int mix(int first, int second, int position) {
        return first * ONE + (second - first) * (position & ONE - 1);
    }

    private static final class Grid {
        final byte[] samples;
        final int origin;
        final int width;
        final int height;

        Grid(byte[] samples, int origin, int width, int height) {
            this.samples = samples;
            this.origin = origin;
            this.width = width;
            this.height = height;
        }

        Grid chroma(int plane) {
            int columns = (width + 1) / 2;
            int rows = (height + 1) / 2;
            return new Grid(samples, width * height + plane * columns * rows, columns, rows);
        }

        int across(int position, int y) {
            int row = origin + y * width;
            int left = position >> BITS;
            return mix(samples[row + left] & 0xff, samples[row + Math.min(left + 1, width - 1)] & 0xff, position);
        }
    }
}
