package quadfield.codec.h264.syntax;

import java.util.ArrayList;
import java.util.List;
import quadfield.codec.bits.BitReader;

/** How a sequence codes picture order counts: part of its parameter set (H.264 7.3.2.1.1). */
public record OrderCoding(
        int type,
        int log2MaxLsb,
        boolean deltaAlwaysZero,
        int offsetForNonRefPic,
        int offsetForTopToBottomField,
        List<Integer> offsetForRefFrame) {
    static OrderCoding parse(BitReader in) {
        int type = in.ue("pic_order_cnt_type", 2);
        if (type != 1) {
            int log2MaxLsb = type == 0 ? in.ue("log2_max_pic_order_cnt_lsb_minus4", 12) + 4 : 0;
            return new OrderCoding(type, log2MaxLsb, false, 0, 0, List.of());
        }
        boolean deltaAlwaysZero = in.flag();
        int offsetForNonRefPic = in.se();
        int offsetForTopToBottomField = in.se();
        List<Integer> cycle = new ArrayList<>();
        for (int i = in.ue("num_ref_frames_in_pic_order_cnt_cycle", 255); i > 0; i--) {
            cycle.add(in.se());
        }
        return new OrderCoding(
                type, 0, deltaAlwaysZero, offsetForNonRefPic, offsetForTopToBottomField, List.copyOf(cycle));
    }
}
