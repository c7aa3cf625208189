package quadfield.codec.h264.reconstruct;

import java.util.Arrays;
import quadfield.codec.DecodedFrame;
import quadfield.codec.Progress;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.syntax.Structure;
import quadfield.kernels.Borders;
import quadfield.kernels.Interpolation;
import quadfield.kernels.Picture;

/** Predicts a partition from one reference (H.264 8.4.2.2), waiting until the rows that it needs are final. */
final class ReferenceSampler {
    /** Once it has to sleep, a worker lets its reference get this many rows ahead, so that it does not wake for every one. */
    private static final int HEAD_START = 64;

    private static final int EDGE_STRIDE = 48;
    private static final byte[] NO_PLANE = new byte[0];

    private final Site site;
    private final byte[] edge = new byte[EDGE_STRIDE * 23];
    private final byte[][] lumaPlanes = new byte[References.SLOTS][];
    private final byte[][] chromaPlanes = new byte[References.SLOTS][];

    /** For each id, the frame rows known to be final. */
    private final int[] ready = new int[References.IDS];

    private References references = new References();
    private Interpolation interpolation;
    private boolean hasChroma;

    ReferenceSampler(Site site, Interpolation interpolation) {
        this.site = site;
        this.interpolation = interpolation;
    }

    void beginPicture(References newReferences, Interpolation kernel, boolean chroma) {
        references = newReferences;
        interpolation = kernel;
        hasChroma = chroma;
        Arrays.fill(ready, 0);
        for (int slot = 0; slot < References.SLOTS; slot++) {
            lumaPlanes[slot] = slot < references.count() ? references.frame(slot).picture.luma : NO_PLANE;
            chromaPlanes[slot] = slot < references.count() ? references.frame(slot).picture.chroma : NO_PLANE;
        }
    }

    /** Predicts the partition at (left, top) of the macroblock into two planes that share a stride. */
    void predict(
            long motion,
            int left,
            int top,
            int width,
            int height,
            byte[] luma,
            int lumaPos,
            byte[] chroma,
            int chromaPos,
            int stride) {
        int id = Motion.id(motion);
        int structure = References.structure(id);
        // In quarter luma samples, which are eighth chroma samples.
        int x = 4 * (site.x + left) + Motion.x(motion);
        int y = 4 * (site.y + top) + Motion.y(motion);
        int chromaY = y;
        int rowsNeeded = (y >> 2) + height + 4;
        int start = 0;
        int margin = Picture.BORDER;
        int rows = site.frameHeight;
        if (structure != Structure.FRAME) {
            // The chroma rows of the two fields do not lie midway between each other (table 8-10).
            chromaY += 2 * (site.structure - structure);
            rowsNeeded *= 2;
            start = Structure.parity(structure) * site.frameStride;
            margin = 0; // The border repeats the frame's edge, not the field's.
            rows /= 2;
        }
        if (Math.max(rowsNeeded, 2) > ready[id]) {
            await(id, Math.max(rowsNeeded, 2));
        }
        byte[] lumaPlane = lumaPlanes[References.slot(id)];
        byte[] chromaPlane = chromaPlanes[References.slot(id)];
        int column = x >> 2;
        int row = y >> 2;
        int room = (column - 2 + Picture.BORDER)
                | (site.width + Picture.BORDER - column - width - 3)
                | (row - 2 + margin)
                | (rows + margin - row - height - 3);
        int lumaFrom = site.lumaOrigin + start + row * site.stride + column;
        int chromaFrom = site.chromaOrigin + start + (chromaY >> 3) * site.stride + 2 * (x >> 3);
        int sourceStride = site.stride;
        if (room < 0) {
            Borders.fetch(
                    edge,
                    0,
                    EDGE_STRIDE,
                    lumaPlane,
                    site.lumaOrigin + start,
                    site.stride,
                    site.width,
                    rows,
                    column - 2,
                    row - 2,
                    width + 5,
                    height + 5,
                    1);
            lumaPlane = edge;
            lumaFrom = 2 * EDGE_STRIDE + 2;
            sourceStride = EDGE_STRIDE;
        }
        interpolation.luma(luma, lumaPos, stride, lumaPlane, lumaFrom, sourceStride, width, height, x & 3, y & 3);
        if (hasChroma) {
            if (room < 0) {
                Borders.fetch(
                        edge,
                        0,
                        EDGE_STRIDE,
                        chromaPlane,
                        site.chromaOrigin + start,
                        site.stride,
                        site.width / 2,
                        rows / 2,
                        x >> 3,
                        chromaY >> 3,
                        width / 2 + 1,
                        height / 2 + 1,
                        2);
                chromaPlane = edge;
                chromaFrom = 0;
            }
            interpolation.chroma(
                    chroma,
                    chromaPos,
                    stride,
                    chromaPlane,
                    chromaFrom,
                    sourceStride,
                    width,
                    height >> 1,
                    x & 7,
                    chromaY & 7);
        }
    }

    private void await(int id, int rows) {
        DecodedFrame frame = references.frame(References.slot(id));
        int known = Progress.DONE;
        for (int parity = 0; parity < 2; parity++) {
            if ((References.structure(id) >> parity & 1) != 0) {
                Progress progress = frame.rows(parity);
                int now = progress.get();
                known = Math.min(known, now >= rows ? now : progress.await(rows + HEAD_START));
            }
        }
        ready[id] = known;
    }
}
