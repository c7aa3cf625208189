package quadfield.partition.protect;

import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.BitWriter;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.h264.picture.Motion;
import quadfield.conceal.block.Vectors;

/** One description of a macroblock, and its syntax in version 1 of the format in docs/protection.md. */
final class Description {
    /** Whether it is a whole, intra-coded second description, rather than one of four phases. */
    final boolean second;

    /** Of a phase: its luma block's vector in each quarter. */
    final int[] vectors = new int[4];

    /** Of a second description: each block's prediction, as in {@link Rebuilder#predictIntra}. */
    final int[] modes = new int[Blocks.ALL];

    /** Sixteen for each block that it holds, in zigzag order. */
    final int[][] levels;

    Description(boolean second) {
        this.second = second;
        levels = new int[second ? Blocks.ALL : Blocks.IN_PHASE][16];
    }

    BitWriter write(BitWriter out) {
        out.flag(second);
        int last = 0;
        for (int i = 0; i < vectors.length && !second; last = vectors[i++]) {
            out.se(Motion.x(vectors[i]) - Motion.x(last)).se(Motion.y(vectors[i]) - Motion.y(last));
        }
        for (int i = 0; i < levels.length; i++) {
            if (second) {
                out.ue(modes[i]);
            }
            writeLevels(out, levels[i]);
        }
        return out;
    }

    private static void writeLevels(BitWriter out, int[] block) {
        int count = 0;
        for (int level : block) {
            count += level == 0 ? 0 : 1;
        }
        out.ue(count);
        int next = 0;
        for (int i = 0; i < block.length; i++) {
            if (block[i] != 0) {
                out.ue(i - next).ue(Math.abs(block[i]) - 1).flag(block[i] < 0);
                next = i + 1;
            }
        }
    }

    /** Throws {@link SyntaxException} if it is malformed. */
    static Description read(BitReader in) {
        Description description = new Description(in.flag());
        int last = 0;
        for (int i = 0; i < 4 && !description.second; i++) {
            last = Motion.vector(component(in, Motion.x(last)), component(in, Motion.y(last)));
            description.vectors[i] = last;
        }
        for (int i = 0; i < description.levels.length; i++) {
            description.modes[i] = description.second ? in.ue("a mode", Rebuilder.MODES - 1) : 0;
            readLevels(in, description.levels[i]);
        }
        return description;
    }

    private static int component(BitReader in, int last) {
        return last + in.se("a vector", -Vectors.LIMIT - 1 - last, Vectors.LIMIT - last);
    }

    private static void readLevels(BitReader in, int[] block) {
        int next = 0;
        for (int left = in.ue("a count", block.length); left > 0; left--) {
            next += in.ue("a run", block.length - left - next);
            int size = 1 + in.ue("a level", Residual.MAX_LEVEL - 1);
            block[next++] = in.flag() ? -size : size;
        }
    }
}
