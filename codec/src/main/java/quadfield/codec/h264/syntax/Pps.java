package quadfield.codec.h264.syntax;

import org.jspecify.annotations.Nullable;
import quadfield.codec.bits.BitReader;

/**
 * A picture parameter set (H.264 7.3.2.2).
 *
 * @param sliceGroups null if there is only one
 */
public record Pps(
        int id,
        int spsId,
        boolean cabac,
        boolean bottomFieldPicOrderInFramePresent,
        @Nullable SliceGroups sliceGroups,
        int numRefIdxL0DefaultActive,
        int numRefIdxL1DefaultActive,
        boolean weightedPred,
        int weightedBipredIdc,
        int picInitQp,
        int cbQpIndexOffset,
        int crQpIndexOffset,
        boolean deblockingFilterControlPresent,
        boolean constrainedIntraPred,
        boolean redundantPicCntPresent,
        boolean transform8x8Mode,
        ScalingLists scalingLists) {
    /** The least pic_init_qp_minus26, at the greatest bit depth. */
    private static final int MIN_INIT_QP = -62;

    /** Reads a set, given the sequence parameter sets known so far. */
    static Pps parse(BitReader in, ParameterSets sets) {
        int id = in.ue("pic_parameter_set_id", 255);
        int spsId = in.ue("seq_parameter_set_id", 31);
        boolean cabac = in.flag();
        boolean bottomFieldOrder = in.flag();
        int groups = in.ue("num_slice_groups_minus1", 7) + 1;
        SliceGroups sliceGroups = groups > 1 ? new SliceGroups(in, groups) : null;
        int refsL0 = in.ue("num_ref_idx_l0_default_active_minus1", 31) + 1;
        int refsL1 = in.ue("num_ref_idx_l1_default_active_minus1", 31) + 1;
        boolean weightedPred = in.flag();
        int weightedBipredIdc = in.bits(2);
        int picInitQp = in.se("pic_init_qp_minus26", MIN_INIT_QP, 25) + 26;
        in.se(); // pic_init_qs_minus26
        int cbOffset = in.se("chroma_qp_index_offset", -12, 12);
        boolean deblockingControl = in.flag();
        boolean constrainedIntraPred = in.flag();
        boolean redundantPicCnt = in.flag();

        boolean transform8x8 = false;
        ScalingLists scalingLists = ScalingLists.ABSENT;
        int crOffset = cbOffset;
        Sps sps = sets.spsOrNull(spsId);
        // Some encoders of the early profiles leave stray bits where the later ones added fields.
        if (in.hasMore() && (sps == null || !sps.profile().promisesEarlyProfile())) {
            transform8x8 = in.flag();
            int lists8x8 = sps != null && sps.chromaFormatIdc() == 3 ? 6 : 2;
            scalingLists = ScalingLists.parse(in, 6 + (transform8x8 ? lists8x8 : 0));
            crOffset = in.se("second_chroma_qp_index_offset", -12, 12);
        }
        return new Pps(
                id,
                spsId,
                cabac,
                bottomFieldOrder,
                sliceGroups,
                refsL0,
                refsL1,
                weightedPred,
                weightedBipredIdc,
                picInitQp,
                cbOffset,
                crOffset,
                deblockingControl,
                constrainedIntraPred,
                redundantPicCnt,
                transform8x8,
                scalingLists);
    }
}
