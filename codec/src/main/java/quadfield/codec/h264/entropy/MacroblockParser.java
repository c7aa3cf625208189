package quadfield.codec.h264.entropy;

import quadfield.codec.h264.picture.Mb;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.Slice;
import quadfield.codec.h264.syntax.SliceHeader;

/** The macroblock layer (H.264 7.3.5): one copy for both entropy coders, and for frames, fields and MBAFF. */
final class MacroblockParser {
    /** Whether any macroblock of the slice has lost its residual. */
    boolean residualLost;

    private final Neighbourhood around;
    private final Coefficients coefficients;
    private final MotionPredictor predictor;
    private final IntraParser intra;
    private final InterParser inter;
    private int firstIntraType;
    private boolean transform8x8Mode;
    private boolean fieldPicture;
    private int cbOffset;
    private int crOffset;

    /** The running QPs, packed as in the record. */
    private int qps;

    MacroblockParser(Neighbourhood around, Coefficients coefficients, MotionPredictor predictor) {
        this.around = around;
        this.coefficients = coefficients;
        this.predictor = predictor;
        intra = new IntraParser(around);
        inter = new InterParser(around, predictor);
    }

    void beginSlice(PictureRecord record, Slice slice) {
        SliceHeader header = slice.header;
        firstIntraType = header.type() == SliceHeader.P
                ? SyntaxReader.INTRA_IN_P
                : header.type() == SliceHeader.B ? SyntaxReader.INTRA_IN_B : 0;
        transform8x8Mode = header.pps().transform8x8Mode();
        fieldPicture = header.isField();
        cbOffset = header.pps().cbQpIndexOffset();
        crOffset = header.pps().crQpIndexOffset();
        qps = packQps(header.qp());
        residualLost = false;
        coefficients.beginSlice(header);
        intra.beginSlice(header);
        inter.beginSlice(record, slice);
    }

    private int packQps(int qp) {
        return qp | Scaling.chromaQp(qp, cbOffset) << 8 | Scaling.chromaQp(qp, crOffset) << 16;
    }

    void skip(SyntaxReader reader) {
        reader.noResidual();
        store(inter.skip(), qps);
    }

    void parse(SyntaxReader reader) {
        int mbType = reader.mbType();
        int type;
        if (mbType < firstIntraType) {
            type = inter.parse(reader, mbType) | reader.codedBlockPattern(false);
            boolean asks = transform8x8Mode && (type & Mb.TRANSFORM_8X8) != 0 && (type & Mb.CBP_LUMA) != 0;
            if (!asks || !reader.transformSize8x8Flag()) {
                type &= ~Mb.TRANSFORM_8X8;
            }
        } else {
            predictor.field.setIntra(around.cell, around.field);
            if (mbType - firstIntraType == SyntaxReader.I_PCM) {
                pcm(reader);
                return;
            }
            type = intra.parse(reader, mbType - firstIntraType);
            if ((type & Mb.INTRA_NXN) != 0) {
                type |= reader.codedBlockPattern(true);
            }
        }
        if ((type & (Mb.CBP | Mb.INTRA_16X16)) == 0) {
            reader.noResidual();
        } else {
            type = residual(reader, type);
        }
        store(type, qps);
    }

    private int residual(SyntaxReader reader, int type) {
        int delta = reader.mbQpDelta();
        if (delta != 0) {
            qps = packQps(((qps & 0xff) + delta + 52) % 52);
        }
        coefficients.beginMacroblock(around.macroblocks, qps, (type & Mb.INTRA) != 0, fieldPicture || around.field);
        return endResidual(type, reader.residual(type));
    }

    private void pcm(SyntaxReader reader) {
        coefficients.beginMacroblock(around.macroblocks, qps, true, false);
        store(endResidual(Mb.INTRA | Mb.PCM | Mb.CBP_LUMA | Mb.CBP_CHROMA_AC, reader.pcm()), packQps(0));
    }

    private int endResidual(int type, boolean arrived) {
        if (!arrived) {
            coefficients.discard();
            residualLost = true;
        }
        coefficients.endMacroblock(around.macroblocks, around.cell);
        return arrived ? type : type | Mb.RESIDUAL_LOST;
    }

    private void store(int type, int packedQps) {
        int cell = around.cell;
        around.types[cell] = around.field ? type | Mb.FIELD : type;
        around.macroblocks.qp[cell] = packedQps;
    }
}
