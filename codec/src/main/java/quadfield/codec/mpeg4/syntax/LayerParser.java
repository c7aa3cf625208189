package quadfield.codec.mpeg4.syntax;

import org.jspecify.annotations.Nullable;
import quadfield.codec.SequenceFormat;
import quadfield.codec.StreamException;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.mpeg4.syntax.Layer.Layout;

/** Reads one video object layer header (6.2.3). */
final class LayerParser {
    private static final int SIMPLE = 1;
    private static final int SIMPLE_STUDIO = 0x0E;
    private static final int CORE_STUDIO = 0x0F;
    private static final int EXTENDED_ASPECT = 15;
    private static final int STATIC_SPRITE = 1;
    private static final int GLOBAL_MOTION = 2;

    /** Table 6-12, as {@code width << 8 | height}. */
    private static final int[] ASPECTS = {0, 1 << 8 | 1, 12 << 8 | 11, 10 << 8 | 11, 16 << 8 | 11, 40 << 8 | 33};

    private final BitReader in;
    private boolean version1 = true;
    private boolean markersSound = true;
    private int bitDepth = 8;
    private @Nullable String unsupported;

    LayerParser(BitReader in) {
        this.in = in;
    }

    /** Whether every marker bit was set. Some encoders get them wrong, so this alone does not refuse a header. */
    boolean markersSound() {
        return markersSound;
    }

    Layer parse(VisualObject object) {
        in.skip(1); // random_accessible_vol
        int objectType = in.bits(8);
        refuseIf(objectType == SIMPLE_STUDIO || objectType == CORE_STUDIO, "the MPEG-4 Studio profiles are");
        if (in.flag()) {
            version1 = in.bits(4) == 1;
            in.skip(3); // video_object_layer_priority
        }
        int aspect = readAspect();
        boolean mayReorder = in.flag() ? readControl() : objectType != SIMPLE;
        refuseIf(in.bits(2) != 0, "MPEG-4 video of arbitrary shape is");
        Layer.Timing timing = readTiming();
        int width = SyntaxException.check("video_object_layer_width", markedBits(13), 1, 8191);
        int height = SyntaxException.check("video_object_layer_height", markedBits(13), 1, 8191);
        marker();
        boolean interlaced = needs(in.flag(), "interlaced MPEG-4 video is");
        in.skip(1); // obmc_disable: no profile allows overlapped motion, and encoders that clear it do not use it
        Layer.Tools tools = readTools(mayReorder);
        SequenceFormat format = new SequenceFormat(
                object.profile(objectType),
                object.level(),
                0,
                0,
                width,
                height,
                1,
                bitDepth,
                interlaced,
                aspect >> 8,
                aspect & 0xff,
                timing.step() == 0 ? 0 : timing.resolution(),
                timing.step(),
                object.matrix(),
                object.fullRange(),
                0,
                0,
                null);
        return new Layer(format, timing, tools, unsupported);
    }

    private int readAspect() {
        int info = in.bits(4);
        return info == EXTENDED_ASPECT ? in.bits(16) : info < ASPECTS.length ? ASPECTS[info] : 0;
    }

    /** Returns whether B-VOPs are allowed. */
    private boolean readControl() {
        in.skip(2); // chroma_format, which can only be 4:2:0
        boolean lowDelay = in.flag();
        if (in.flag()) {
            in.skip(79); // vbv_parameters
        }
        return !lowDelay;
    }

    private Layer.Timing readTiming() {
        int resolution = SyntaxException.check("vop_time_increment_resolution", markedBits(16), 1, 65535);
        int bits = Layer.bitsFor(resolution);
        int fixedStep = markedBits(1) == 1 ? in.bits(bits) : 0;
        return new Layer.Timing(resolution, bits, fixedStep > 0 ? fixedStep : likelyStep(resolution), fixedStep > 0);
    }

    /** The ticks of a frame, or 0. Few encoders state them, but most choose a clock that gives them away. */
    private static int likelyStep(int resolution) {
        return switch (resolution) {
            case 15000, 24000, 30000, 60000 -> 1001;
            case 2997, 5994 -> 100;
            default -> resolution <= 120 ? 1 : 0;
        };
    }

    private Layer.Tools readTools(boolean mayReorder) {
        int sprites = in.bits(version1 ? 1 : 2);
        if (needs(sprites == STATIC_SPRITE, "MPEG-4 static sprites are")) {
            in.skip(4 * 14 + 10); // the sprite's place, its warping and its latency
        } else if (sprites == GLOBAL_MOTION) {
            in.skip(9); // the warping
        }
        if (in.flag()) {
            int quantPrecision = in.bits(4);
            bitDepth = in.bits(4);
            needs(quantPrecision != 5 || bitDepth != 8, "N-bit MPEG-4 video is");
        }
        Matrices matrices = in.flag() ? Matrices.parse(in) : null;
        needs(!version1 && in.flag(), "MPEG-4 quarter-pixel motion is");
        Estimates estimates = in.flag() ? Estimates.NONE : Estimates.parse(in);
        boolean resyncMarkers = !in.flag();
        Layout layout = !in.flag() ? Layout.COMBINED : in.flag() ? Layout.REVERSIBLE : Layout.PARTITIONED;
        if (!version1) {
            needs(in.flag(), "MPEG-4 NEWPRED is");
            needs(unsupported == null && in.flag(), "MPEG-4 reduced resolution is");
        }
        // Early encoders end the header before this flag, so it counts only with the 27 bits that it announces.
        needs(in.limit() - in.position() > 27 && in.flag() && hasSamplingFactors(), "scalable MPEG-4 video is");
        return new Layer.Tools(layout, resyncMarkers, matrices, estimates, mayReorder, sprites == GLOBAL_MOTION);
    }

    private boolean hasSamplingFactors() {
        in.skip(6); // hierarchy_type, ref_layer_id, ref_layer_sampling_direc
        return in.bits(5) * in.bits(5) * in.bits(5) * in.bits(5) != 0;
    }

    private int markedBits(int count) {
        marker();
        return in.bits(count);
    }

    private void marker() {
        markersSound &= in.flag();
    }

    /** Notes a tool that we lack, after which the rest of the header can still be described. */
    private boolean needs(boolean used, String tool) {
        if (used && unsupported == null) {
            unsupported = tool + " not supported";
        }
        return used;
    }

    private static void refuseIf(boolean used, String tool) {
        if (used) {
            throw new StreamException(StreamException.Reason.UNSUPPORTED, tool + " not supported");
        }
    }
}
