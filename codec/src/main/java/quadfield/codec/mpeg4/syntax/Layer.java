package quadfield.codec.mpeg4.syntax;

import org.jspecify.annotations.Nullable;
import quadfield.codec.SequenceFormat;

/**
 * A video object layer (6.2.3), or what the short video header implies of one (6.3.5.2).
 *
 * @param unsupported the tool that keeps us from decoding any of its pictures, or null
 */
public record Layer(
        SequenceFormat format,
        Timing timing,
        Tools tools,
        @Nullable String unsupported) {
    /**
     * The layer's clock.
     *
     * @param resolution the ticks after which a VOP's time increment wraps
     * @param bits the length of a time increment
     * @param step the ticks between VOPs, as stated or as the resolution suggests; or 0
     * @param fixed whether the step is stated
     */
    public record Timing(int resolution, int bits, int step, boolean fixed) {}

    /** How macroblocks are laid out in a video packet, and how their coefficients are coded. */
    public enum Layout {
        SHORT_HEADER,
        COMBINED,
        PARTITIONED,
        REVERSIBLE
    }

    /**
     * The coding tools.
     *
     * @param matrices null for the second inverse quantisation method
     * @param mayReorder whether B-VOPs are allowed
     * @param sprites whether S-VOPs are allowed
     */
    public record Tools(
            Layout layout,
            boolean resyncMarkers,
            @Nullable Matrices matrices,
            Estimates estimates,
            boolean mayReorder,
            boolean sprites) {
        static Tools plain(Layout layout) {
            return new Tools(layout, true, null, Estimates.NONE, false, false);
        }
    }

    /** The layer that a stream most likely has if its header is missing, given the size that its container states. */
    public static Layer assumed(int width, int height) {
        SequenceFormat format = new SequenceFormat(
                "Simple", "unknown", 0, 0, width, height, 1, 8, false, 0, 0, 0, 0, 2, false, 0, 0, null);
        return new Layer(format, new Timing(16, 4, 0, false), Tools.plain(Layout.COMBINED), null);
    }

    /** This layer with time increments of another length, and so with a clock that is only a guess. */
    public Layer withTimeBits(int bits) {
        return new Layer(format, new Timing(1 << bits, bits, 0, false), tools, unsupported);
    }

    public boolean isShortHeader() {
        return tools.layout == Layout.SHORT_HEADER;
    }

    public int columns() {
        return (format.width() + 15) / 16;
    }

    public int rows() {
        return (format.height() + 15) / 16;
    }

    public int macroblocks() {
        return columns() * rows();
    }

    /** The length of a field that tells so many values apart; never 0. */
    static int bitsFor(int values) {
        return Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(values - 1));
    }
}
