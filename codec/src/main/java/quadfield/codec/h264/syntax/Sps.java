package quadfield.codec.h264.syntax;

import quadfield.codec.SequenceFormat;
import quadfield.codec.StreamException;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;

/**
 * A sequence parameter set (H.264 7.3.2.1.1).
 *
 * @param heightInMbs of a frame
 * @param format what users see of it, with the cropping
 */
public record Sps(
        Profile profile,
        int id,
        int chromaFormatIdc,
        boolean transformBypass,
        ScalingLists scalingLists,
        int log2MaxFrameNum,
        OrderCoding order,
        int maxNumRefFrames,
        boolean gapsInFrameNumAllowed,
        int widthInMbs,
        int heightInMbs,
        boolean frameMbsOnly,
        boolean mbAdaptiveFrameField,
        boolean direct8x8Inference,
        Vui vui,
        SequenceFormat format) {
    /** The most frames in the decoded picture buffer. */
    public static final int MAX_FRAMES = 16;

    /** The largest frame of level 6.2, and its longest side (A.3.1). */
    public static final int MAX_MBS = 139_264;

    private static final int MAX_SIDE_IN_MBS = 1055;

    /** Sizes are read far past the limit, so that the refusal can name them. */
    private static final int MAX_CODED_SIDE = 1 << 24;

    public static Sps parse(BitReader in) {
        Profile profile = new Profile(in.bits(8), in.bits(8), in.bits(8));
        int id = in.ue("seq_parameter_set_id", 31);
        int chromaFormatIdc = 1;
        int bitDepth = 8;
        boolean transformBypass = false;
        ScalingLists scalingLists = ScalingLists.ABSENT;
        if (profile.statesSampleFormat()) {
            chromaFormatIdc = in.ue("chroma_format_idc", 3);
            if (chromaFormatIdc == 3) {
                in.skip(1); // separate_colour_plane_flag
            }
            int luma = in.ue("bit_depth_luma_minus8", 6);
            int chroma = in.ue("bit_depth_chroma_minus8", 6);
            bitDepth += chromaFormatIdc == 0 ? luma : Math.max(luma, chroma);
            transformBypass = in.flag();
            scalingLists = ScalingLists.parse(in, chromaFormatIdc == 3 ? 12 : 8);
        }
        int log2MaxFrameNum = in.ue("log2_max_frame_num_minus4", 12) + 4;
        OrderCoding order = OrderCoding.parse(in);
        int maxNumRefFrames = in.ue("max_num_ref_frames", MAX_FRAMES);
        boolean gapsAllowed = in.flag();
        int widthInMbs = in.ue("pic_width_in_mbs_minus1", MAX_CODED_SIDE) + 1;
        int heightInMapUnits = in.ue("pic_height_in_map_units_minus1", MAX_CODED_SIDE) + 1;
        boolean frameMbsOnly = in.flag();
        boolean mbaff = !frameMbsOnly && in.flag();
        int heightInMbs = heightInMapUnits * (frameMbsOnly ? 1 : 2);
        boolean direct8x8Inference = in.flag();

        int[] crop = new int[4];
        if (in.flag()) {
            int unitX = chromaFormatIdc == 1 || chromaFormatIdc == 2 ? 2 : 1;
            int unitY = (chromaFormatIdc == 1 ? 2 : 1) * (frameMbsOnly ? 1 : 2);
            for (int side = 0; side < 4; side++) {
                crop[side] = in.ue("a frame_crop offset", MAX_CODED_SIDE) * (side < 2 ? unitX : unitY);
            }
        }
        int width = 16 * widthInMbs - crop[0] - crop[1];
        int height = 16 * heightInMbs - crop[2] - crop[3];
        if (width <= 0 || height <= 0) {
            throw new SyntaxException("the cropping leaves no picture");
        }
        Vui vui = in.flag() ? Vui.parse(in) : Vui.ABSENT;

        int reorderDepth;
        if (order.type() == 2 || (profile.isIntraOnly() && maxNumRefFrames == 0)) {
            reorderDepth = 0;
        } else if (vui.maxNumReorderFrames() >= 0) {
            reorderDepth = vui.maxNumReorderFrames();
        } else {
            int bufferFrames = profile.maxDpbMbs() / widthInMbs / heightInMbs;
            reorderDepth = Math.min(Math.max(bufferFrames, Math.max(maxNumRefFrames, 1)), MAX_FRAMES);
        }
        SequenceFormat format = new SequenceFormat(
                profile.name(),
                profile.level(),
                crop[0],
                crop[2],
                width,
                height,
                chromaFormatIdc,
                bitDepth,
                !frameMbsOnly,
                vui.sarWidth(),
                vui.sarHeight(),
                vui.timeScale(),
                2 * vui.numUnitsInTick(),
                vui.matrixCoefficients(),
                vui.videoFullRange(),
                vui.chromaSampleLocType(),
                reorderDepth,
                null);
        return new Sps(
                profile,
                id,
                chromaFormatIdc,
                transformBypass,
                scalingLists,
                log2MaxFrameNum,
                order,
                maxNumRefFrames,
                gapsAllowed,
                widthInMbs,
                heightInMbs,
                frameMbsOnly,
                mbaff,
                direct8x8Inference,
                vui,
                format);
    }

    public int maxFrameNum() {
        return 1 << log2MaxFrameNum;
    }

    public int sizeInMbs() {
        return widthInMbs * heightInMbs;
    }

    public int sizeInMapUnits() {
        return frameMbsOnly ? sizeInMbs() : sizeInMbs() / 2;
    }

    public boolean hasChroma() {
        return chromaFormatIdc != 0;
    }

    /** Whether pictures of the two sequences could be predicted from each other. */
    public boolean sharesPicturesWith(Sps other) {
        return widthInMbs == other.widthInMbs
                && heightInMbs == other.heightInMbs
                && frameMbsOnly == other.frameMbsOnly
                && chromaFormatIdc == other.chromaFormatIdc;
    }

    /** Whether the two could well come from one run of one encoder. */
    public boolean isCodedLike(Sps other) {
        return profile.profileIdc() == other.profile.profileIdc()
                && log2MaxFrameNum == other.log2MaxFrameNum
                && order.type() == other.order.type()
                && order.log2MaxLsb() == other.order.log2MaxLsb()
                && maxNumRefFrames == other.maxNumRefFrames
                && vui.maxNumReorderFrames() == other.vui.maxNumReorderFrames();
    }

    /** Whether it claims what no profile or level allows, as a set with flipped bits would. */
    boolean isImplausible() {
        return !profile.isKnown() || isTooLarge() || (isBeyondHigh() && profile.profileIdc() == Profile.HIGH);
    }

    private boolean isTooLarge() {
        return widthInMbs > MAX_SIDE_IN_MBS || heightInMbs > MAX_SIDE_IN_MBS || sizeInMbs() > MAX_MBS;
    }

    boolean isDecodable() {
        return !isTooLarge() && !isBeyondHigh();
    }

    private boolean isBeyondHigh() {
        return chromaFormatIdc > 1 || format.bitDepth() > 8 || transformBypass;
    }

    /** Throws {@link StreamException} unless we can decode the sequence. */
    public void requireDecodable() {
        if (isTooLarge()) {
            throw new StreamException(
                    StreamException.Reason.LIMIT,
                    "pictures of " + 16 * widthInMbs + "x" + 16 * heightInMbs
                            + " are past the limit of level 6.2 (139,264 macroblocks, 16,880 samples on a side)");
        }
        if (isBeyondHigh()) {
            String depth = format.bitDepth() > 8 ? format.bitDepth() + "-bit " : "";
            String chroma = chromaFormatIdc == 2 ? "4:2:2 " : chromaFormatIdc == 3 ? "4:4:4 " : "";
            throw new StreamException(
                    StreamException.Reason.UNSUPPORTED,
                    depth + chroma + (transformBypass ? "lossless " : "") + "H.264 (" + profile.name()
                            + " profile) is not supported");
        }
    }
}
