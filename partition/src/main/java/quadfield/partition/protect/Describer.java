package quadfield.partition.protect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import quadfield.codec.bits.BitWriter;
import quadfield.codec.h264.encode.EncodedPicture;
import quadfield.codec.h264.encode.PicturePlan;
import quadfield.conceal.block.Patch;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/**
 * Makes the extra descriptions of one predicted picture. They aim at its reconstruction and not at the
 * source, since that is what later pictures are predicted from.
 */
final class Describer {
    /** How much coarser than the picture its descriptions are. Most are never used. */
    private static final int QP_OFFSET = 6;

    private final Picture picture;
    private final Picture reference;
    private final int frameNum;
    private final int qp;
    private final int maxBytes;
    private final Rebuilder rebuilder;
    private final Patch target = new Patch();

    /** For each phase, its descriptions by address. */
    private final List<SortedMap<Integer, Description>> phases = new ArrayList<>();

    private int seconds;

    Describer(EncodedPicture coded, PicturePlan plan, int packetBytes, Kernels kernels) {
        picture = coded.reconstruction();
        reference = plan.references().get(0).reconstruction();
        frameNum = coded.frameNum();
        qp = Math.min(plan.qp() + QP_OFFSET, PicturePlan.MAX_QP);
        maxBytes = packetBytes == 0 ? Integer.MAX_VALUE : packetBytes;
        rebuilder = new Rebuilder(kernels);
        for (int phase = 0; phase < 4; phase++) {
            phases.add(new TreeMap<>());
        }
    }

    /** Adds a second description, and returns true, unless it is too long for a packet. */
    boolean addSecond(Choices choices, int address) {
        load(choices, address);
        Description description = new Description(true);
        for (int block = 0; block < Blocks.ALL; block++) {
            description.modes[block] = bestMode(block);
            rebuilder.predictIntra(block, description.modes[block]);
            rebuilder.residual.quantise(description.levels[block], target, rebuilder.patch, block, qp);
            rebuilder.residual.add(rebuilder.patch, block, description.levels[block], qp);
        }
        // They share the phases' packets, which saves a packet's overhead.
        return offer(seconds++ % 4, address, description);
    }

    private int bestMode(int block) {
        int best = Integer.MAX_VALUE;
        for (int mode = 0; mode < Rebuilder.MODES; mode++) {
            rebuilder.predictIntra(block, mode);
            int cost = qp / 6 * BitWriter.ueLength(mode);
            for (int i = 0; i < 16; i++) {
                cost += Math.abs(Blocks.sample(target, block, i & 3, i >> 2)
                        - Blocks.sample(rebuilder.patch, block, i & 3, i >> 2));
            }
            best = Math.min(best, cost << 2 | mode);
        }
        return best & 3;
    }

    /** Adds four polyphase descriptions. One that is too long for a packet keeps only its vectors. */
    void addPolyphase(Choices choices, int address) {
        load(choices, address);
        int[] vectors = new int[Blocks.LUMA];
        Arrays.setAll(vectors, block -> choices.vector(address, block));
        rebuilder.predictInter(reference, choices.x(address), choices.y(address), vectors);
        for (int i = 0; i < 4; i++) {
            int phase = i;
            Description description = new Description(false);
            Arrays.setAll(description.vectors, quarter -> vectors[Blocks.of(quarter, phase)]);
            for (int part = 0; part < Blocks.IN_PHASE; part++) {
                rebuilder.residual.quantise(
                        description.levels[part], target, rebuilder.patch, Blocks.of(part, phase), qp);
            }
            if (!offer(phase, address, description)) {
                Arrays.setAll(description.levels, part -> new int[16]);
                offer(phase, address, description);
            }
        }
    }

    private void load(Choices choices, int address) {
        int x = choices.x(address);
        int y = choices.y(address);
        target.loadLuma(picture, x, y);
        for (int row = 0; row < 8; row++) {
            System.arraycopy(picture.chroma, picture.chromaAt(x / 2, y / 2 + row), target.chroma, row * Patch.SIZE, 16);
        }
    }

    private boolean offer(int phase, int address, Description description) {
        boolean fits = new Bundle(phase, qp).add(address, description, frameNum, maxBytes);
        if (fits) {
            phases.get(phase).put(address, description);
        }
        return fits;
    }

    /** The SEI units. No two phases share one. */
    List<byte[]> units() {
        List<byte[]> units = new ArrayList<>();
        for (int phase = 0; phase < 4; phase++) {
            Bundle bundle = new Bundle(phase, qp);
            for (var entry : phases.get(phase).entrySet()) {
                while (!bundle.add(entry.getKey(), entry.getValue(), frameNum, maxBytes)) {
                    units.add(bundle.unit(frameNum));
                    bundle = new Bundle(phase, qp);
                }
            }
            if (!phases.get(phase).isEmpty()) {
                units.add(bundle.unit(frameNum));
            }
        }
        return units;
    }
}
