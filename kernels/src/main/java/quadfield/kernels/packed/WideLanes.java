package quadfield.kernels.packed;

import static quadfield.kernels.packed.Quads.BYTES;

/** Eight samples as two {@link Quads}: one of the even bytes and one of the odd. */
final class WideLanes {
    private WideLanes() {}

    static long even(long samples) {
        return samples & BYTES;
    }

    static long odd(long samples) {
        return samples >>> 8 & BYTES;
    }

    static long clipAndJoin(long even, long odd) {
        return ((even | odd) & ~BYTES) == 0 ? even | odd << 8 : Quads.clip(even) | Quads.clip(odd) << 8;
    }
}
