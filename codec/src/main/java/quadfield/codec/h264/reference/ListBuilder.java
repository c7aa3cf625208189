package quadfield.codec.h264.reference;

import java.util.Arrays;
import java.util.List;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.picture.Slice;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.Structure;

/** Builds a slice's reference lists, of {@link References} ids (H.264 8.2.4). */
public final class ListBuilder {
    private static final int MISSING = 0;

    /** Sorts the pictures on the far side in time behind all those on the near side. */
    private static final long FAR_SIDE = 1L << 34;

    private final ReferenceBuffer buffer;
    private final long[] sorted = new long[References.SLOTS];
    private final int[][] lists = new int[2][2 * References.SLOTS + 1];

    public ListBuilder(ReferenceBuffer buffer) {
        this.buffer = buffer;
    }

    /**
     * Fills in the slice's lists.
     *
     * @param order the picture's order count
     * @param lastResort the id to use where a list has nothing better
     */
    public void build(Slice slice, int order, int lastResort) {
        SliceHeader header = slice.header;
        int count = header.type() == SliceHeader.B ? 2 : header.type() == SliceHeader.P ? 1 : 0;
        int length = 0;
        for (int list = 0; list < count; list++) {
            Arrays.fill(lists[list], MISSING);
            length = append(lists[list], 0, header, sortShortTerm(header, list, order), false);
            length = append(lists[list], length, header, sortLongTerm(), true);
        }
        if (count == 2 && length > 1 && Arrays.equals(lists[0], lists[1])) {
            lists[1][0] = lists[0][1];
            lists[1][1] = lists[0][0];
        }
        for (int list = 0; list < count; list++) {
            int[] ids = lists[list];
            int substitute = ids[0] != MISSING ? ids[0] : lastResort;
            modify(ids, header, header.list(list));
            for (int i = 0; i < header.list(list).size(); i++) {
                int place = list * Slice.LIST_SIZE + i;
                slice.lists[place] = (byte) (ids[i] != MISSING ? ids[i] : substitute);
                if (ids[i] == MISSING || buffer.get(References.slot(ids[i])).nonExisting) {
                    slice.substitutes |= 1L << place;
                }
                substitute = slice.lists[place];
            }
        }
    }

    /** Leaves slots in the low bytes of {@link #sorted}, in the list's order, and returns how many. */
    private int sortShortTerm(SliceHeader header, int list, int order) {
        int count = 0;
        for (int slot = 0; slot < buffer.size(); slot++) {
            FrameStore store = buffer.get(slot);
            long key;
            if (header.type() == SliceHeader.P) {
                key = -ReferenceBuffer.frameNumWrap(store, header.picture().frameNum(), header.sps());
            } else {
                long later = (long) store.listOrder(header.picture().frameNum()) - order;
                key = Math.abs(later) + ((later > 0) == (list == 0) ? FAR_SIDE : 0);
            }
            boolean unordered = store.nonExisting
                    && header.type() == SliceHeader.B
                    && header.sps().order().type() == 0;
            if (store.shortTerm != 0 && !unordered) {
                sorted[count++] = key << 8 | slot;
            }
        }
        Arrays.sort(sorted, 0, count);
        return count;
    }

    private int sortLongTerm() {
        int count = 0;
        for (int slot = 0; slot < buffer.size(); slot++) {
            if (buffer.get(slot).longTerm != 0) {
                sorted[count++] = (long) buffer.get(slot).longTermFrameIdx << 8 | slot;
            }
        }
        Arrays.sort(sorted, 0, count);
        return count;
    }

    /** Appends the sorted frames, or their fields in alternating parity (8.2.4.2.5), and returns the new length. */
    private int append(int[] ids, int from, SliceHeader header, int count, boolean longTerm) {
        int same = header.picture().structure();
        int other = Structure.opposite(same);
        int length = from;
        int nextSame = next(0, count, same, longTerm);
        int nextOther = header.isField() ? next(0, count, other, longTerm) : count;
        while (nextSame < count || nextOther < count) {
            if (nextSame < count) {
                ids[length++] = References.id(slotAt(nextSame), same);
                nextSame = next(nextSame + 1, count, same, longTerm);
            }
            if (nextOther < count) {
                ids[length++] = References.id(slotAt(nextOther), other);
                nextOther = next(nextOther + 1, count, other, longTerm);
            }
        }
        return length;
    }

    private int slotAt(int rank) {
        return (int) sorted[rank] & 0xff;
    }

    private int next(int from, int count, int structure, boolean longTerm) {
        int rank = from;
        while (rank < count && (buffer.get(slotAt(rank)).marked(longTerm) & structure) != structure) {
            rank++;
        }
        return rank;
    }

    private void modify(int[] ids, SliceHeader header, SliceHeader.RefList list) {
        int frameNum = header.picture().frameNum();
        int maxPicNum = header.sps().maxFrameNum() * (header.isField() ? 2 : 1);
        int currentPicNum = header.isField() ? 2 * frameNum + 1 : frameNum;
        int predicted = currentPicNum;
        List<SliceHeader.Modification> modifications = list.modifications();
        for (int place = 0; place < modifications.size(); place++) {
            SliceHeader.Modification modification = modifications.get(place);
            boolean longTerm = modification.idc() == 2;
            int picNum = modification.value();
            if (!longTerm) {
                predicted = (predicted + (modification.idc() == 0 ? -picNum - 1 : picNum + 1)) & (maxPicNum - 1);
                picNum = predicted > currentPicNum ? predicted - maxPicNum : predicted;
            }
            int id = buffer.find(longTerm, picNum, frameNum, header.picture().structure(), header.sps());
            int vacated = place;
            while (vacated < list.size() && (ids[vacated] != id || id == MISSING)) {
                vacated++;
            }
            System.arraycopy(ids, place, ids, place + 1, vacated - place);
            ids[place] = id;
        }
    }
}
