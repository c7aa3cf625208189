package quadfield.codec.h264.encode;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import quadfield.codec.h264.syntax.Marking;
import quadfield.codec.h264.syntax.PictureId;
import quadfield.codec.h264.syntax.SliceHeader.Modification;
import quadfield.codec.h264.syntax.Structure;

/**
 * What a picture's slice headers say (H.264 7.3.3), and how its macroblocks are to be chosen. The
 * planner answers for the stream's structure: that frame_num counts as it must, and that the marking
 * so far and the modifications give the decoder exactly these references.
 *
 * @param id frame_num and pic_order_cnt_lsb may count on past their widths; their low bits are written
 * @param references list 0, without repeats; empty for an intra picture
 * @param unitsBefore NAL units that go before the slices, such as parameter sets and SEI
 */
public record PicturePlan(
        PictureId id,
        List<EncodedPicture> references,
        List<Modification> modifications,
        Marking marking,
        int qp,
        List<byte[]> unitsBefore,
        MacroblockPolicy policy) {
    public static final int MAX_QP = 51;

    public PicturePlan {
        if (qp < 0 || qp > MAX_QP) {
            throw new IllegalArgumentException("the QP must be from 0 to 51, not " + qp);
        }
        if (id.isIdr() && !references.isEmpty()) {
            throw new IllegalArgumentException("an IDR picture has no references");
        }
        if (Set.copyOf(references).size() != references.size()) {
            throw new IllegalArgumentException("a reference is listed twice");
        }
    }

    /** An IDR picture. Two in a row need different ids. */
    public static PicturePlan idr(int idrPicId, int qp) {
        return of(new PictureId(0, Structure.FRAME, true, idrPicId & 0xffff, 0, 0), List.of(), List.of(), qp);
    }

    /**
     * A picture under the sliding window, with the modifications that list its short-term references
     * in the given order.
     *
     * @param frameNum the reference pictures since the IDR picture, counting that one, and not wrapped
     * @param order the picture order count
     * @param reference whether later pictures may refer to this one
     */
    public static PicturePlan following(
            int frameNum, int order, boolean reference, List<EncodedPicture> references, int qp) {
        List<Modification> modifications = new ArrayList<>();
        boolean newestFirst = true;
        int last = frameNum;
        for (EncodedPicture picture : references) {
            int step = picture.frameNum() - last;
            modifications.add(new Modification(step < 0 ? 0 : 1, Math.abs(step) - 1));
            newestFirst &= step == -1;
            last = picture.frameNum();
        }
        PictureId id = new PictureId(frameNum, Structure.FRAME, reference, -1, order, 0);
        return of(id, references, newestFirst ? List.of() : modifications, qp);
    }

    private static PicturePlan of(PictureId id, List<EncodedPicture> references, List<Modification> moves, int qp) {
        return new PicturePlan(
                id, List.copyOf(references), moves, Marking.SLIDING_WINDOW, qp, List.of(), MacroblockPolicy.NONE);
    }

    public PicturePlan withUnitsBefore(List<byte[]> units) {
        return new PicturePlan(id, references, modifications, marking, qp, units, policy);
    }

    public PicturePlan withMarking(Marking newMarking) {
        return new PicturePlan(id, references, modifications, newMarking, qp, unitsBefore, policy);
    }

    public PicturePlan withPolicy(MacroblockPolicy newPolicy) {
        return new PicturePlan(id, references, modifications, marking, qp, unitsBefore, newPolicy);
    }
}
