package quadfield.partition.quadro;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which fields a field is predicted from (Wang et al., 2005). */
public enum Layout {
    /** Each left field from its own predecessor, and each right field from the left one beside it. */
    SPQFC(0, 2),
    /** Each field from its own predecessor. */
    PPQFC(1, 4),
    /** Each field from the last frame's four, and from the earlier fields of its own. */
    FSQFC(2, 7);

    static final List<String> FIELD_NAMES = List.of("TL", "TR", "BL", "BR");

    /** Its number in the stream. */
    final int number;

    /** max_num_ref_frames. */
    final int window;

    Layout(int number, int window) {
        this.number = number;
        this.window = window;
    }

    static @Nullable Layout numbered(int number) {
        for (Layout layout : values()) {
            if (layout.number == number) {
                return layout;
            }
        }
        return null;
    }

    boolean isReference(int field) {
        return this != SPQFC || field % 2 == 0;
    }

    int referencesPerFrame() {
        return this == SPQFC ? 2 : 4;
    }

    /** The frame_num, before it wraps, of the picture at a position: four times its frame, plus its field. */
    int frameNum(int position) {
        return this == SPQFC ? (position + 1) / 2 : position;
    }

    /** The inverse of {@link #frameNum}, which is half the picture order count. */
    int position(int frameNum, boolean reference) {
        return this == SPQFC ? 2 * frameNum - (reference ? 0 : 1) : frameNum;
    }

    /** How many pictures back the references of a field lie, the likeliest first. */
    int[] distances(int field) {
        return switch (this) {
            case SPQFC -> new int[] {isReference(field) ? 4 : 1};
            case PPQFC -> new int[] {4};
            case FSQFC ->
                switch (field) {
                    case 0 -> new int[] {4, 1, 2, 3};
                    case 1 -> new int[] {4, 1, 2, 3, 5};
                    case 2 -> new int[] {4, 2, 1, 3, 5, 6};
                    default -> new int[] {4, 1, 2, 3, 5, 6, 7};
                };
        };
    }
}
