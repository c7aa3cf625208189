package quadfield.kernels;

/**
 * A picture's motion in the form that concealment works on: up to two vectors for each 8x8 block,
 * whatever the codec's own partitions were.
 *
 * <p>Vectors are in quarter luma samples. A vector names its reference by distance: the picture's
 * time less the reference's, so positive for the past. Distance 0 means no vector.
 */
public final class BlockMotion {
    public final int columns;
    public final int rows;

    private final int[] vectors;
    private final int[] distances;

    /** Creates the motion of a picture with so many 8x8 blocks, none of which has a vector. */
    public BlockMotion(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        vectors = new int[2 * columns * rows];
        distances = new int[2 * columns * rows];
    }

    public int x(int column, int row, int list) {
        return (short) vectors[index(column, row, list)];
    }

    public int y(int column, int row, int list) {
        return vectors[index(column, row, list)] >> 16;
    }

    public int distance(int column, int row, int list) {
        return distances[index(column, row, list)];
    }

    /** Whether the block has no vector: it is intra, or lost and not yet repaired. */
    public boolean isIntra(int column, int row) {
        return distance(column, row, 0) == 0 && distance(column, row, 1) == 0;
    }

    public void set(int column, int row, int list, int x, int y, int distance) {
        int index = index(column, row, list);
        vectors[index] = (x & 0xffff) | y << 16;
        distances[index] = distance;
    }

    private int index(int column, int row, int list) {
        return 2 * (row * columns + column) + list;
    }
}
