package quadfield.codec.h264.encode;

import java.util.List;
import quadfield.codec.h264.syntax.OrderCoding;
import quadfield.codec.h264.syntax.Sps;

/**
 * What a stream's parameter sets say (H.264 7.3.2.1.1 and 7.3.2.2).
 *
 * @param references max_num_ref_frames
 * @param frameNumBits the width of frame_num, from 4 to 16
 * @param order how picture order is coded; type 1 only with delta_pic_order_always_zero_flag
 * @param constrainedIntra whether intra prediction ignores inter neighbours, and so inherits no damage
 * @param bitRate bits a second, for the choice of level; 0 if unknown
 */
public record SequencePlan(
        PictureFormat format,
        int references,
        int frameNumBits,
        OrderCoding order,
        boolean constrainedIntra,
        long bitRate) {
    public SequencePlan {
        int orderBits = order.log2MaxLsb();
        if (references < 1 || references > Sps.MAX_FRAMES) {
            throw new IllegalArgumentException("a stream has 1 to 16 references, not " + references);
        }
        if (frameNumBits < 4 || frameNumBits > 16 || (orderBits != 0 && (orderBits < 4 || orderBits > 16))) {
            throw new IllegalArgumentException("frame_num and pic_order_cnt_lsb have 4 to 16 bits");
        }
    }

    /** A sequence whose pic_order_cnt_lsb has 4 to 16 bits; or 0, to leave order to frame_num (type 2). */
    public SequencePlan(
            PictureFormat format,
            int references,
            int frameNumBits,
            int orderBits,
            boolean constrainedIntra,
            long bitRate) {
        this(
                format,
                references,
                frameNumBits,
                new OrderCoding(orderBits == 0 ? 2 : 0, orderBits, false, 0, 0, List.of()),
                constrainedIntra,
                bitRate);
    }
}
