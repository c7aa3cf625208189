package quadfield.codec.h264.entropy;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quadfield.codec.bits.BitReader;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.syntax.SliceHeader;

/**
 * The growing end of a picture's coefficient list, which both entropy coders append to. It also
 * does the DC transforms (H.264 8.5.10 and 8.5.11), so that the pixel stage sees only plain blocks.
 */
final class Coefficients {
    int[] entries = new int[0];
    int count;

    /** The table of {@link Scaling}. */
    int[] scales = new int[0];

    private final int[] dc = new int[16];
    private @Nullable Scaling scaling;
    private int first;
    private int lumaCount;
    private int scan;
    private int qps;
    private boolean intra;

    void beginPicture() {
        count = 0;
    }

    void beginSlice(SliceHeader header) {
        if (scaling == null || !scaling.serves(header.sps(), header.pps())) {
            scaling = new Scaling(header.sps(), header.pps());
            scales = scaling.table;
        }
    }

    /** Starts a macroblock, with QPs packed as in {@link Macroblocks#qp}. */
    void beginMacroblock(Macroblocks macroblocks, int newQps, boolean isIntra, boolean field) {
        entries = macroblocks.roomAfter(count);
        first = count;
        qps = newQps;
        intra = isIntra;
        scan = field ? Scaling.FIELD : 0;
    }

    void endLuma() {
        lumaCount = count - first;
    }

    /** Drops what was read of the macroblock. */
    void discard() {
        count = first;
        lumaCount = 0;
    }

    void endMacroblock(Macroblocks macroblocks, int cell) {
        macroblocks.firstCoefficient[cell] = first;
        macroblocks.coefficientCounts[cell] = lumaCount | (count - first - lumaCount) << 16;
    }

    private int qp(int plane) {
        return qps >> 8 * plane & 0xff;
    }

    int row4x4(int plane) {
        return scan + Scaling.row4x4(plane, intra, qp(plane));
    }

    int row8x8() {
        return scan + Scaling.row8x8(intra, qp(0));
    }

    int rowOfLumaDc() {
        return scan + Scaling.LUMA_DC;
    }

    /** The left shift that a plane's levels need before scaling. */
    int shift(int plane) {
        return qp(plane) / 6;
    }

    /** The place of a luma block's first sample, by its raster number. */
    static int lumaPlace(int block) {
        return (block & 12) << 4 | (block & 3) << 2;
    }

    /** The place of a chroma block's first Cb sample. */
    static int chromaPlace(int block) {
        return (block & 2) << 5 | (block & 1) << 3;
    }

    /** Replaces the luma DC levels from {@code from} on by each block's DC coefficient. */
    void transformLumaDc(int from) {
        Arrays.fill(dc, 0);
        for (int i = from; i < count; i++) {
            dc[(entries[i] >> 2 & 12) | (entries[i] & 3)] = entries[i] >> 16;
        }
        for (int i = 0; i < 4; i++) {
            hadamard(4 * i, 1);
        }
        for (int i = 0; i < 4; i++) {
            hadamard(i, 4);
        }
        int scale = Scaling.dcScale(scales[row4x4(0)]) << shift(0);
        count = from;
        for (int block = 0; block < 16; block++) {
            append((dc[block] * scale + 32) >> 6, lumaPlace(block));
        }
    }

    private void hadamard(int at, int step) {
        int sum01 = dc[at] + dc[at + step];
        int difference01 = dc[at] - dc[at + step];
        int sum23 = dc[at + 2 * step] + dc[at + 3 * step];
        int difference23 = dc[at + 2 * step] - dc[at + 3 * step];
        dc[at] = sum01 + sum23;
        dc[at + step] = sum01 - sum23;
        dc[at + 2 * step] = difference01 - difference23;
        dc[at + 3 * step] = difference01 + difference23;
    }

    /** Replaces the DC levels of plane 1 (Cb) or 2 (Cr) from {@code from} on by each block's DC coefficient. */
    void transformChromaDc(int from, int plane) {
        int topLeft = 0;
        int topRight = 0;
        int bottomLeft = 0;
        int bottomRight = 0;
        for (int i = from; i < count; i++) {
            int level = entries[i] >> 16;
            int right = (entries[i] & 1) == 0 ? level : -level;
            int lowerSign = 1 - (entries[i] & 2);
            topLeft += level;
            topRight += right;
            bottomLeft += level * lowerSign;
            bottomRight += right * lowerSign;
        }
        int scale = Scaling.dcScale(scales[row4x4(plane)]) << shift(plane);
        count = from;
        append(topLeft * scale >> 5, chromaPlace(0) + plane - 1);
        append(topRight * scale >> 5, chromaPlace(1) + plane - 1);
        append(bottomLeft * scale >> 5, chromaPlace(2) + plane - 1);
        append(bottomRight * scale >> 5, chromaPlace(3) + plane - 1);
    }

    private void append(int value, int place) {
        entries[count++] = value << 16 | place;
    }

    /** Reads a PCM macroblock's samples, and stores chroma interleaved. */
    void readPcm(BitReader in, boolean hasChroma) {
        in.align();
        for (int i = 0; i < Macroblocks.PCM_LUMA_INTS; i++) {
            entries[count++] = Integer.reverseBytes(in.bits(32));
        }
        endLuma();
        if (hasChroma) {
            int cb = in.position() / 8;
            in.skip(8 * 128);
            byte[] data = in.data();
            for (int i = cb; i < cb + 64; i += 2) {
                entries[count++] =
                        (data[i] & 0xff) | (data[i + 64] & 0xff) << 8 | (data[i + 1] & 0xff) << 16 | data[i + 65] << 24;
            }
        }
    }
}
