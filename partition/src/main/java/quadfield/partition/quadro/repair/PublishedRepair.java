package quadfield.partition.quadro.repair;

import quadfield.kernels.BlockMotion;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/**
 * The repair of Wang et al. (2005). TL is replaced from the last TL along that field's vectors, unless TR
 * is lost too. Any other sample is the mean of the opposite pair of neighbours that differ least. Where no
 * other field is left, which they did not treat, a field is replaced as TL is.
 */
public final class PublishedRepair implements FieldRepair {
    private static final int TOP_RIGHT = 2;

    /** One neighbour of each opposite pair, as x and y. */
    private static final int[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

    @Override
    public void repair(DamagedFrame frame, int field, Kernels kernels) {
        Shot last = frame.past.isEmpty() ? null : frame.past.get(0);
        BlockMotion motion = last == null ? null : last.motion().get();
        Predictor predictor = new Predictor(kernels);
        for (int cell = 0; cell < frame.holes.length; cell++) {
            if (!frame.isHole(cell, field)) {
                continue;
            }
            int sources = frame.arrived[cell] | frame.adopted[cell];
            boolean temporal = sources == 0 || (field == 0 && (frame.holes[cell] & TOP_RIGHT) == 0);
            if (temporal && last != null && motion != null) {
                replace(frame, field, cell, motion, predictor);
            } else {
                for (int component = 0; component < Plane.COMPONENTS; component++) {
                    interpolate(frame, field, cell, component, sources);
                }
            }
        }
    }

    private static void replace(DamagedFrame frame, int field, int cell, BlockMotion motion, Predictor predictor) {
        Picture last = frame.past.get(0).fields()[field];
        for (int block = 0; block < 16; block++) {
            int column = cell % frame.columns * 4 + (block & 3);
            int row = cell / frame.columns * 4 + (block >> 2);
            predictor.predict(last, 4 * column, 4 * row, 4, motion.x(column, row, 0) / 2, motion.y(column, row, 0) / 2);
            predictor.store(frame.shot.fields()[field], 4 * column, 4 * row, 4);
        }
    }

    private static void interpolate(DamagedFrame frame, int field, int cell, int component, int sources) {
        Plane[] planes = Plane.of(frame.shot.fields(), component);
        int side = planes[field].side();
        for (int i = 0; i < side * side; i++) {
            int x = cell % frame.columns * side + i % side;
            int y = cell / frame.columns * side + i / side;
            int value = Plane.GREY;
            int least = Integer.MAX_VALUE;
            for (int[] direction : DIRECTIONS) {
                int source = field ^ (direction[0] & 1) ^ (direction[1] & 1) << 1;
                if ((sources >> source & 1) != 0) {
                    int column = 2 * x + (field & 1);
                    int row = 2 * y + (field >> 1);
                    int a = sample(frame, planes, source, cell, column - direction[0], row - direction[1]);
                    int b = sample(frame, planes, source, cell, column + direction[0], row + direction[1]);
                    value = Math.abs(a - b) < least ? (a + b + 1) >> 1 : value;
                    least = Math.min(least, Math.abs(a - b));
                }
            }
            planes[field].set(x, y, value);
        }
    }

    /** The sample at a place in the frame; or, outside the picture or in a hole, the nearest one in the cell. */
    private static int sample(DamagedFrame frame, Plane[] planes, int source, int cell, int column, int row) {
        Plane plane = planes[source];
        int side = plane.side();
        int x = Math.max(0, Math.min(column >> 1, frame.columns * side - 1));
        int y = Math.max(0, Math.min(row >> 1, frame.rows * side - 1));
        int there = y / side * frame.columns + x / side;
        if (((frame.arrived[there] | frame.adopted[there]) >> source & 1) == 0) {
            int left = cell % frame.columns * side;
            int top = cell / frame.columns * side;
            x = Math.max(left, Math.min(x, left + side - 1));
            y = Math.max(top, Math.min(y, top + side - 1));
        }
        return plane.get(x, y);
    }
}
