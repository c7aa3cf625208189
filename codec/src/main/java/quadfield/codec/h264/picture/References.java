package quadfield.codec.h264.picture;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quadfield.codec.DecodedFrame;
import quadfield.codec.h264.syntax.Structure;

/**
 * The frames that a picture may read, as they were marked when it was coded. It holds them until
 * {@link #clear}, so the header stage can run ahead and mark them otherwise.
 *
 * <p>Each frame has a slot. A frame or one of its fields has the id {@code slot << 2 | structure},
 * which is never 0, and is the same in all lists of all slices of the picture.
 */
public final class References {
    /** Sixteen references, and a few frames that serve only concealment. */
    public static final int SLOTS = 20;

    public static final int IDS = 4 * SLOTS;

    private final @Nullable DecodedFrame[] frames = new DecodedFrame[SLOTS];
    private final int[] serials = new int[SLOTS];
    private final int[] longTermFields = new int[SLOTS];
    private final int[] orders = new int[IDS];
    private int count;

    public static int id(int slot, int structure) {
        return slot << 2 | structure;
    }

    public static int slot(int id) {
        return id >> 2;
    }

    public static int structure(int id) {
        return id & 3;
    }

    /** Adds a frame in the next slot. {@code longTerm} is the {@link Structure} mask of its long-term fields. */
    public void add(DecodedFrame frame, int serial, int topOrder, int bottomOrder, int longTerm) {
        frame.hold();
        frames[count] = frame;
        serials[count] = serial;
        longTermFields[count] = longTerm;
        orders[id(count, Structure.TOP)] = topOrder;
        orders[id(count, Structure.BOTTOM)] = bottomOrder;
        orders[id(count, Structure.FRAME)] = Math.min(topOrder, bottomOrder);
        count++;
    }

    public void clear() {
        while (count > 0) {
            frame(--count).release();
            frames[count] = null;
        }
    }

    public int count() {
        return count;
    }

    public DecodedFrame frame(int slot) {
        return Objects.requireNonNull(frames[slot]);
    }

    public FrameMotion motion(int slot) {
        return (FrameMotion) Objects.requireNonNull(frame(slot).attachment());
    }

    /** A number that tells the frame from all others of the stream. */
    public int serial(int id) {
        return serials[slot(id)];
    }

    public int order(int id) {
        return orders[id];
    }

    public boolean isLongTerm(int id) {
        return (longTermFields[slot(id)] & id & 3) != 0;
    }

    /** Leaves with a picture's motion what is needed to understand its ids later. */
    public void explain(MotionField motion, int order) {
        System.arraycopy(serials, 0, motion.serials, 0, count);
        for (int id = 0; id < 4 * count; id++) {
            motion.distances[id] = order - orders[id];
        }
    }

    /** DistScaleFactor (8.4.1.2.3) of a picture between two references whose order counts differ. */
    public int distScaleFactor(int order, int id0, int id1) {
        int tb = Math.max(-128, Math.min(order - orders[id0], 127));
        int td = Math.max(-128, Math.min(orders[id1] - orders[id0], 127));
        int tx = (16_384 + Math.abs(td / 2)) / td;
        return Math.max(-1024, Math.min((tb * tx + 32) >> 6, 1023));
    }
}
