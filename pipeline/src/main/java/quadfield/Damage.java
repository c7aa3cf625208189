package quadfield;

import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import quadfield.codec.DecodedFrame;

/**
 * What was repaired in a frame. It stays valid after the frame is closed.
 *
 * <p>Macroblocks are 16 by 16 luma samples, and count from the top left of the coded picture, before
 * cropping. {@link #isConcealedAt} goes by the frame's own pixels instead.
 */
public final class Damage {
    private final int columns;
    private final int rows;
    private final int left;
    private final int top;
    private final BitSet concealed = new BitSet(0);
    private final @Nullable String cause;
    private final boolean inherited;

    Damage(DecodedFrame frame) {
        columns = frame.picture.width / 16;
        rows = frame.picture.height / 16;
        left = frame.info().format().left();
        top = frame.info().format().top();
        cause = frame.damage();
        inherited = frame.inheritsDamage();
        if (cause != null) {
            boolean[] map = frame.concealed();
            for (int address = map.length - 1; address >= 0; address--) {
                concealed.set(address, map[address]);
            }
        }
    }

    /** Describes a frame of the same size that is all concealment. */
    Damage(Damage like, String cause) {
        columns = like.columns;
        rows = like.rows;
        left = like.left;
        top = like.top;
        this.cause = cause;
        inherited = !like.isClean();
        concealed.set(0, columns * rows);
    }

    /** Returns whether the frame's own data was whole, and it inherits no damage. */
    public boolean isClean() {
        return cause == null && !inherited;
    }

    /** Returns what was wrong with the frame's own data, if anything. */
    public Optional<String> cause() {
        return Optional.ofNullable(cause);
    }

    /** Returns whether the frame is predicted, however indirectly, from one that was repaired. */
    public boolean isInherited() {
        return inherited;
    }

    /** Returns the width of the coded picture in macroblocks. */
    public int columns() {
        return columns;
    }

    /** Returns the height of the coded picture in macroblocks. */
    public int rows() {
        return rows;
    }

    /** Returns how many macroblocks were concealed. */
    public int concealedCount() {
        return concealed.cardinality();
    }

    /** Returns whether any of a macroblock was concealed. */
    public boolean isConcealed(int column, int row) {
        return concealed.get(Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns));
    }

    /** Returns whether a pixel of the unrotated frame lies in a concealed macroblock. */
    public boolean isConcealedAt(int x, int y) {
        return isConcealed(Math.floorDiv(left + x, 16), Math.floorDiv(top + y, 16));
    }
}
