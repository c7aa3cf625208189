package quadfield.codec.h264.syntax;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quadfield.codec.bits.BitReader;

/**
 * The weight matrices, in zig-zag order (H.264 7.3.2.1.1.1 and table 7-2). Lists 0 to 5 are 4x4:
 * intra Y, Cb, Cr, then inter. Lists 6 and 7 are 8x8 luma: intra, then inter.
 */
public final class ScalingLists {
    public static final int COUNT = 8;

    /** Tables 7-3 and 7-4: 4x4 intra and inter, then 8x8 intra and inter. */
    private static final int[][] DEFAULTS = {
        {6, 13, 13, 20, 20, 20, 28, 28, 28, 28, 32, 32, 32, 37, 37, 42},
        {10, 14, 14, 20, 20, 20, 24, 24, 24, 24, 27, 27, 27, 30, 30, 34},
        {
            6, 10, 10, 13, 11, 13, 16, 16, 16, 16, 18, 18, 18, 18, 18, 23, 23, 23, 23, 23, 23, 25, 25, 25, 25, 25, 25,
            25, 27, 27, 27, 27, 27, 27, 27, 27, 29, 29, 29, 29, 29, 29, 29, 31, 31, 31, 31, 31, 31, 33, 33, 33, 33, 33,
            36, 36, 36, 36, 38, 38, 38, 40, 40, 42
        },
        {
            9, 13, 13, 15, 13, 15, 17, 17, 17, 17, 19, 19, 19, 19, 19, 21, 21, 21, 21, 21, 21, 22, 22, 22, 22, 22, 22,
            22, 24, 24, 24, 24, 24, 24, 24, 24, 25, 25, 25, 25, 25, 25, 25, 27, 27, 27, 27, 27, 27, 28, 28, 28, 28, 28,
            30, 30, 30, 30, 32, 32, 32, 33, 33, 35
        }
    };

    /** A parameter set without matrices. */
    static final ScalingLists ABSENT = new ScalingLists(new int[0][]);

    /** A null list was not sent, and falls back on another. */
    private final int[] @Nullable [] lists;

    private ScalingLists(int[] @Nullable [] lists) {
        this.lists = lists;
    }

    /** Reads the present flag, and {@code count} lists if it is set. */
    static ScalingLists parse(BitReader in, int count) {
        if (!in.flag()) {
            return ABSENT;
        }
        int[][] lists = new int[Math.max(count, COUNT)][];
        for (int i = 0; i < count; i++) {
            if (in.flag()) {
                lists[i] = parseList(in, i);
            }
        }
        return new ScalingLists(lists);
    }

    private static int[] parseList(BitReader in, int index) {
        int[] list = new int[size(index)];
        int last = 8;
        for (int j = 0; j < list.length; j++) {
            int next = (last + in.se("delta_scale", -128, 127)) & 255;
            if (next == 0) {
                Arrays.fill(list, j, list.length, last);
                return j == 0 ? defaultList(index) : list;
            }
            list[j] = next;
            last = next;
        }
        return list;
    }

    /** The weights in force for list {@code index}, given a picture's and its sequence's matrices. Not to be changed. */
    public static int[] resolve(ScalingLists picture, ScalingLists sequence, int index) {
        if (picture.lists.length == 0) {
            if (sequence.lists.length > 0) {
                return resolve(sequence, ABSENT, index);
            }
            int[] flat = new int[size(index)];
            Arrays.fill(flat, 16);
            return flat;
        }
        int[] sent = picture.lists[index];
        if (sent != null) {
            return sent;
        }
        if (index < 6 && index % 3 != 0) {
            return resolve(picture, sequence, index - 1);
        }
        return sequence.lists.length == 0 ? defaultList(index) : resolve(sequence, ABSENT, index);
    }

    private static int size(int index) {
        return index < 6 ? 16 : 64;
    }

    private static int[] defaultList(int index) {
        return DEFAULTS[index < 6 ? index / 3 : 2 + (index & 1)];
    }
}
