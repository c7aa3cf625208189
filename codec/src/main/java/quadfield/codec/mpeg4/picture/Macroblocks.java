package quadfield.codec.mpeg4.picture;

import org.jspecify.annotations.Nullable;
import quadfield.codec.DecodedFrame;
import quadfield.kernels.BlockMotion;

/** The modes and vectors of a picture, in raster order. They stay with its frame, for the repair of later ones. */
public final class Macroblocks {
    /** The kind of a macroblock of which nothing arrived. Any other has one of the next two flags. */
    public static final int LOST = 0;

    public static final int INTER = 1;
    public static final int INTRA = 2;
    public static final int FOUR_VECTORS = 4;

    /** It has coefficients in the picture's {@link Residual}. */
    public static final int CODED = 8;

    /** Its texture was lost: it has only its vectors, or only its DC values. */
    public static final int BARE = 16;

    public final int columns;
    public final int rows;
    public final byte[] kinds;
    public final byte[] quants;

    /** For each luma block, four to a macroblock, {@code y << 16 | x & 0xffff} in half samples; 0 if intra. */
    public final int[] vectors;

    /** The motion with the vectors that concealment chose, if the picture had holes. */
    public @Nullable BlockMotion repaired;

    public Macroblocks(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        kinds = new byte[columns * rows];
        quants = new byte[columns * rows];
        vectors = new int[4 * columns * rows];
    }

    /** Those of a frame, which gets them on first use. */
    public static Macroblocks of(DecodedFrame frame) {
        if (frame.attachment() instanceof Macroblocks known) {
            return known;
        }
        Macroblocks created = new Macroblocks(frame.picture.width / 16, frame.picture.height / 16);
        frame.attach(created);
        return created;
    }

    public static int x(int vector) {
        return (short) vector;
    }

    public static int y(int vector) {
        return vector >> 16;
    }

    public void setVectors(int macroblock, int vector) {
        int at = 4 * macroblock;
        vectors[at] = vector;
        vectors[at + 1] = vector;
        vectors[at + 2] = vector;
        vectors[at + 3] = vector;
    }
}
