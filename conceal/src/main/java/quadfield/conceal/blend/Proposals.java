package quadfield.conceal.blend;

import static quadfield.conceal.blend.Witness.ADJUSTED;
import static quadfield.conceal.blend.Witness.FIRST_PASS;
import static quadfield.conceal.blend.Witness.NEIGHBOURS;
import static quadfield.conceal.blend.Witness.OLDER;
import static quadfield.conceal.blend.Witness.RECENT;

import quadfield.conceal.block.Side;
import quadfield.conceal.block.Vectors;
import quadfield.kernels.BlockMotion;

/** Hears each {@link Witness} on a lost macroblock, and draws up the shortlist of candidates. */
final class Proposals {
    /** What all the votes of each witness are worth on the shortlist. */
    private static final float[] VOTE_MERIT = {3, 1.5f, 1, 0.5f, 3};

    /** What the mean velocity of each witness is worth there. */
    private static final float[] MEAN_MERIT = {0.5f, 0.4f, 0.4f, 0.1f, 3};

    /** What no motion, and half the recent motion, are worth there. */
    private static final float CAUTION_MERIT = 0.3f;

    final Candidates candidates;
    final Witness[] witnesses;

    /** The share of the neighbours that have no vector of their own. */
    float intraShare;

    private final Effort effort;

    /** How many more blocks than the least each witness takes in, on every side. */
    private final int breadth;

    private final Velocity seen = new Velocity();
    private final Velocity before = new Velocity();
    private final Velocity here = new Velocity();
    private int x;
    private int y;
    private int neighbours;
    private int intraNeighbours;

    Proposals(Effort effort) {
        this.effort = effort;
        breadth = effort.isSecondPass() ? 1 : 0;
        candidates = new Candidates(effort);
        witnesses = new Witness[effort.witnesses()];
        for (int kind = 0; kind < witnesses.length; kind++) {
            witnesses[kind] = new Witness(effort);
        }
    }

    /** Draws up the shortlist for the macroblock at a luma position. It is never empty. */
    void gather(Scene scene, MotionSearch search, int lumaX, int lumaY) {
        x = lumaX;
        y = lumaY;
        neighbours = 0;
        intraNeighbours = 0;
        candidates.clear();
        for (Witness witness : witnesses) {
            witness.clear();
        }
        favour(scene, 0, 0, CAUTION_MERIT);
        if (effort.isSecondPass()) {
            hearFirstPass(scene);
        }
        for (Side side : Side.ALL) {
            hearNeighbours(scene, search, side);
        }
        intraShare = intraNeighbours / (float) Math.max(neighbours, 1);
        hearReference(scene, RECENT, scene.recent, 1 + breadth);
        if (scene.older != Scene.NONE) {
            hearReference(scene, OLDER, scene.older, breadth);
        }
        for (int kind = 0; kind < witnesses.length; kind++) {
            sumUp(scene, kind);
        }
        candidates.keepBest(effort.shortlist);
    }

    private void hearFirstPass(Scene scene) {
        for (int dy = -4; dy < 32; dy += 12) {
            for (int dx = -4; dx < 32; dx += 12) {
                if (!scene.gaps.isGood(x + dx, y + dy) && seen.read(scene, scene.motion, x + dx, y + dy)) {
                    vote(scene, FIRST_PASS, dx, dy, seen.x, seen.y);
                }
            }
        }
        for (int dy = 4; dy < 16; dy += 8) {
            for (int dx = 4; dx < 16; dx += 8) {
                if (seen.read(scene, scene.motion, x + dx, y + dy)) {
                    vote(scene, FIRST_PASS, dx, dy, seen.x, seen.y);
                }
            }
        }
    }

    /** Hears the first good blocks across a side. The further away they are, the wider they are spread. */
    private void hearNeighbours(Scene scene, MotionSearch search, Side side) {
        int gap = scene.gaps.across(x, y, side);
        if (gap == Gaps.NONE) {
            return;
        }
        int pitch = 8 + 4 * gap;
        for (int layer = 0; layer <= breadth; layer++) {
            int outward = 12 + 16 * gap + 8 * layer;
            for (int i = -2 - breadth; i < 2 + breadth; i++) {
                int along = i * pitch + pitch / 2;
                int dx = 8 + (side.isHorizontal() ? along : side.dx * outward);
                int dy = 8 + (side.isHorizontal() ? side.dy * outward : along);
                if (scene.gaps.isGood(x + dx, y + dy)) {
                    hearNeighbour(scene, search, dx, dy);
                }
            }
        }
    }

