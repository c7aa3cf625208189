package quadfield.conformance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Follows which pictures are references, so as to write random but valid list modifications and marking operations. */
final class MarkingModel {
    static final int FRAME = 3;
    static final int MAX_FRAME_NUM = 32;

    private static final int LONG_TERM_INDICES = 2;

    private final Random random;
    private final int capacity;
    private final List<Stored> frames = new ArrayList<>();
    private Stored current = new Stored();
    private int structure;
    private boolean longTermAllowed;

    private static final class Stored {
        int frameNum;
        int fields;
        int longTermIndex = -1;

        boolean isLongTerm() {
            return longTermIndex >= 0;
        }
    }

    private record Target(Stored frame, int structure) {}

    MarkingModel(Random random, int capacity) {
        this.random = random;
        this.capacity = capacity;
    }

    void beginPicture(int frameNum, int newStructure, boolean secondField) {
        current = secondField ? current : new Stored();
        current.frameNum = frameNum;
        structure = newStructure;
    }

    int available() {
        return targets().size();
    }

    private List<Target> targets() {
        List<Target> targets = new ArrayList<>();
        for (Stored frame : frames) {
            for (int part : structure == FRAME ? List.of(FRAME) : List.of(1, 2)) {
                if ((frame.fields & part) == part) {
                    targets.add(new Target(frame, part));
                }
            }
        }
        return targets;
    }

    private int picNum(Stored frame, int part) {
        int wrapped = frame.frameNum - (frame.frameNum > current.frameNum ? MAX_FRAME_NUM : 0);
        int number = frame.isLongTerm() ? frame.longTermIndex : wrapped;
        return structure == FRAME ? number : 2 * number + (part == structure ? 1 : 0);
    }

    private int currentPicNum() {
        return structure == FRAME ? current.frameNum : 2 * current.frameNum + 1;
    }

    void writeModifications(Bits out, int size) {
        int count = random.nextBoolean() ? 0 : 1 + random.nextInt(size);
        out.flag(count > 0);
        List<Target> targets = targets();
        int predicted = currentPicNum();
        for (int i = 0; i < count; i++) {
            Target target = targets.get(random.nextInt(targets.size()));
            int picNum = picNum(target.frame, target.structure);
            if (target.frame.isLongTerm()) {
                out.ue(2).ue(picNum);
            } else {
                boolean up = random.nextBoolean();
                out.ue(up ? 1 : 0)
                        .ue(Math.floorMod(
                                (up ? picNum - predicted : predicted - picNum) - 1,
                                MAX_FRAME_NUM * (structure == FRAME ? 1 : 2)));
                predicted = picNum;
            }
        }
        if (count > 0) {
            out.ue(3);
        }
    }

    void writeIdrMarking(Bits out) {
        longTermAllowed = false;
        current.longTermIndex = structure == FRAME && random.nextInt(4) == 0 ? 0 : -1;
        out.flag(false).flag(current.isLongTerm());
        frames.clear();
        keepCurrent();
    }

    void writeForgetAll(Bits out) {
        out.flag(true).ue(5).ue(0);
        longTermAllowed = false;
        frames.clear();
        current.frameNum = 0;
        keepCurrent();
    }

    void writeMarking(Bits out) {
        boolean first = !frames.contains(current);
        boolean stale = frames.stream().anyMatch(this::isStale);
        boolean adaptive = random.nextBoolean() || stale;
        out.flag(adaptive);
        if (adaptive) {
            writeOperations(out, first);
        } else if (first && frames.size() == capacity) {
            frames.remove(frames.stream()
                    .filter(frame -> !frame.isLongTerm())
                    .findFirst()
                    .orElseThrow());
        }
        keepCurrent();
    }

    /** Whether a short-term frame must go before frame_num comes round to it again. */
    private boolean isStale(Stored frame) {
        return !frame.isLongTerm()
                && Math.floorMod(current.frameNum - frame.frameNum, MAX_FRAME_NUM) > MAX_FRAME_NUM / 2;
    }

    private void writeOperations(Bits out, boolean first) {
        if (!longTermAllowed) {
            out.ue(4).ue(LONG_TERM_INDICES);
            longTermAllowed = true;
        }
        List<Stored> others = new ArrayList<>(frames);
        others.remove(current);
        Collections.shuffle(others, random);
        boolean promoted = false;
        for (Stored frame : others) {
            if (!frames.contains(frame)) {
                continue;
            }
            if ((first && frames.size() == capacity) || isStale(frame) || random.nextInt(8) == 0) {
                operateOn(frame, out, frame.isLongTerm() ? 2 : 1, -1);
                frames.remove(frame);
            } else if (!frame.isLongTerm() && !promoted && random.nextInt(6) == 0) {
                int index = random.nextInt(LONG_TERM_INDICES);
                operateOn(frame, out, 3, index);
                makeLongTerm(frame, index);
                promoted = true;
            }
        }
        // Frames only: FFmpeg loses the first field of a pair that marks itself long-term.
        if (structure == FRAME && !promoted && random.nextInt(4) == 0) {
            makeLongTerm(current, random.nextInt(LONG_TERM_INDICES));
            out.ue(6).ue(current.longTermIndex);
        }
        out.ue(0);
    }

    private void operateOn(Stored frame, Bits out, int code, int index) {
        for (Target target : targets()) {
            if (target.frame == frame) {
                int picNum = picNum(frame, target.structure);
                out.ue(code).ue(code == 2 ? picNum : currentPicNum() - picNum - 1);
                if (code == 3) {
                    out.ue(index);
                }
            }
        }
    }

    private void makeLongTerm(Stored frame, int index) {
        frames.removeIf(other -> other.longTermIndex == index);
        frame.longTermIndex = index;
    }

    private void keepCurrent() {
        current.fields |= structure;
        if (!frames.contains(current)) {
            frames.add(current);
        }
    }
}
