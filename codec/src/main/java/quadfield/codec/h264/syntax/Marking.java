package quadfield.codec.h264.syntax;

import java.util.ArrayList;
import java.util.List;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;

/**
 * How a reference picture changes the set of references (H.264 7.3.3.3).
 *
 * @param longTermReference whether an IDR picture is itself long-term
 * @param adaptive whether the operations replace the sliding window
 */
public record Marking(boolean longTermReference, boolean adaptive, List<Operation> operations) {
    public static final Marking SLIDING_WINDOW = new Marking(false, false, List.of());

    public static final int FORGET_SHORT_TERM = 1;
    public static final int FORGET_LONG_TERM = 2;
    public static final int MAKE_LONG_TERM = 3;
    public static final int LIMIT_LONG_TERM = 4;
    public static final int FORGET_ALL = 5;
    public static final int CURRENT_LONG_TERM = 6;

    /** Each of 32 fields can be made long-term and then forgotten; operations 4, 5 and 6 come once. */
    private static final int MAX_OPERATIONS = 67;

    /**
     * A memory management control operation.
     *
     * @param picture difference_of_pic_nums_minus1 or long_term_pic_num
     * @param index long_term_frame_idx or max_long_term_frame_idx_plus1
     */
    public record Operation(int code, int picture, int index) {}

    static Marking parse(BitReader in, boolean idr) {
        if (idr) {
            // no_output_of_prior_pics_flag spares a real-time display; users want every frame.
            in.skip(1);
            return new Marking(in.flag(), false, List.of());
        }
        if (!in.flag()) {
            return SLIDING_WINDOW;
        }
        List<Operation> operations = new ArrayList<>();
        for (int code; (code = in.ue("memory_management_control_operation", CURRENT_LONG_TERM)) != 0; ) {
            int picture = code <= MAKE_LONG_TERM ? in.ue("a picture number to mark", 1 << 17) : 0;
            int index = code >= MAKE_LONG_TERM && code != FORGET_ALL ? in.ue("a long-term index", Sps.MAX_FRAMES) : 0;
            operations.add(new Operation(code, picture, index));
            SyntaxException.check("the number of marking operations", operations.size(), 0, MAX_OPERATIONS);
        }
        return new Marking(false, true, operations);
    }

    public boolean forgetsAll() {
        for (int i = 0; i < operations.size(); i++) {
            if (operations.get(i).code() == FORGET_ALL) {
                return true;
            }
        }
        return false;
    }
}
