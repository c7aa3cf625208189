package quadfield.conceal.blend;

import java.util.Arrays;

/** The distinct places that a lost macroblock may have come from, and who voted for each. */
final class Candidates {
    /** Room for the proposals before they are cut to the shortlist. Any more are dropped. */
    private static final int ROOM = 192;

    /** The slots in order: after {@link #keepBest}, candidate i lives in slot {@code order[i]}. */
    private final int[] order = new int[ROOM];

    private final long[] keys = new long[ROOM];
    private final float[] merits = new float[ROOM];
    private final float[] votes;
    private final int nodes;
    private final int votesPerSlot;
    private int slots;
    private int count;

    Candidates(Effort effort) {
        nodes = effort.nodes;
        votesPerSlot = effort.witnesses() * nodes;
        votes = new float[ROOM * votesPerSlot];
    }

    void clear() {
        slots = 0;
        count = 0;
    }

    int count() {
        return count;
    }

    int reference(int candidate) {
        return (int) (keys[order[candidate]] >> 32);
    }

    int x(int candidate) {
        return (short) keys[order[candidate]];
    }

    int y(int candidate) {
        return (int) keys[order[candidate]] >> 16;
    }

    /** The weight of a witness's votes for a candidate at a node. */
    float votes(int candidate, int witness, int node) {
        return votes[order[candidate] * votesPerSlot + witness * nodes + node];
    }

    /** Adds a candidate if it is new, and returns its number; -1 if there is no room. */
    int add(int reference, int vx, int vy) {
        long key = (long) reference << 32 | (vy & 0xffffL) << 16 | vx & 0xffff;
        for (int candidate = count - 1; candidate >= 0; candidate--) {
            if (keys[order[candidate]] == key) {
                return candidate;
            }
        }
        if (slots == ROOM) {
            return -1;
        }
        keys[slots] = key;
        merits[slots] = 0;
        Arrays.fill(votes, slots * votesPerSlot, (slots + 1) * votesPerSlot, 0);
        order[count] = slots++;
        return count++;
    }

    /** Credits a candidate with a vote of these weights at the nodes. */
    void credit(int candidate, int witness, float[] weights) {
        if (candidate >= 0) {
            int at = order[candidate] * votesPerSlot + witness * nodes;
            for (int node = 0; node < nodes; node++) {
                votes[at + node] += weights[node];
            }
        }
    }

    /** Raises a candidate's claim to a place on the shortlist. */
    void favour(int candidate, float merit) {
        if (candidate >= 0) {
            merits[order[candidate]] += merit;
        }
    }

    /** Keeps those of most merit, in falling order of it. */
    void keepBest(int limit) {
        int kept = Math.min(limit, count);
        for (int place = 0; place < kept; place++) {
            int best = place;
            for (int other = place + 1; other < count; other++) {
                best = merits[order[other]] > merits[order[best]] ? other : best;
            }
            int slot = order[best];
            order[best] = order[place];
            order[place] = slot;
        }
        count = kept;
    }
}
