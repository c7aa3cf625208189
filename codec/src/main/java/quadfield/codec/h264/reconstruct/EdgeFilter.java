package quadfield.codec.h264.reconstruct;

import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.SliceData;
import quadfield.codec.h264.syntax.SliceHeader.Deblocking;
import quadfield.kernels.Deblock;
import quadfield.kernels.scalar.ScalarDeblock;

/** Applies a slice's deblocking controls: which edges are filtered, and with what thresholds (H.264 8.7 and 8.7.2.2). */
final class EdgeFilter {
    /** Below this indexA or indexB, no sample changes (table 8-16). */
    private static final int FIRST_ACTIVE_INDEX = 16;

    /** The edges that chroma shares with luma: 0 and 2. */
    private static final long CHROMA_EDGES = 0x0000_ffff_0000_ffffL;

    /** The kernels' thresholds by QP, under the current offsets. */
    private final int[] thresholds = new int[64];

    private Deblock kernel;
    private SliceData slices = new SliceData();
    private Deblocking controls = Deblocking.DEFAULT;
    private byte[] luma = new byte[0];
    private byte[] chroma = luma;
    private int[] owners = new int[0];
    private int[] qps = owners;
    private long chromaEdges;
    private int slice;

    /** Added to packed QPs, it sets the top bit of each byte whose QP is high enough for filtering. */
    private int activeBias;

    EdgeFilter(Deblock kernel) {
        this.kernel = kernel;
        tabulate();
    }

    void beginPicture(PictureRecord record, Deblock newKernel) {
        kernel = newKernel;
        slices = record.slices;
        luma = record.frame().picture.luma;
        chroma = record.frame().picture.chroma;
        owners = record.macroblocks().slice;
        qps = record.macroblocks().qp;
        chromaEdges = record.sps().hasChroma() ? CHROMA_EDGES : 0;
        slice = Macroblocks.LOST;
    }

    /** Takes the controls of a macroblock's slice. Returns false if it is lost, or the slice is not filtered. */
    boolean enterSliceOf(int cell) {
        int owner = owners[cell];
        if (owner == Macroblocks.LOST) {
            return false;
        }
        if (owner != slice) {
            slice = owner;
            Deblocking old = controls;
            controls = slices.get(owner - 1).header.deblocking();
            if (controls.offsetA() != old.offsetA() || controls.offsetB() != old.offsetB()) {
                tabulate();
            }
        }
        return controls.disableIdc() != Deblocking.OFF;
    }

    private void tabulate() {
        for (int qp = 0; qp <= 51; qp++) {
            thresholds[qp] = Math.max(0, Math.min(qp + controls.offsetA(), 51))
                    | Math.max(0, Math.min(qp + controls.offsetB(), 51)) << 8;
        }
        activeBias = 0x01_0101 * (0x80 - FIRST_ACTIVE_INDEX + Math.min(controls.offsetA(), controls.offsetB()));
    }

    /** The cell itself, or {@link Grid#UNAVAILABLE} if the edge with it is left alone. */
    int neighbour(int cell) {
        int owner = owners[cell];
        boolean filtered =
                owner == slice || (owner != Macroblocks.LOST && controls.disableIdc() != Deblocking.WITHIN_SLICE);
        return filtered ? cell : Grid.UNAVAILABLE;
    }

    /** Whether any QP of a macroblock or of its two neighbours lets the filter act. */
    boolean acts(int cell, int left, int top) {
        return (((qps[cell] + activeBias) | (qps[left] + activeBias) | (qps[top] + activeBias)) & 0x80_8080) != 0;
    }

    void vertical(long edges, int cell, int left, int lumaPos, int chromaPos, int stride) {
        if (edges != 0) {
            int inner = qps[cell];
            int outer = meanQps(cell, left);
            kernel.lumaVertical(luma, lumaPos, stride, edges, ofLuma(outer), ofLuma(inner));
            if ((edges & chromaEdges) != 0) {
                kernel.chromaVertical(chroma, chromaPos, stride, edges, ofChroma(outer), ofChroma(inner));
            }
        }
    }

    void horizontal(long edges, int cell, int top, int lumaPos, int chromaPos, int stride) {
        if (edges != 0) {
            int inner = qps[cell];
            int outer = meanQps(cell, top);
            kernel.lumaHorizontal(luma, lumaPos, stride, edges, ofLuma(outer), ofLuma(inner));
            if ((edges & chromaEdges) != 0) {
                kernel.chromaHorizontal(chroma, chromaPos, stride, edges, ofChroma(outer), ofChroma(inner));
            }
        }
    }

    /** One luma row of a left edge. */
    void lumaLine(int strength, int cell, int left, int pos) {
        ScalarDeblock.lumaLine(luma, pos, 1, strength, ofLuma(meanQps(cell, left)));
    }

    /** One chroma row of a left edge. */
    void chromaLine(int strength, int cell, int left, int pos) {
        if (chromaEdges != 0) {
            int both = ofChroma(meanQps(cell, left));
            ScalarDeblock.chromaLine(chroma, pos, 2, strength, both & 0xffff);
            ScalarDeblock.chromaLine(chroma, pos + 1, 2, strength, both >> 16);
        }
    }

    /** Each plane's mean, in the low six bits of its byte. */
    private int meanQps(int cell, int other) {
        return (qps[cell] + qps[other] + 0x01_0101) >> 1;
    }

    private int ofLuma(int packedQps) {
        return thresholds[packedQps & 63];
    }

    private int ofChroma(int packedQps) {
        return thresholds[packedQps >> 8 & 63] | thresholds[packedQps >> 16 & 63] << 16;
    }
}
