package quadfield.codec.h264.encode;

import java.util.List;
import quadfield.codec.bits.BitWriter;
import quadfield.codec.h264.syntax.Marking;
import quadfield.codec.h264.syntax.NalUnit;
import quadfield.codec.h264.syntax.OrderCoding;
import quadfield.codec.h264.syntax.ParameterSets;
import quadfield.codec.h264.syntax.PictureId;
import quadfield.codec.h264.syntax.Profile;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.SliceHeader.Modification;

/**
 * Writes a sequence's parameter sets and slice headers (H.264 7.3.2.1, 7.3.2.2, 7.3.3 and E.1.1). The
 * decoder's parser reads each one back, so the shared classes see what a decoder will.
 */
final class HeaderWriter {
    private static final int INITIAL_QP = 26;
    private static final int EXTENDED_SAR = 255;
    private static final int UNSPECIFIED_VIDEO_FORMAT = 5;
    private static final int UNSPECIFIED_COLOUR = 2;
    private static final int LOG2_MAX_VECTOR = 15;
    private static final int END_OF_MODIFICATIONS = 3;

    final Level level;
    final List<byte[]> parameterSets;
    final ParameterSets parsed = new ParameterSets();

    private final SequencePlan plan;

    HeaderWriter(SequencePlan plan) {
        this.plan = plan;
        level = Level.of(plan);
        parameterSets = List.of(sps(plan, level.profile()), pps(plan));
        parsed.readSps(NalUnits.open(parameterSets.get(0)));
        parsed.readPps(NalUnits.open(parameterSets.get(1)));
    }

    private static byte[] sps(SequencePlan plan, Profile profile) {
        PictureFormat format = plan.format();
        BitWriter out = NalUnits.begin(new BitWriter(), 3, NalUnit.SPS);
        out.bits(profile.profileIdc(), 8).bits(profile.constraints(), 8).bits(profile.levelIdc(), 8);
        out.ue(0); // seq_parameter_set_id
        out.ue(plan.frameNumBits() - 4);
        order(out, plan.order());
        out.ue(plan.references());
        out.flag(false); // gaps_in_frame_num_value_allowed_flag
        out.ue(format.columns() - 1).ue(format.rows() - 1);
        out.flag(true).flag(true); // frame_mbs_only_flag, direct_8x8_inference_flag
        int right = -format.width() & 15;
        int bottom = -format.height() & 15;
        out.flag(right + bottom > 0);
        if (right + bottom > 0) {
            out.ue(0).ue(right / 2).ue(0).ue(bottom / 2);
        }
        out.flag(true); // vui_parameters_present_flag
        appearance(out, format);
        timing(out, format);
        out.flag(true).flag(true); // bitstream_restriction_flag, motion_vectors_over_pic_boundaries_flag
        out.ue(0).ue(0).ue(LOG2_MAX_VECTOR).ue(LOG2_MAX_VECTOR);
        out.ue(0).ue(plan.references()); // max_num_reorder_frames, max_dec_frame_buffering
        return NalUnits.finish(out);
    }

    private static void order(BitWriter out, OrderCoding order) {
        out.ue(order.type());
        if (order.type() == 0) {
            out.ue(order.log2MaxLsb() - 4);
        } else if (order.type() == 1) {
            out.flag(true).se(order.offsetForNonRefPic()).se(order.offsetForTopToBottomField());
            out.ue(order.offsetForRefFrame().size());
            order.offsetForRefFrame().forEach(out::se);
        }
    }

    private static void appearance(BitWriter out, PictureFormat format) {
        out.flag(format.aspectWidth() > 0);
        if (format.aspectWidth() > 0) {
            int[] aspect = fit(format.aspectWidth(), format.aspectHeight(), 0xffff);
            out.bits(EXTENDED_SAR, 8).bits(aspect[0], 16).bits(aspect[1], 16);
        }
        out.flag(false); // overscan_info_present_flag
        boolean hasMatrix = format.matrix() != PictureFormat.UNSPECIFIED_MATRIX;
        out.flag(hasMatrix || format.fullRange());
        if (hasMatrix || format.fullRange()) {
            out.bits(UNSPECIFIED_VIDEO_FORMAT, 3).flag(format.fullRange()).flag(hasMatrix);
        }
        if (hasMatrix) {
            out.bits(UNSPECIFIED_COLOUR, 8).bits(UNSPECIFIED_COLOUR, 8).bits(format.matrix(), 8);
        }
        out.flag(format.chromaLocation() != 0);
        if (format.chromaLocation() != 0) {
            out.ue(format.chromaLocation()).ue(format.chromaLocation());
        }
    }

