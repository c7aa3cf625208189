package quadfield.codec.h264.reference;

import java.util.ArrayList;
import java.util.List;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.syntax.Marking;
import quadfield.codec.h264.syntax.Sps;
import quadfield.codec.h264.syntax.Structure;

/**
 * The frames that are marked as references, oldest first, and the marking process (H.264 8.2.5). It
 * holds each frame's samples. Operations on pictures that are not there, as after a loss, do nothing.
 */
public final class ReferenceBuffer {
    private final List<FrameStore> stores = new ArrayList<>();

    public int size() {
        return stores.size();
    }

    /** The frame that {@link #addAllTo} puts in a slot. */
    public FrameStore get(int slot) {
        return stores.get(slot);
    }

    public boolean contains(FrameStore store) {
        return stores.contains(store);
    }

    public void addAllTo(References references) {
        for (int i = 0; i < stores.size(); i++) {
            stores.get(i).addTo(references);
        }
    }

    public void clear() {
        while (!stores.isEmpty()) {
            stores.remove(stores.size() - 1).frame.release();
        }
    }

    /** FrameNumWrap (8.2.4.1). */
    static int frameNumWrap(FrameStore store, int currentFrameNum, Sps sps) {
        return store.frameNum > currentFrameNum ? store.frameNum - sps.maxFrameNum() : store.frameNum;
    }

    /** The {@link References} id of the picture with this PicNum or LongTermPicNum, as the current picture counts; 0 if there is none. */
    int find(boolean longTerm, int picNum, int currentFrameNum, int currentStructure, Sps sps) {
        boolean field = currentStructure != Structure.FRAME;
        int structure = !field || (picNum & 1) != 0 ? currentStructure : Structure.opposite(currentStructure);
        int number = field ? picNum >> 1 : picNum;
        for (int slot = stores.size() - 1; slot >= 0; slot--) {
            FrameStore store = stores.get(slot);
            if ((store.marked(longTerm) & structure) == structure
                    && number == (longTerm ? store.longTermFrameIdx : frameNumWrap(store, currentFrameNum, sps))) {
                return References.id(slot, structure);
            }
        }
        return 0;
    }

    /** Marks a reference picture that has just been submitted, and whatever it says about the others. */
    public void mark(FrameStore current, int structure, Marking marking, Sps sps) {
        if (!stores.contains(current)) {
            current.frame.hold();
            stores.add(current);
        }
        if (marking.longTermReference()) {
            makeLongTerm(current, structure, 0);
        }
        for (int i = 0; i < marking.operations().size(); i++) {
            apply(marking.operations().get(i), current, structure, sps);
        }
        current.shortTerm |= structure & ~current.longTerm;
        dropUnmarked();
        // The sliding window, which also restores the limit when a loss has upset the operations.
        while (stores.size() > Math.max(sps.maxNumRefFrames(), 1)) {
            stores.remove(oldest(current)).frame.release();
        }
    }

    private void apply(Marking.Operation operation, FrameStore current, int structure, Sps sps) {
        int code = operation.code();
        if (code <= Marking.MAKE_LONG_TERM) {
            boolean longTerm = code == Marking.FORGET_LONG_TERM;
            int currentPicNum = structure == Structure.FRAME ? current.frameNum : 2 * current.frameNum + 1;
            int id = find(
                    longTerm,
                    longTerm ? operation.picture() : currentPicNum - operation.picture() - 1,
                    current.frameNum,
                    structure,
                    sps);
            if (id != 0) {
                FrameStore store = stores.get(References.slot(id));
                store.shortTerm &= ~References.structure(id);
                store.longTerm &= ~References.structure(id);
                if (code == Marking.MAKE_LONG_TERM) {
                    makeLongTerm(store, References.structure(id), operation.index());
                }
            }
        } else if (code == Marking.CURRENT_LONG_TERM) {
            makeLongTerm(current, structure, operation.index());
        } else {
            for (FrameStore store : stores) {
                store.longTerm =
                        code == Marking.FORGET_ALL || store.longTermFrameIdx >= operation.index() ? 0 : store.longTerm;
                store.shortTerm = code == Marking.FORGET_ALL ? 0 : store.shortTerm;
            }
        }
    }

    private void makeLongTerm(FrameStore store, int structure, int index) {
        for (FrameStore other : stores) {
            if (other != store && other.longTermFrameIdx == index) {
                other.longTerm = 0;
            }
        }
        store.longTerm |= structure;
        store.longTermFrameIdx = index;
    }

    private void dropUnmarked() {
        for (int i = stores.size() - 1; i >= 0; i--) {
            if ((stores.get(i).shortTerm | stores.get(i).longTerm) == 0) {
                stores.remove(i).frame.release();
            }
        }
    }

    /** The slot of the oldest short-term frame, which has the least FrameNumWrap; failing that, of the oldest other frame. */
    private int oldest(FrameStore current) {
        for (int slot = 0; slot < stores.size(); slot++) {
            if (stores.get(slot) != current && stores.get(slot).longTerm == 0) {
                return slot;
            }
        }
        return stores.get(0) == current ? 1 : 0;
    }
}
