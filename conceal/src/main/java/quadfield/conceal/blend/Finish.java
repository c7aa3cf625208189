package quadfield.conceal.blend;

/** The changes that may follow the mixing of candidates, each by an amount from 0 to 1 in each tile. */
public final class Finish {
    /** Carry the error at the boundary a few samples inward. */
    public static final int SEAM = 0;

    /** Carry the smooth part of that error across the macroblock, as a change of light needs. */
    public static final int SHADE = 1;

    /** Give way to {@link Inpainting}, where no reference has the content. */
    public static final int INPAINT = 2;

    /** Blur, where the motion is too uncertain to place the detail. */
    public static final int SOFTEN = 3;

    public static final int COUNT = 4;

    private Finish() {}
}
