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

    private static final int EDGE_STRIDE = 16 * InterPredictor.MAX_RUN + 32;
    private static final int EDGE_CHROMA = (16 + 5) * EDGE_STRIDE;
    private static final Picture NO_PICTURE = new Picture(16, 16);

    private final Site site;
    private final byte[] edge = new byte[EDGE_CHROMA + (8 + 1) * EDGE_STRIDE];
    private final Picture[] pictures = new Picture[References.SLOTS];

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
            pictures[slot] = slot < references.count() ? references.frame(slot).picture : NO_PICTURE;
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
        int start = 0;
        int margin = Picture.BORDER;
        if (structure != Structure.FRAME) {
            // The chroma rows of the two fields do not lie midway between each other (table 8-10).
            chromaY += 2 * (site.structure - structure);
            start = Structure.parity(structure) * site.frameStride;
            margin = 0; // The border repeats the frame's edge, not the field's.
        }
        int column = x >> 2;
        int row = y >> 2;
        Picture reference = finished(id, row + height + 4);
        int room = (column - 2 + Picture.BORDER)
                | (site.width + Picture.BORDER - column - width - 3)
                | (row - 2 + margin)
                | (site.rows() + margin - row - height - 3);
        byte[] lumaPlane = reference.luma;
        byte[] chromaPlane = reference.chroma;
        int sourceStride = site.stride;
        int lumaFrom = site.lumaOrigin + start + row * sourceStride + column;
        int chromaFrom = site.chromaOrigin + start + (chromaY >> 3) * sourceStride + 2 * (x >> 3);
        if (room < 0) {
            fetch(reference, start, column, row, chromaY >> 3, width, height);
            lumaPlane = edge;
            chromaPlane = edge;
            sourceStride = EDGE_STRIDE;
            lumaFrom = 2 * EDGE_STRIDE + 2;
            chromaFrom = EDGE_CHROMA;
        }
        interpolation.luma(luma, lumaPos, stride, lumaPlane, lumaFrom, sourceStride, width, height, x & 3, y & 3);
        if (hasChroma) {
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

    /** Copies to {@link #edge} the source of a block that reaches beyond the border. */
    private void fetch(Picture reference, int start, int column, int row, int chromaRow, int width, int height) {
        Borders.fetch(
                edge,
                0,
                EDGE_STRIDE,
                reference.luma,
                site.lumaOrigin + start,
                site.stride,
                site.width,
                site.rows(),
                column - 2,
                row - 2,
                width + 5,
                height + 5,
                1);
        Borders.fetch(
                edge,
                EDGE_CHROMA,
                EDGE_STRIDE,
                reference.chroma,
                site.chromaOrigin + start,
                site.stride,
                site.width / 2,
                site.rows() / 2,
                column >> 1,
                chromaRow,
                width / 2 + 1,
                height / 2 + 1,
                2);
    }

    /** A reference's samples, once they are final beside so many rows of the macroblock. */
    Picture finishedTo(int id, int rows) {
        return finished(id, site.y + rows);
    }

    /** A reference's samples, once so many rows of its frame or field are final. */
    private Picture finished(int id, int rows) {
        int frameRows = Math.max(References.structure(id) == Structure.FRAME ? rows : 2 * rows, 2);
        if (frameRows > ready[id]) {
            await(id, frameRows);
        }
        return pictures[References.slot(id)];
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
