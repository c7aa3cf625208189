package quadfield.codec.h264.syntax;

import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;

/**
 * Video usability information (H.264 E.1).
 *
 * @param delayBits the bits before pic_struct in a picture timing SEI message
 * @param maxNumReorderFrames -1 if the stream does not say
 */
public record Vui(
        int sarWidth,
        int sarHeight,
        boolean videoFullRange,
        int matrixCoefficients,
        int chromaSampleLocType,
        long numUnitsInTick,
        long timeScale,
        boolean fixedFrameRate,
        int delayBits,
        boolean picStructPresent,
        int maxNumReorderFrames) {
    private static final int UNSPECIFIED_MATRIX = 2;
    private static final int EXTENDED_SAR = 255;

    static final Vui ABSENT = new Vui(0, 0, false, UNSPECIFIED_MATRIX, 0, 0, 0, false, 0, false, -1);

    /** Table E-1. */
    private static final int[] SAR_WIDTHS = {0, 1, 12, 10, 16, 40, 24, 20, 32, 80, 18, 15, 64, 160, 4, 3, 2};

    private static final int[] SAR_HEIGHTS = {0, 1, 11, 11, 11, 33, 11, 11, 11, 33, 11, 11, 33, 99, 3, 2, 1};

    static Vui parse(BitReader in) {
        Parser parser = new Parser();
        try {
            parser.appearance(in);
            parser.timing(in);
            parser.restrictions(in);
        } catch (SyntaxException e) {
            // Some encoders cut this structure short. The fields before the fault still hold.
        }
        return parser.result();
    }

    /** The fields read so far. */
    private static final class Parser {
        private int sarWidth;
        private int sarHeight;
        private boolean fullRange;
        private int matrix = UNSPECIFIED_MATRIX;
        private int chromaLocation;
        private long unitsInTick;
        private long timeScale;
        private boolean fixedFrameRate;
        private int delayBits;
        private boolean picStructPresent;
        private int reorderFrames = -1;

        void appearance(BitReader in) {
            if (in.flag()) {
                int aspectRatioIdc = in.bits(8);
                if (aspectRatioIdc == EXTENDED_SAR) {
                    sarWidth = in.bits(16);
                    sarHeight = in.bits(16);
                } else if (aspectRatioIdc < SAR_WIDTHS.length) {
                    sarWidth = SAR_WIDTHS[aspectRatioIdc];
                    sarHeight = SAR_HEIGHTS[aspectRatioIdc];
                }
            }
            if (in.flag()) {
                in.skip(1); // overscan_appropriate_flag
            }
            if (in.flag()) {
                in.skip(3); // video_format
                fullRange = in.flag();
                if (in.flag()) {
                    in.skip(16); // colour_primaries, transfer_characteristics
                    matrix = in.bits(8);
                }
            }
            if (in.flag()) {
                chromaLocation = in.ue("chroma_sample_loc_type_top_field", 5);
                in.ue("chroma_sample_loc_type_bottom_field", 5);
            }
        }

        void timing(BitReader in) {
            if (in.flag()) {
                unitsInTick = Integer.toUnsignedLong(in.bits(32));
                timeScale = Integer.toUnsignedLong(in.bits(32));
                fixedFrameRate = in.flag();
            }
            boolean nalHrd = hrd(in);
            boolean vclHrd = hrd(in);
            if (nalHrd || vclHrd) {
                in.skip(1); // low_delay_hrd_flag
            }
            picStructPresent = in.flag();
        }

        private boolean hrd(BitReader in) {
            if (!in.flag()) {
                return false;
            }
            int count = in.ue("cpb_cnt_minus1", 31) + 1;
            in.skip(8); // bit_rate_scale, cpb_size_scale
            for (int i = 0; i < count; i++) {
                in.ue(); // bit_rate_value_minus1
                in.ue(); // cpb_size_value_minus1
                in.skip(1); // cbr_flag
            }
            in.skip(5); // initial_cpb_removal_delay_length_minus1
            delayBits = in.bits(5) + 1 + in.bits(5) + 1;
            in.skip(5); // time_offset_length
            return true;
        }

        void restrictions(BitReader in) {
            if (in.flag()) {
                in.skip(1); // motion_vectors_over_pic_boundaries_flag
                for (int i = 0; i < 4; i++) {
                    in.ue(); // limits on sizes and vectors
                }
                int frames = in.ue("max_num_reorder_frames", Sps.MAX_FRAMES);
                in.ue("max_dec_frame_buffering", Sps.MAX_FRAMES);
                reorderFrames = frames;
            }
        }

        Vui result() {
            boolean shaped = sarWidth > 0 && sarHeight > 0;
            boolean timed = unitsInTick > 0 && timeScale > 0;
            return new Vui(
                    shaped ? sarWidth : 0,
                    shaped ? sarHeight : 0,
                    fullRange,
                    matrix,
                    chromaLocation,
                    timed ? unitsInTick : 0,
                    timed ? timeScale : 0,
                    fixedFrameRate,
                    delayBits,
                    picStructPresent,
                    reorderFrames);
        }
    }
}
