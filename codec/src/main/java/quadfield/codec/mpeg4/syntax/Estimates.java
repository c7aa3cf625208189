package quadfield.codec.mpeg4.syntax;

import quadfield.codec.bits.BitReader;

/** How many bits of complexity estimates, which decoding ignores, each I-VOP and P-VOP header carries (6.2.3, 6.2.5.1). */
public record Estimates(int intraBits, int predictedBits) {
    static final Estimates NONE = new Estimates(0, 0);

    static Estimates parse(BitReader in) {
        int method = in.bits(2);
        if (method > 1) {
            return NONE;
        }
        int shape = flags(in, 6);
        int blocks = flags(in, 4);
        in.skip(1); // marker_bit
        int texture = flags(in, 4);
        int motion = flags(in, 6);
        in.skip(1); // marker_bit
        int version2 = method == 1 ? flags(in, 2) : 0;
        // Each estimate takes a byte, but vlc_bits half of one. The masks pick those that a type of VOP has.
        int intra = bytes(shape) + bytes(blocks & 0b1001) + bytes(texture) - 4 * (texture & 1) + bytes(version2 & 0b10);
        return new Estimates(intra, intra + bytes(blocks & 0b0110) + bytes(motion & 0b110111) + bytes(version2 & 1));
    }

    /** Reads a flag that disables a set of flags, and the set if it does not. */
    private static int flags(BitReader in, int count) {
        return in.flag() ? 0 : in.bits(count);
    }

    private static int bytes(int flags) {
        return 8 * Integer.bitCount(flags);
    }
}
