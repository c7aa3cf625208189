package quadfield.codec.mpeg4.entropy;

import org.jspecify.annotations.Nullable;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.CodeTable;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.mpeg4.picture.Macroblocks;
import quadfield.codec.mpeg4.picture.Residual;
import quadfield.codec.mpeg4.syntax.Layer;
import quadfield.codec.mpeg4.syntax.Layer.Layout;
import quadfield.codec.mpeg4.syntax.Matrices;
import quadfield.codec.mpeg4.syntax.Scans;
import quadfield.kernels.Idct;

/** Reads the blocks of a macroblock (6.2.7) into a picture's residual, predicted and dequantised (7.4). */
final class TextureReader {
    private final BitReader in;
    private final Layout layout;
    private final @Nullable Matrices matrices;
    private final EventTable intraEvents;
    private final EventTable interEvents;
    private final IntraPredictor predictor;

    TextureReader(BitReader in, Layer layer) {
        this.in = in;
        layout = layer.tools().layout();
        matrices = layer.tools().matrices();
        intraEvents = EventTable.of(layout, true);
        interEvents = EventTable.of(layout, false);
        predictor = new IntraPredictor(layer.columns());
    }

    void readInter(Residual residual, int macroblock, int mode, int quant) {
        residual.open(macroblock);
        int[] list = residual.coefficients;
        int end = residual.size;
        int upperEnd = end;
        int lowerEnd = end;
        int scale = matrices == null ? 2 * quant : 1;
        int offset = matrices == null ? Quantiser.offset(quant) : 0;
        for (int pattern = mode << 26; pattern != 0; ) {
            int block = Integer.numberOfLeadingZeros(pattern);
            pattern ^= Integer.MIN_VALUE >>> block;
            int start = end;
            end = readLevels(interEvents, Scans.ZIGZAG, 0, scale, offset, (block & 1) * Idct.SECOND, list, end);
            if (matrices != null) {
                end = Quantiser.weightedInter(list, start, end, quant, matrices.inter());
            }
            // Arithmetic, since which blocks are coded is beyond any branch predictor.
            upperEnd += (end - upperEnd) & (block - 2) >> 31;
            lowerEnd += (end - lowerEnd) & (block - 4) >> 31;
        }
        residual.bounds[4 * macroblock + 1] = upperEnd;
        residual.bounds[4 * macroblock + 2] = lowerEnd;
        residual.bounds[4 * macroblock + 3] = end;
        residual.size = end;
    }

    /**
     * Reads an intra macroblock, which may be predicted from those from {@code first} on.
     *
     * @param differentials the DC differentials, six to a macroblock from {@code first} on, if another partition held them
     */
    void readIntra(
            Macroblocks macroblocks,
            Residual residual,
            int macroblock,
            int first,
            int mode,
            int @Nullable [] differentials) {
        residual.open(macroblock);
        predictor.beginMacroblock(macroblocks, macroblock, first);
        int quant = macroblocks.quants[macroblock];
        for (int block = 0; block < 6; block++) {
            int dc = 0;
            if ((mode & Mode.DC_APART) != 0) {
                dc = differentials == null ? readDc(block) : differentials[6 * (macroblock - first) + block];
            }
            residual.size = readIntraBlock(residual.coefficients, residual.size, block, mode, quant, dc);
            residual.bounds[4 * macroblock + 1 + (block >> 1)] = residual.size;
        }
    }

    /** Reads a DC differential (7.4.1.1); with the short header, the level itself. */
    int readDc(int block) {
        if (layout == Layout.SHORT_HEADER) {
            int level = SyntaxException.check("intra_dc_coefficient", in.bits(8), 1, 255);
            return level == 255 ? 128 : level;
        }
        long window = in.window();
        int entry = block < 4 ? Code.LUMA_DC_SIZE.entry(window) : Code.CHROMA_DC_SIZE.entry(window);
        int size = CodeTable.value(entry);
        window <<= CodeTable.length(entry);
        in.skip(CodeTable.length(entry) + size);
        if (size > 8 && !in.flag()) {
            throw new SyntaxException("the marker bit after a DC differential is 0");
        }
        int bits = (int) (window >>> 32 >>> (32 - size));
        return bits - ((1 << size) - 1 & (int) (~window >> 63));
    }

    /** Moves back over one block of reversible codes, which starts no earlier than bit {@code start}. */
    void skipBlockBackwards(int start) {
        byte[] data = in.data();
        // Both tables give each code the same length and the same last flag.
        int event = interEvents.endingAt(data, start, in.position());
        boolean valid = (event & EventTable.LAST) != 0;
        for (int count = 1; valid && count <= 64; count++) {
            in.seek(in.position() - EventTable.length(event));
            event = interEvents.endingAt(data, start, in.position());
            if (in.position() == start || (event & EventTable.LAST) != 0) {
                return;
            }
            valid = event != 0;
        }
        throw new SyntaxException("a coefficient code is invalid");
    }

    private int readIntraBlock(int[] list, int start, int block, int mode, int quant, int differential) {
        boolean fromAbove = predictor.beginBlock(block);
        boolean predicted = (mode & Mode.AC_PREDICTION) != 0;
        int marks = (block & 1) * Idct.SECOND;
        int end = start;
        if (Mode.isCoded(mode, block)) {
            byte[] scan = !predicted ? Scans.ZIGZAG : fromAbove ? Scans.HORIZONTAL : Scans.VERTICAL;
            end = readLevels(intraEvents, scan, (mode & Mode.DC_APART) == 0 ? 0 : 1, 1, 0, marks, list, start);
        }
        int inner = predictor.takeEdges(list, start, end);
        int dc = layout == Layout.SHORT_HEADER
                ? 8 * differential
                : predictor.predictDc(differential, Quantiser.dcScaler(quant, block < 4));
        if (predicted) {
            predictor.predictAc(quant);
        }
        int withRow = predictor.appendRow(list, inner, marks);
        end = predictor.appendColumn(list, withRow, marks, quant);
        if (matrices == null) {
            Quantiser.uniform(list, start, end, quant);
        } else {
            Quantiser.weightedIntra(list, start, end, quant, matrices.intra());
        }
        list[end] = dc << 16 | marks | (withRow == inner ? Idct.ALONE : 0);
        return end + 1;
    }

    /** Appends a block's levels from scan position {@code index} on, each magnitude scaled and offset. */
    private int readLevels(
            EventTable table, byte[] scan, int index, int scale, int offset, int marks, int[] list, int end) {
        byte[] data = in.data();
        int position = in.position();
        int event;
        do {
            // Running past the packet is safe until the check below: the zeros after it are no code.
            long window = BitReader.window(data, position);
            event = table.common(window);
            int sign = (int) (window << EventTable.length(event) - 1 >> 63);
            if (event == 0) {
                in.seek(position);
                event = table.rare(window, layout);
                sign = event >> 31;
                event = Math.abs(event >> 16) << 16 | event & 0xffff;
            }
            position += EventTable.length(event);
            index += EventTable.run(event);
            if (index > 63) {
                in.seek(position);
                throw new SyntaxException("a block has more than 64 coefficients");
            }
            list[end++] = Quantiser.withSign((event >> 16) * scale + offset, sign) << 16 | marks | scan[index++];
        } while ((event & EventTable.LAST) == 0);
        in.seek(position);
        return end;
    }
}
