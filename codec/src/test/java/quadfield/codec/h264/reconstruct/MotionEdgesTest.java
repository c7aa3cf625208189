package quadfield.codec.h264.reconstruct;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.MotionField;

/** Holds the bit arithmetic equal to the rule of H.264 8.7.2.1, applied block by block. */
class MotionEdgesTest {
    private static final int[] PARTITIONS = {1, 2, 2, 4, 16};
    private static final int OWN = 1;
    private static final int OTHER = 2;

    @Property(seed = "1", tries = 4000)
    void agreesWithTheStandard(@ForAll long seed, @ForAll boolean field) {
        Random random = new Random(seed);
        MotionField motion = new MotionField(new Grid(4, 4));
        motion.clear();
        int centre = random.nextBoolean() ? 0 : random.nextInt(-8000, 8000);
        fill(motion, OWN, centre, random);
        fill(motion, OTHER, centre, random);
        MotionEdges edges = new MotionEdges();
        edges.beginPicture(motion);
        edges.setField(field);

        assertEquals(expected(motion, field, 4, 1), edges.vertical(motion.layout[OWN], motion.layout[OTHER]));
        assertEquals(expected(motion, field, 1, 4), edges.horizontal(motion.layout[OWN], motion.layout[OTHER]));
    }

    /** Few pictures, and vectors about as far apart as the limits, so that every outcome is common. */
    private static void fill(MotionField motion, int cell, int centre, Random random) {
        int shape = random.nextInt(PARTITIONS.length);
        int start = motion.allocate(cell, shape, false);
        for (int partition = 0; partition < PARTITIONS[shape]; partition++) {
            int lists = random.nextInt(1, 4);
            for (int list = 0; list < 2; list++) {
                long reference = Motion.reference(random.nextInt(3), random.nextInt(8) == 0 ? 7 : 3);
                int vector = Motion.vector(centre + random.nextInt(-3, 3), random.nextInt(-2, 3) - centre);
                motion.entries[start + 2 * partition + list] = (lists >> list & 1) == 0
                        ? Motion.NONE
                        : Motion.withVector(reference, vector) | Motion.difference(random.nextInt(200), 5);
            }
        }
    }

    private static long expected(MotionField motion, boolean field, int along, int across) {
        long moved = 0;
        for (int i = 0; i < 16; i++) {
            int edge = i / 4;
            int q = i % 4 * along + edge * across;
            int cell = edge == 0 ? OTHER : OWN;
            int p = edge == 0 ? q + 3 * across : q - across;
            boolean alike = false;
            for (int swap = 0; swap < 2; swap++) {
                alike |= near(motion.get(cell, p, 0), motion.get(OWN, q, swap), field)
                        && near(motion.get(cell, p, 1), motion.get(OWN, q, 1 - swap), field);
            }
            moved |= alike ? 0 : 1L << 4 * i;
        }
        return moved;
    }

    private static boolean near(long p, long q, boolean field) {
        return Motion.id(p) == Motion.id(q)
                && Math.abs(Motion.x(p) - Motion.x(q)) < 4
                && Math.abs(Motion.y(p) - Motion.y(q)) < (field ? 2 : 4);
    }
}
