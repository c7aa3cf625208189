package quadfield.kernels.scalar;

import static quadfield.kernels.Samples.clip;

import quadfield.kernels.PostFilter;

/** The deblocking filter of H.263 J.3, one line of four samples at a time. */
final class ScalarPostFilter implements PostFilter {
    @Override
    public void horizontalEdge(byte[] plane, int pos, int stride, int strength) {
        for (int x = 0; x < 16; x++) {
            filter(plane, pos + x, stride, strength);
        }
    }

    @Override
    public void verticalEdge(byte[] plane, int pos, int stride, boolean interleaved, int strength) {
        int step = interleaved ? 2 : 1;
        for (int y = 0; y < 8; y++) {
            for (int component = 0; component < step; component++) {
                filter(plane, pos + y * stride + component, step, strength);
            }
        }
    }

    private static void filter(byte[] plane, int pos, int step, int strength) {
        int a = plane[pos - 2 * step] & 0xff;
        int b = plane[pos - step] & 0xff;
        int c = plane[pos] & 0xff;
        int d = plane[pos + step] & 0xff;
        int jump = (a - 4 * b + 4 * c - d) / 8;
        int inner = within(jump, Math.max(0, 2 * strength - Math.abs(jump)));
        int outer = within((a - d) / 4, Math.abs(inner) / 2);
        plane[pos - 2 * step] = (byte) (a - outer);
        plane[pos - step] = (byte) clip(b + inner);
        plane[pos] = (byte) clip(c - inner);
        plane[pos + step] = (byte) (d + outer);
    }

    private static int within(int value, int limit) {
        return Math.min(Math.max(value, -limit), limit);
    }
}
