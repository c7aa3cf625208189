package quadfield.codec.h264.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.codec.StreamException;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;

/**
 * A slice header (H.264 7.3.3), with the parameter sets that were in force.
 *
 * @param firstMb the address of the first macroblock, also under MBAFF
 * @param type {@link #P}, {@link #B} or {@link #I}
 * @param weights null unless they are explicit
 * @param sliceId ties data partitions together; -1 for a slice in one piece
 */
public record SliceHeader(
        Sps sps,
        Pps pps,
        int firstMb,
        int type,
        PictureId picture,
        int redundantPicCnt,
        boolean directSpatialMvPred,
        RefList list0,
        RefList list1,
        @Nullable WeightTable weights,
        Marking marking,
        int cabacInitIdc,
        int qp,
        Deblocking deblocking,
        int sliceGroupChangeCycle,
        int sliceId) {
    public static final int P = 0;
    public static final int B = 1;
    public static final int I = 2;
    private static final int SI = 4;

    /** The length of a reference list, and the changes to its initial order (7.3.3.1). */
    public record RefList(int size, List<Modification> modifications) {
        private static final RefList UNUSED = new RefList(0, List.of());

        private static RefList parse(BitReader in, int size) {
            if (!in.flag()) {
                return new RefList(size, List.of());
            }
            List<Modification> modifications = new ArrayList<>(size);
            for (int idc; (idc = in.ue("modification_of_pic_nums_idc", 3)) != 3; ) {
                modifications.add(new Modification(idc, in.ue("a picture number to move", (1 << 17) - 1)));
                SyntaxException.check("the number of list modifications", modifications.size(), 0, size);
            }
            return new RefList(size, modifications);
        }
    }

    /**
     * Moves a picture to the next place in a list.
     *
     * @param value abs_diff_pic_num_minus1, or long_term_pic_num if {@code idc} is 2
     */
    public record Modification(int idc, int value) {}

    /** The deblocking filter's controls, with the offsets already doubled. */
    public record Deblocking(int disableIdc, int offsetA, int offsetB) {
        public static final int OFF = 1;
        public static final int WITHIN_SLICE = 2;
        public static final Deblocking DEFAULT = new Deblocking(0, 0, 0);

        private static Deblocking parse(BitReader in) {
            int idc = in.ue("disable_deblocking_filter_idc", 2);
            return idc == OFF
                    ? new Deblocking(idc, 0, 0)
                    : new Deblocking(
                            idc,
                            2 * in.se("slice_alpha_c0_offset_div2", -6, 6),
                            2 * in.se("slice_beta_offset_div2", -6, 6));
        }
    }

    /** Reads the header of the slice or partition A in {@code in}, which is left at the slice data. */
    public static SliceHeader parse(BitReader in, ParameterSets sets) {
        int nalType = NalUnit.type(in.data());
        boolean idr = nalType == NalUnit.IDR_SLICE;
        int first = in.ue("first_mb_in_slice", Integer.MAX_VALUE);
        int type = in.ue("slice_type", 9) % 5;
        Pps pps = sets.pps(in.ue("pic_parameter_set_id", 255));
        Sps sps = sets.sps(pps.spsId());
        sps.requireDecodable();
        checkType(type, idr, sps);
        PictureId picture = PictureId.parse(in, sps, pps);
        boolean field = picture.structure() != Structure.FRAME;
        boolean mbaff = sps.mbAdaptiveFrameField() && !field;
        SyntaxException.check("first_mb_in_slice", first, 0, sps.sizeInMbs() / (field || mbaff ? 2 : 1) - 1);
        int redundantPicCnt = pps.redundantPicCntPresent() ? in.ue("redundant_pic_cnt", 127) : 0;
        boolean directSpatial = type == B && in.flag();

        RefList list0 = RefList.UNUSED;
        RefList list1 = RefList.UNUSED;
        WeightTable weights = null;
        if (type != I) {
            boolean override = in.flag();
            int size0 = listSize(in, override, pps.numRefIdxL0DefaultActive(), field);
            int size1 = type == B ? listSize(in, override, pps.numRefIdxL1DefaultActive(), field) : 0;
            list0 = RefList.parse(in, size0);
            list1 = type == B ? RefList.parse(in, size1) : list1;
            if (type == P ? pps.weightedPred() : pps.weightedBipredIdc() == 1) {
                weights = new WeightTable(in, size0, size1, sps.hasChroma());
            }
        }
        Marking marking = picture.reference() ? Marking.parse(in, idr) : Marking.SLIDING_WINDOW;
        int cabacInitIdc = pps.cabac() && type != I ? in.ue("cabac_init_idc", 2) : 0;
        int qp = SyntaxException.check("the slice's QP", pps.picInitQp() + in.se(), 0, 51);
        Deblocking deblocking = pps.deblockingFilterControlPresent() ? Deblocking.parse(in) : Deblocking.DEFAULT;
        SliceGroups groups = pps.sliceGroups();
        int changeCycle = groups == null ? 0 : groups.parseChangeCycle(in, sps);
        int sliceId = nalType == NalUnit.PARTITION_A ? in.ue("slice_id", Sps.MAX_MBS) : -1;
        if (sliceId >= 0 && pps.cabac()) {
            throw new SyntaxException("no profile has data partitions with CABAC");
        }
        return new SliceHeader(
                sps,
                pps,
                mbaff ? 2 * first : first,
                type,
                picture,
                redundantPicCnt,
                directSpatial,
                list0,
                list1,
                weights,
                marking,
                cabacInitIdc,
                qp,
                deblocking,
                changeCycle,
                sliceId);
    }

    private static void checkType(int type, boolean idr, Sps sps) {
        if (idr && type != I && type != SI) {
            throw new SyntaxException("an IDR picture cannot be predicted");
        }
        if (type > I) {
            // Only Extended has them. Elsewhere they are one flipped bit away from P and I slices.
            if (sps.profile().profileIdc() == Profile.EXTENDED) {
                throw new StreamException(
                        StreamException.Reason.UNSUPPORTED,
                        "SP and SI slices (H.264 Extended profile) are not supported");
            }
            throw new SyntaxException("the " + sps.profile().name() + " profile has no SP or SI slices");
        }
    }

    private static int listSize(BitReader in, boolean override, int byDefault, boolean field) {
        return SyntaxException.check("num_ref_idx_active", override ? in.ue() + 1 : byDefault, 1, field ? 32 : 16);
    }

    public RefList list(int list) {
        return list == 0 ? list0 : list1;
    }

    public boolean isField() {
        return picture.structure() != Structure.FRAME;
    }

    public boolean isMbaff() {
        return sps.mbAdaptiveFrameField() && !isField();
    }
}
