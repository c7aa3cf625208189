package quadfield.codec.h264.entropy;

import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.h264.picture.Mb;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.Slice;
import quadfield.codec.h264.syntax.SliceHeader;

/** CABAC's binarisations and context choices for all but the residual (H.264 9.3.2 and 9.3.3.1). */
final class CabacReader implements SyntaxReader {
    // ctxIdxOffset, from table 9-34.
    private static final int MB_TYPE_I = 3;
    private static final int SKIP_P = 11;
    private static final int MB_TYPE_P = 14;
    private static final int MB_TYPE_P_SUFFIX = 17;
    private static final int SUB_MB_TYPE_P = 21;
    private static final int SKIP_B = 24;
    private static final int MB_TYPE_B = 27;
    private static final int MB_TYPE_B_SUFFIX = 32;
    private static final int SUB_MB_TYPE_B = 36;
    private static final int MVD_X = 40;
    private static final int MVD_Y = 47;
    private static final int REF_IDX = 54;
    private static final int QP_DELTA = 60;
    private static final int CHROMA_PRED_MODE = 64;
    private static final int PREV_INTRA_PRED_MODE = 68;
    private static final int REM_INTRA_PRED_MODE = 69;
    private static final int FIELD_DECODING = 70;
    private static final int CBP_LUMA = 73;
    private static final int CBP_CHROMA = 77;
    private static final int TRANSFORM_8X8 = 399;

    private final CabacEngine engine = new CabacEngine();
    private final BitReader bytes = new BitReader();
    private final Neighbourhood around;
    private final Coefficients coefficients;
    private final CabacResidual residual;
    private int sliceType;
    private boolean hasChroma;
    private boolean fieldPicture;
    private int lastQpDelta;

    CabacReader(Neighbourhood around, Coefficients coefficients) {
        this.around = around;
        this.coefficients = coefficients;
        residual = new CabacResidual(engine, around, coefficients);
    }

    @Override
    public void beginSlice(Slice slice, byte[] data) {
        SliceHeader header = slice.header;
        sliceType = header.type();
        hasChroma = header.sps().hasChroma();
        fieldPicture = header.isField();
        lastQpDelta = 0;
        engine.initContexts(
                sliceType == SliceHeader.I ? CabacInitTables.INTRA : CabacInitTables.INTER[header.cabacInitIdc()],
                header.qp());
        // The arithmetic code ends with the stop bit itself.
        bytes.reset(data, slice.start(0), slice.end(0) + 1).align();
        restart();
    }

    private void restart() {
        engine.start(bytes.data(), bytes.position() / 8, (bytes.limit() + 7) / 8);
    }

    @Override
    public int position() {
        return engine.position();
    }

    /** How many of the left and top macroblocks have any of these type bits. */
    private int neighboursWith(int bits) {
        return any(around.types[around.left], bits) + any(around.types[around.top], bits);
    }

    private static int any(int type, int bits) {
        return -(type & bits) >>> 31;
    }

    @Override
    public boolean mbSkipped() {
        return engine.bin((sliceType == SliceHeader.P ? SKIP_P : SKIP_B) + 2 - neighboursWith(Mb.SKIP)) != 0;
    }

    @Override
    public boolean mbFieldDecodingFlag() {
        return engine.bin(FIELD_DECODING + around.fieldPairsAround()) != 0;
    }

    @Override
    public int mbType() {
        if (sliceType == SliceHeader.P) {
            return mbTypeP();
        }
        if (sliceType == SliceHeader.B) {
            return mbTypeB();
        }
        return engine.bin(MB_TYPE_I + 2 - neighboursWith(Mb.INTRA_NXN)) == 0 ? 0 : wholeIntraType(MB_TYPE_I + 3, 1);
    }

    private int intraSuffix(int context) {
        return engine.bin(context) == 0 ? 0 : wholeIntraType(context + 1, 0);
    }

    /** Reads Intra 16x16 or PCM. I slices ({@code spread} 1) give each bin a context; others share them. */
    private int wholeIntraType(int context, int spread) {
        if (engine.terminate()) {
            return I_PCM;
        }
        int type = 1 + 12 * engine.bin(context);
        if (engine.bin(context + 1) != 0) {
            type += 4 + 4 * engine.bin(context + 1 + spread);
        }
        type += 2 * engine.bin(context + 2 + spread);
        return type + engine.bin(context + 2 + 2 * spread);
    }

    private int mbTypeP() {
        if (engine.bin(MB_TYPE_P) != 0) {
            return INTRA_IN_P + intraSuffix(MB_TYPE_P_SUFFIX);
        }
        int halves = engine.bin(MB_TYPE_P + 1);
        int last = engine.bin(MB_TYPE_P + 2 + halves);
        return halves == 0 ? 3 * last : 2 - last;
    }

    private int mbTypeB() {
        if (engine.bin(MB_TYPE_B + 2 - neighboursWith(Mb.DIRECT)) == 0) {
            return 0;
        }
        if (engine.bin(MB_TYPE_B + 3) == 0) {
            return 1 + engine.bin(MB_TYPE_B + 5);
        }
        int bits = engine.bin(MB_TYPE_B + 4);
        for (int i = 0; i < 3; i++) {
            bits = 2 * bits + engine.bin(MB_TYPE_B + 5);
        }
        return switch (bits) {
            case 13 -> INTRA_IN_B + intraSuffix(MB_TYPE_B_SUFFIX);
            case 14 -> 11;
            case 15 -> 22;
            default -> bits < 8 ? bits + 3 : 2 * bits + engine.bin(MB_TYPE_B + 5) - 4;
        };
    }

