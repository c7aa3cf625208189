package quadfield.codec.h264.reconstruct;

import quadfield.codec.h264.picture.Mb;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.syntax.Structure;
import quadfield.kernels.Picture;

/**
 * Where the current macroblock's samples lie (H.264 6.4.1). A macroblock of a field, whether of a
 * field picture or of an MBAFF pair, is just one with twice the stride.
 */
final class Site {
    byte[] luma = new byte[0];
    byte[] chroma = luma;
    int lumaPos;
    int chromaPos;
    int stride;

    /** The first luma sample's coordinates, in the frame or field that the macroblock belongs to. */
    int x;

    int y;

    /** The {@link Structure} of that frame or field. */
    int structure;

    /** Whether it is a field macroblock of an MBAFF frame. */
    boolean fieldOfPair;

    // All frames that a picture reads are laid out like its own.
    int frameStride;
    int lumaOrigin;
    int chromaOrigin;
    int width;

    private int frameHeight;
    private int pictureStructure;

    void beginPicture(PictureRecord record) {
        Picture picture = record.frame().picture;
        luma = picture.luma;
        chroma = picture.chroma;
        frameStride = picture.stride;
        lumaOrigin = picture.lumaAt(0, 0);
        chromaOrigin = picture.chromaAt(0, 0);
        width = picture.width;
        frameHeight = picture.height;
        pictureStructure = record.structure;
    }

    /** The luma rows of the frame or field that the macroblock belongs to. */
    int rows() {
        return structure == Structure.FRAME ? frameHeight : frameHeight >> 1;
    }

    /** Moves to another macroblock of the same row and kind. */
    void moveAlong(int column) {
        int distance = 16 * column - x;
        x += distance;
        lumaPos += distance;
        chromaPos += distance;
    }

    /** Moves to the macroblock of this type in a column and row of the picture's grid. */
    void moveTo(int column, int row, int type) {
        fieldOfPair = (type & Mb.FIELD) != 0;
        structure = fieldOfPair ? Structure.TOP + (row & 1) : pictureStructure;
        stride = structure == Structure.FRAME ? frameStride : 2 * frameStride;
        x = 16 * column;
        y = 16 * (fieldOfPair ? row >> 1 : row);
        int start = x + (structure == Structure.BOTTOM ? frameStride : 0);
        lumaPos = lumaOrigin + start + y * stride;
        chromaPos = chromaOrigin + start + (y >> 1) * stride;
    }
}