    private static void timing(BitWriter out, PictureFormat format) {
        out.flag(format.rateNumerator() > 0);
        if (format.rateNumerator() > 0) {
            // A tick is half a frame.
            int[] rate = fit(format.rateNumerator(), format.rateDenominator(), Integer.MAX_VALUE);
            out.bits(rate[1], 32).bits(2 * rate[0], 32).flag(true);
        }
        out.bits(0, 3); // no HRD parameters of either kind, no pic_struct
    }

    /** A ratio, or nearly the same one, whose terms are within a limit. */
    private static int[] fit(long above, long below, int limit) {
        double scale = Math.min(1, (double) limit / (double) Math.max(above, below));
        return new int[] {
            (int) Math.max(1, Math.round((double) above * scale)), (int) Math.max(1, Math.round((double) below * scale))
        };
    }

    private static byte[] pps(SequencePlan plan) {
        BitWriter out = NalUnits.begin(new BitWriter(), 3, NalUnit.PPS);
        out.ue(0).ue(0); // its own id, and the sequence's
        out.flag(false).flag(false).ue(0); // CAVLC, no bottom field order, one slice group
        out.ue(0).ue(0); // one reference in each list by default
        out.bits(0, 3); // no weighted prediction
        out.se(INITIAL_QP - 26).se(0).se(0); // pic_init_qp, pic_init_qs, chroma_qp_index_offset
        out.flag(false); // deblocking_filter_control_present_flag
        out.flag(plan.constrainedIntra());
        out.flag(false); // redundant_pic_cnt_present_flag
        return NalUnits.finish(out);
    }

    /** Empties the writer, and starts a slice in it. */
    SliceHeader slice(BitWriter out, PicturePlan picture, int firstMb, int qp) {
        PictureId id = picture.id();
        int references = picture.references().size();
        NalUnits.begin(out, id.isIdr() ? 3 : id.reference() ? 2 : 0, id.isIdr() ? NalUnit.IDR_SLICE : NalUnit.SLICE);
        out.ue(firstMb).ue(references == 0 ? SliceHeader.I : SliceHeader.P).ue(0);
        out.bits(id.frameNum(), plan.frameNumBits());
        if (id.isIdr()) {
            out.ue(id.idrPicId());
        }
        out.bits(id.order(), plan.order().log2MaxLsb());
        if (references > 0) {
            list(out, references, picture.modifications());
        }
        if (id.reference()) {
            marking(out, picture.marking(), id.isIdr());
        }
        out.se(qp - INITIAL_QP);
        int end = out.position();
        SliceHeader header = SliceHeader.parse(NalUnits.open(NalUnits.finish(out)), parsed);
        out.rewind(end);
        return header;
    }

    private static void list(BitWriter out, int size, List<Modification> modifications) {
        out.flag(size > 1);
        if (size > 1) {
            out.ue(size - 1);
        }
        out.flag(!modifications.isEmpty());
        if (!modifications.isEmpty()) {
            for (Modification modification : modifications) {
                out.ue(modification.idc()).ue(modification.value());
            }
            out.ue(END_OF_MODIFICATIONS);
        }
    }

    private static void marking(BitWriter out, Marking marking, boolean idr) {
        if (idr) {
            out.flag(false).flag(marking.longTermReference());
            return;
        }
        out.flag(marking.adaptive());
        if (marking.adaptive()) {
            for (Marking.Operation operation : marking.operations()) {
                out.ue(operation.code());
                if (operation.code() <= Marking.MAKE_LONG_TERM) {
                    out.ue(operation.picture());
                }
                if (operation.code() >= Marking.MAKE_LONG_TERM && operation.code() != Marking.FORGET_ALL) {
                    out.ue(operation.index());
                }
            }
            out.ue(0);
        }
    }
}
