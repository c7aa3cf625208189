package quadfield.codec.h264.entropy;

import quadfield.codec.h264.picture.Slice;

/**
 * The syntax elements of slice data (H.264 7.3.4 and 7.3.5), as CAVLC or CABAC codes them for the
 * macroblock that the {@link Neighbourhood} is at. Methods throw a {@code SyntaxException} rather
 * than return a value out of range.
 */
interface SyntaxReader {
    /** The first intra mb_type of P slices and of B slices. */
    int INTRA_IN_P = 5;

    int INTRA_IN_B = 23;

    /** mb_type of I_PCM, counted from the first intra type. */
    int I_PCM = 25;

    void beginSlice(Slice slice, byte[] data);

    /** How far the slice's data has been read, in bits of its array. */
    int position();

    boolean mbSkipped();

    boolean mbFieldDecodingFlag();

    int mbType();

    int subMbType();

    boolean transformSize8x8Flag();

    /** Reads an Intra 4x4 or 8x8 prediction mode, given the predicted one. */
    int intraPredMode(int predicted);

    int intraChromaPredMode();

    /** Reads a reference index from 0 to {@code max}, given the motion left of and above its partition. */
    int refIdx(int max, long left, long top);

    /** Reads both components of a motion vector difference, packed as a vector. */
    int mvd(long left, long top);

    int codedBlockPattern(boolean intra);

    int mbQpDelta();

    /** Reads the samples of an I_PCM macroblock into the coefficient list; false if their partition is lost. */
    boolean pcm();

    /** Reads the residual of a macroblock of this type into the coefficient list; false if its partition is lost. */
    boolean residual(int type);

    /** Notes that the macroblock has neither residual nor mb_qp_delta. */
    void noResidual();

    boolean endOfSlice();

    /** The mode that rem_intra4x4_pred_mode names: it counts all but the predicted one. */
    static int otherMode(int remaining, int predicted) {
        return remaining < predicted ? remaining : remaining + 1;
    }
}