    private void hearNeighbour(Scene scene, MotionSearch search, int dx, int dy) {
        neighbours++;
        if (seen.read(scene, scene.motion, x + dx, y + dy)) {
            witnesses[NEIGHBOURS].vote(dx, dy, seen.x, seen.y);
            creditOwnVectors(scene, (x + dx) >> 3, (y + dy) >> 3);
        } else {
            intraNeighbours++;
            search.find(x + dx, y + dy, seen);
            vote(scene, NEIGHBOURS, dx, dy, seen.x, seen.y);
        }
        BlockMotion recent = scene.motion(scene.recent);
        int nearestX = x + Vectors.clamp(dx, 0, 15);
        int nearestY = y + Vectors.clamp(dy, 0, 15);
        if (before.read(scene, recent, x + dx, y + dy) && here.read(scene, recent, nearestX, nearestY)) {
            vote(scene, ADJUSTED, dx, dy, here.x + seen.x - before.x, here.y + seen.y - before.y);
        }
    }

    /** Credits a neighbour's vectors as they were coded, and as they lead to the nearest references. */
    private void creditOwnVectors(Scene scene, int column, int row) {
        BlockMotion motion = scene.motion;
        boolean bothWays =
                Integer.signum(motion.distance(column, row, 0)) * Integer.signum(motion.distance(column, row, 1)) < 0;
        if (!bothWays) {
            credit(scene, NEIGHBOURS, seen.x, seen.y);
        }
        for (int list = 0; list < 2; list++) {
            int distance = motion.distance(column, row, list);
            int reference = distance == 0 ? Scene.NONE : scene.find(distance);
            boolean credited = !bothWays && (reference == 0 || reference == scene.opposite);
            if (reference != Scene.NONE && !credited) {
                int candidate = candidates.add(reference, motion.x(column, row, list), motion.y(column, row, list));
                candidates.credit(candidate, NEIGHBOURS, witnesses[NEIGHBOURS].latest);
            }
        }
    }

    /** Hears the blocks of a reference that are moving here, each from where it will have arrived. */
    private void hearReference(Scene scene, int kind, int reference, int rings) {
        BlockMotion motion = scene.motion(reference);
        boolean moving = seen.read(scene, motion, x + 8, y + 8);
        int shiftX = moving ? 8 * Vectors.round(scene.toward(reference, seen.x) / 32) : 0;
        int shiftY = moving ? 8 * Vectors.round(scene.toward(reference, seen.y) / 32) : 0;
        shiftX = Vectors.clamp(shiftX, -x, scene.picture.width - 16 - x);
        shiftY = Vectors.clamp(shiftY, -y, scene.picture.height - 16 - y);
        for (int dy = shiftY + 4 - 8 * rings; dy < shiftY + 16 + 8 * rings; dy += 8) {
            for (int dx = shiftX + 4 - 8 * rings; dx < shiftX + 16 + 8 * rings; dx += 8) {
                if (seen.read(scene, motion, x + dx, y + dy)) {
                    float arrivalX = dx - scene.toward(reference, seen.x) / 4;
                    float arrivalY = dy - scene.toward(reference, seen.y) / 4;
                    vote(scene, kind, arrivalX, arrivalY, seen.x, seen.y);
                }
            }
        }
    }

    private void sumUp(Scene scene, int kind) {
        Witness witness = witnesses[kind];
        if (!witness.isPresent()) {
            return;
        }
        witness.close();
        float scale = VOTE_MERIT[kind] / (Witness.overall(witness.weight) * effort.nodes);
        for (int candidate = 0; candidate < candidates.count(); candidate++) {
            float votes = 0;
            for (int node = 0; node < effort.nodes; node++) {
                votes += candidates.votes(candidate, kind, node);
            }
            candidates.favour(candidate, votes * scale);
        }
        float vx = Witness.overall(witness.meanX);
        float vy = Witness.overall(witness.meanY);
        favour(scene, vx, vy, MEAN_MERIT[kind]);
        if (kind == RECENT) {
            favour(scene, vx / 2, vy / 2, CAUTION_MERIT);
        }
    }

    private void vote(Scene scene, int kind, float dx, float dy, float vx, float vy) {
        witnesses[kind].vote(dx, dy, vx, vy);
        credit(scene, kind, vx, vy);
    }

    /** Credits a witness's latest vote to the nearest reference in each direction. */
    private void credit(Scene scene, int kind, float vx, float vy) {
        candidates.credit(add(scene, 0, vx, vy), kind, witnesses[kind].latest);
        if (scene.opposite != Scene.NONE) {
            candidates.credit(add(scene, scene.opposite, vx, vy), kind, witnesses[kind].latest);
        }
    }

    private void favour(Scene scene, float vx, float vy, float merit) {
        candidates.favour(add(scene, 0, vx, vy), merit);
        if (scene.opposite != Scene.NONE) {
            candidates.favour(add(scene, scene.opposite, vx, vy), merit);
        }
    }

    private int add(Scene scene, int reference, float vx, float vy) {
        return candidates.add(
                reference, Vectors.round(scene.toward(reference, vx)), Vectors.round(scene.toward(reference, vy)));
    }
}
