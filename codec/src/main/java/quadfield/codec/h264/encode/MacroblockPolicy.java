package quadfield.codec.h264.encode;

/**
 * Steers and observes the mode choice of one picture. A macroblock that does not fit its slice is
 * chosen again, so only {@link #coded} is called exactly once for each.
 */
public interface MacroblockPolicy {
    /** Leaves every choice to rate and distortion. */
    MacroblockPolicy NONE = new MacroblockPolicy() {};

    /** Whether the macroblock at a raster address must be intra. */
    default boolean forcesIntra(int address) {
        return false;
    }

    /** The squared error to add to an inter or skipped candidate's own, such as what it would inherit from a loss. */
    default float penalty(Macroblock candidate) {
        return 0;
    }

    /** Shows each macroblock's final choice, in raster order, with the index of its slice. */
    default void coded(Macroblock chosen, int slice) {}
}
