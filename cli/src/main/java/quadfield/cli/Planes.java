package quadfield.cli;

import quadfield.Frame;

/** A reused array for a frame's planar samples. */
final class Planes {
    private byte[] samples = new byte[0];

    /** Returns exactly the frame's samples, valid until the next call. */
    byte[] of(Frame frame) {
        if (samples.length != frame.yuvLength()) {
            samples = new byte[frame.yuvLength()];
        }
        frame.toYuv(samples, 0);
        return samples;
    }
}
