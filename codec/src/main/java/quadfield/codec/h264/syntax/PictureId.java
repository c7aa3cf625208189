package quadfield.codec.h264.syntax;

import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;

/**
 * The slice header fields that all slices of a picture share, and that set it apart from its
 * neighbours (H.264 7.4.1.2.4).
 *
 * @param structure a {@link Structure}
 * @param idrPicId -1 unless it is an IDR picture
 * @param order pic_order_cnt_lsb or delta_pic_order_cnt[0]
 * @param bottomOrder delta_pic_order_cnt_bottom or delta_pic_order_cnt[1]
 */
public record PictureId(int frameNum, int structure, boolean reference, int idrPicId, int order, int bottomOrder) {
    /** Reads the fields of a slice header that follow pic_parameter_set_id. */
    public static PictureId parse(BitReader in, Sps sps, Pps pps) {
        boolean reference = NalUnit.isReference(in.data());
        boolean idr = NalUnit.type(in.data()) == NalUnit.IDR_SLICE;
        int frameNum = in.bits(sps.log2MaxFrameNum());
        int structure = !sps.frameMbsOnly() && in.flag() ? Structure.TOP + in.bits(1) : Structure.FRAME;
        if (idr && !reference) {
            throw new SyntaxException("an IDR picture must be a reference");
        }
        int idrPicId = idr ? in.ue("idr_pic_id", 65_535) : -1;
        OrderCoding coding = sps.order();
        int order = 0;
        int bottomOrder = 0;
        if (coding.type() == 0 || (coding.type() == 1 && !coding.deltaAlwaysZero())) {
            order = coding.type() == 0 ? in.bits(coding.log2MaxLsb()) : in.se();
            bottomOrder = pps.bottomFieldPicOrderInFramePresent() && structure == Structure.FRAME ? in.se() : 0;
        }
        return new PictureId(frameNum, structure, reference, idrPicId, order, bottomOrder);
    }

    public boolean isIdr() {
        return idrPicId >= 0;
    }

    /** Does the job of {@code equals}, whose first call on a record costs tens of milliseconds of a launch. */
    public boolean matches(PictureId other) {
        return frameNum == other.frameNum
                && structure == other.structure
                && reference == other.reference
                && idrPicId == other.idrPicId
                && order == other.order
                && bottomOrder == other.bottomOrder;
    }
}
