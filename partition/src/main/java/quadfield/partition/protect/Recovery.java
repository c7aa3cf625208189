package quadfield.partition.protect;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import quadfield.codec.h264.picture.Motion;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.DamagedPicture.Reference;
import quadfield.kernels.Kernels;

/**
 * Fills holes from a picture's extra descriptions: from a second description if one came, or else from
 * the polyphase ones. Another concealer gets the holes that are left, and can lean on those filled.
 */
public final class Recovery implements Concealer {
    /** Among a macroblock's entries, after the four phases. */
    private static final int SECOND = 4;

    private final Concealer fallback;

    public Recovery(Concealer fallback) {
        this.fallback = fallback;
    }

    @Override
    public void conceal(DamagedPicture damaged, Kernels kernels) {
        if (damaged.descriptions().isEmpty() || damaged.references().isEmpty()) {
            fallback.conceal(damaged, kernels);
            return;
        }
        boolean[] lost = damaged.lost().clone();
        Rebuilder rebuilder = new Rebuilder(kernels);
        gather(damaged).forEach((address, entries) -> {
            rebuild(rebuilder, damaged, address, entries);
            lost[address] = false;
        });
        for (boolean hole : lost) {
            if (hole) {
                fallback.conceal(
                        new DamagedPicture(damaged.picture(), lost, damaged.motion(), false, damaged.references()),
                        kernels);
                return;
            }
        }
    }

    /** The descriptions of the holes, by address. */
    private static Map<Integer, Bundle.@Nullable Entry[]> gather(DamagedPicture damaged) {
        Map<Integer, Bundle.@Nullable Entry[]> found = new HashMap<>();
        for (byte[] contents : damaged.descriptions()) {
            Bundle.read(contents, damaged.lost().length, entry -> {
                if (damaged.lost()[entry.address()]) {
                    int slot = entry.second() ? SECOND : entry.phase();
                    found.computeIfAbsent(entry.address(), unused -> new Bundle.Entry[SECOND + 1])[slot] = entry;
                }
            });
        }
        return found;
    }

    private static void rebuild(
            Rebuilder rebuilder, DamagedPicture damaged, int address, Bundle.@Nullable Entry[] entries) {
        int columns = damaged.picture().width / 16;
        int x = 16 * (address % columns);
        int y = 16 * (address / columns);
        Bundle.Entry second = entries[SECOND];
        if (second == null) {
            fromPhases(rebuilder, damaged, x, y, entries);
        } else {
            Description description = second.read();
            for (int block = 0; block < Blocks.ALL; block++) {
                rebuilder.predictIntra(block, description.modes[block]);
                rebuilder.residual.add(rebuilder.patch, block, description.levels[block], second.qp());
            }
        }
        rebuilder.patch.store(damaged.picture(), x, y, 16);
    }

    private static void fromPhases(
            Rebuilder rebuilder, DamagedPicture damaged, int x, int y, Bundle.@Nullable Entry[] entries) {
        @Nullable Description[] phases = new Description[4];
        for (int phase = 0; phase < 4; phase++) {
            Bundle.Entry entry = entries[phase];
            phases[phase] = entry == null ? null : entry.read();
        }
        Reference reference = damaged.references().get(0);
        int[] vectors = new int[Blocks.LUMA];
        for (int quarter = 0; quarter < 4; quarter++) {
            for (int phase = 0; phase < 4; phase++) {
                vectors[Blocks.of(quarter, phase)] = vector(phases, phase, quarter);
            }
            int first = vectors[Blocks.of(quarter, 0)];
            int column = x / 8 + (quarter & 1);
            damaged.motion()
                    .set(column, y / 8 + (quarter >> 1), 0, Motion.x(first), Motion.y(first), reference.distance());
        }
        rebuilder.predictInter(reference.picture(), x, y, vectors);
        for (int phase = 0; phase < 4; phase++) {
            Bundle.Entry entry = entries[phase];
            Description description = phases[phase];
            for (int part = 0; part < Blocks.IN_PHASE && entry != null && description != null; part++) {
                rebuilder.residual.add(rebuilder.patch, Blocks.of(part, phase), description.levels[part], entry.qp());
            }
        }
    }

    /** A block's own vector, or one interpolated from the other phases in its quarter. */
    private static int vector(@Nullable Description[] phases, int phase, int quarter) {
        int[] known = new int[4];
        int count = 0;
        // Its own, then those beside, above or below, and across.
        for (int flip = 0; flip < 4; flip++) {
            Description description = phases[phase ^ flip];
            if (description != null) {
                known[count++] = description.vectors[quarter];
            }
        }
        if (phases[phase] != null || count < 3) {
            return known[0];
        }
        return Motion.vector(
                continued(Motion.x(known[0]), Motion.x(known[1]), Motion.x(known[2])),
                continued(Motion.y(known[0]), Motion.y(known[1]), Motion.y(known[2])));
    }

    /** The plane through three corners, kept between the two near ones. It is exact for any quarter that is not split into 4x4. */
    private static int continued(int beside, int above, int across) {
        return Math.max(Math.min(beside, above), Math.min(beside + above - across, Math.max(beside, above)));
    }
}