    @Override
    public int subMbType() {
        if (sliceType == SliceHeader.P) {
            if (engine.bin(SUB_MB_TYPE_P) != 0) {
                return 0;
            }
            return engine.bin(SUB_MB_TYPE_P + 1) == 0 ? 1 : 3 - engine.bin(SUB_MB_TYPE_P + 2);
        }
        if (engine.bin(SUB_MB_TYPE_B) == 0) {
            return 0;
        }
        int first = 1;
        if (engine.bin(SUB_MB_TYPE_B + 1) != 0) {
            int upper = engine.bin(SUB_MB_TYPE_B + 2);
            if (upper != 0 && engine.bin(SUB_MB_TYPE_B + 3) != 0) {
                first = 11;
            } else {
                first = 3 + 4 * upper + 2 * engine.bin(SUB_MB_TYPE_B + 3);
            }
        }
        return first + engine.bin(SUB_MB_TYPE_B + 3);
    }

    @Override
    public boolean transformSize8x8Flag() {
        return engine.bin(TRANSFORM_8X8 + neighboursWith(Mb.TRANSFORM_8X8)) != 0;
    }

    @Override
    public int intraPredMode(int predicted) {
        if (engine.bin(PREV_INTRA_PRED_MODE) != 0) {
            return predicted;
        }
        int remaining = 0;
        for (int i = 0; i < 3; i++) {
            remaining |= engine.bin(REM_INTRA_PRED_MODE) << i;
        }
        return SyntaxReader.otherMode(remaining, predicted);
    }

    @Override
    public int intraChromaPredMode() {
        int context = CHROMA_PRED_MODE + neighboursWith(Mb.CHROMA_MODE);
        int mode = 0;
        while (mode < 3 && engine.bin(context) != 0) {
            context = CHROMA_PRED_MODE + 3;
            mode++;
        }
        return mode;
    }

    @Override
    public int refIdx(int max, long left, long top) {
        int context = REF_IDX + sentPositive(left) + 2 * sentPositive(top);
        int refIdx = 0;
        while (engine.bin(context) != 0) {
            context = REF_IDX + (refIdx == 0 ? 4 : 5);
            SyntaxException.check("ref_idx", ++refIdx, 0, max);
        }
        return refIdx;
    }

    /** 1 if the reference index is above zero and was not inferred. */
    private static int sentPositive(long motion) {
        return (-Motion.refIdx(motion) & ~(int) (motion >> 32)) >>> 31;
    }

    @Override
    public int mvd(long left, long top) {
        int x = mvdComponent(MVD_X, Motion.differenceX(left) + Motion.differenceX(top));
        return Motion.vector(x, mvdComponent(MVD_Y, Motion.differenceY(left) + Motion.differenceY(top)));
    }

    private int mvdComponent(int context, int nearby) {
        if (engine.bin(context + ((2 - nearby) >>> 31) + ((32 - nearby) >>> 31)) == 0) {
            return 0;
        }
        int magnitude = 1;
        while (magnitude < 9 && engine.bin(context + Math.min(magnitude + 2, 6)) != 0) {
            magnitude++;
        }
        if (magnitude == 9) {
            magnitude += engine.expGolomb(3);
        }
        int sign = engine.bypassMask();
        return (magnitude ^ sign) - sign;
    }

    @Override
    public int codedBlockPattern(boolean intra) {
        int left = around.types[around.left];
        int top = around.types[around.top];
        int besideUpper = left >> (around.leftBlockRow(0) | 1);
        int besideLower = around.types[around.leftOf(8)] >> (around.leftBlockRow(8) | 1);
        int cbp = lumaBit(besideUpper, top >> 2);
        cbp |= lumaBit(cbp, top >> 3) << 1;
        cbp |= lumaBit(besideLower, cbp) << 2;
        cbp |= lumaBit(cbp >> 2, cbp >> 1) << 3;
        if (hasChroma && engine.bin(CBP_CHROMA + any(left, Mb.CBP_CHROMA) + 2 * any(top, Mb.CBP_CHROMA)) != 0) {
            cbp |= 16 << engine.bin(CBP_CHROMA + 4 + any(left, Mb.CBP_CHROMA_AC) + 2 * any(top, Mb.CBP_CHROMA_AC));
        }
        return cbp;
    }

    /** Reads one 8x8 block's bit, given those of its neighbours in the lowest places. */
    private int lumaBit(int left, int top) {
        return engine.bin(CBP_LUMA + (~left & 1) + 2 * (~top & 1));
    }

    @Override
    public int mbQpDelta() {
        int context = QP_DELTA + (lastQpDelta != 0 ? 1 : 0);
        int code = 0;
        while (engine.bin(context) != 0) {
            context = QP_DELTA + (code == 0 ? 2 : 3);
            SyntaxException.check("the code of mb_qp_delta", ++code, 0, 52);
        }
        int negate = (code & 1) - 1;
        lastQpDelta = (((code + 1) >> 1) ^ negate) - negate;
        return lastQpDelta;
    }

    @Override
    public boolean pcm() {
        bytes.seek(engine.position());
        coefficients.readPcm(bytes, hasChroma);
        restart();
        around.coded[around.cell] = -1;
        lastQpDelta = 0;
        return true;
    }

    @Override
    public boolean residual(int type) {
        residual.read(type, fieldPicture || around.field);
        return true;
    }

    @Override
    public void noResidual() {
        around.coded[around.cell] = 0;
        lastQpDelta = 0;
    }

    @Override
    public boolean endOfSlice() {
        return engine.terminate();
    }
}
