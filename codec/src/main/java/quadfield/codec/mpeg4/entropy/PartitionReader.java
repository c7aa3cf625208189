package quadfield.codec.mpeg4.entropy;

import static quadfield.codec.mpeg4.picture.Macroblocks.BARE;
import static quadfield.codec.mpeg4.picture.Macroblocks.CODED;

import quadfield.codec.bits.SyntaxException;
import quadfield.codec.mpeg4.picture.Macroblocks;
import quadfield.codec.mpeg4.syntax.Layer;

/**
 * Reads data partitioned packets (6.2.5.3): motion, or in an I-VOP the DC values; a marker; the rest of
 * the macroblock headers; and the texture. Damage costs only the partition it hits and those after it,
 * and reversible codes give back the texture beyond the damage (E.1.4.4).
 */
final class PartitionReader extends PacketReader {
    private static final int DC_MARKER = 0b110_1011_0000_0000_0001;
    private static final int MOTION_MARKER = 0b1_1111_0000_0000_0001;

    /** The bits next to an error that neither direction trusts, unless the other has passed it: T of E.1.4.4.2. */
    private static final int REVERSIBLE_LAG = 90;

    private final int[] modes;
    private final int[] differentials;

    /** For each macroblock that has been passed backwards, the bit at which its texture starts. */
    private final int[] starts;

    private int textureStart;
    private int residualStart;

    /** The macroblock whose texture is being read. */
    private int current;

    PartitionReader(Layer layer) {
        super(layer);
        modes = new int[total];
        differentials = new int[6 * total];
        starts = new int[total];
    }

    @Override
    int readMacroblocks(int bound, boolean cut) {
        int partitionsRead = 0;
        try {
            readFirstPartition();
            checkBound(bound);
            partitionsRead++;
            readSecondPartition();
            partitionsRead++;
            textureStart = in.position();
            residualStart = residual.size;
            for (current = first; current < reached; current++) {
                readTexture(current, modes[current], differentials);
            }
            checkEnd();
            return reached;
        } catch (SyntaxException e) {
            fault = e.getMessage();
            // Damage to the first partition may show only later, but then it has mostly changed the count too.
            boolean ranOut = in.position() + Long.SIZE > in.limit();
            if (partitionsRead == 0 || (reached != bound && !ranOut)) {
                return first;
            }
            if (partitionsRead == 1) {
                keepFirstPartition();
            } else {
                salvageTexture(cut && ranOut);
            }
            return reached;
        }
    }

    private void readFirstPartition() {
        int markerBits = intraPicture ? 19 : 17;
        int marker = intraPicture ? DC_MARKER : MOTION_MARKER;
        while (in.window() >>> (Long.SIZE - markerBits) != marker) {
            int mode = readType();
            if (mode != Mode.STUFFING) {
                if (reached == total) {
                    throw new SyntaxException("the marker after a partition is missing");
                }
                readMotion(reached, reached % macroblocks.columns, mode);
                modes[reached] = intraPicture ? readQuantAndDc(reached, mode) : mode;
                reached++;
            }
        }
        in.skip(markerBits);
    }

    private void readSecondPartition() {
        for (int macroblock = first; macroblock < reached; macroblock++) {
            int mode = modes[macroblock] == Mode.NOT_CODED ? Mode.NOT_CODED : readPattern(modes[macroblock]);
            modes[macroblock] = intraPicture ? mode : readQuantAndDc(macroblock, mode);
        }
    }

    private int readQuantAndDc(int macroblock, int type) {
        int mode = readQuant(macroblock, type);
        if ((mode & Mode.DC_APART) != 0) {
            for (int block = 0; block < 6; block++) {
                differentials[6 * (macroblock - first) + block] = texture.readDc(block);
            }
        }
        return mode;
    }

    private void keepFirstPartition() {
        boolean dcKnown = intraPicture;
        for (int macroblock = first; macroblock < reached; macroblock++) {
            // Without the second partition, any coded macroblock may have had texture.
            modes[macroblock] |= modes[macroblock] == Mode.NOT_CODED ? 0 : Mode.PATTERN;
            dcKnown = strip(macroblock, dcKnown);
        }
    }

    /** Reads the texture again, but for the macroblocks around the error. */
    private void salvageTexture(boolean truncated) {
        int forwardError = Math.min(in.position(), in.limit());
        int lostFrom;
        int lostTo = reached;
        if (truncated || layer.tools().layout() != Layer.Layout.REVERSIBLE) {
            lostFrom = endedBy(truncated ? in.limit() : forwardError - ERROR_LAG, current);
        } else {
            int passed = passBackwards();
            int backwardError = in.position();
            // Each direction notices an error only after passing it, so a single one lies between the two.
            int lag = backwardError < forwardError ? 0 : REVERSIBLE_LAG;
            lostFrom = endedBy(Math.min(forwardError, backwardError) - lag, current);
            while (lostTo > Math.max(passed, lostFrom + 1)
                    && starts[lostTo - 1] >= Math.max(forwardError, backwardError) + lag) {
                lostTo--;
            }
        }
        while (!reread(lostFrom, lostTo)) {
            lostTo = current + 1;
        }
    }

    /** Finds where textures start, from the packet's end until an error. Returns the first macroblock that it passed. */
    private int passBackwards() {
        int macroblock = reached;
        try {
            in.seek(Math.max(packetEnd.stuffing(), textureStart));
            for (; macroblock > first; macroblock--) {
                for (int blocks = Integer.bitCount(modes[macroblock - 1] & Mode.PATTERN); blocks > 0; blocks--) {
                    texture.skipBlockBackwards(textureStart);
                }
                starts[macroblock - 1] = in.position();
            }
        } catch (SyntaxException e) {
            // The reader stays where the error showed, which is what the caller wants to know.
        }
        return macroblock;
    }

    /** Returns false if the texture of {@link #current}, which looked sound backwards, is not so forwards. */
    private boolean reread(int lostFrom, int lostTo) {
        residual.size = residualStart;
        in.seek(textureStart);
        boolean dcKnown = true;
        try {
            for (current = first; current < reached; current++) {
                macroblocks.kinds[current] &= ~(BARE | CODED);
                if (current >= lostFrom && (current < lostTo || leansOnLoss(current, dcKnown))) {
                    dcKnown = strip(current, dcKnown);
                } else {
                    in.seek(current < lostFrom ? in.position() : starts[current]);
                    readTexture(current, modes[current], differentials);
                }
            }
            return true;
        } catch (SyntaxException e) {
            return false;
        }
    }

    /** Whether an intra macroblock may be predicted from values that were lost. */
    private boolean leansOnLoss(int macroblock, boolean dcKnown) {
        int mode = modes[macroblock];
        if ((mode & Mode.INTRA) == 0) {
            return false;
        }
        return !dcKnown
                || ((mode & Mode.AC_PREDICTION) != 0
                        && (isBareIntra(macroblock - 1) || isBareIntra(macroblock - macroblocks.columns)));
    }

    private boolean isBareIntra(int macroblock) {
        int flags = Macroblocks.INTRA | BARE;
        return macroblock >= first && (macroblocks.kinds[macroblock] & flags) == flags;
    }

    /** Leaves a macroblock its vectors or its DC values. Returns whether the DC values after it can be known. */
    private boolean strip(int macroblock, boolean dcKnown) {
        int mode = modes[macroblock];
        if ((mode & Mode.INTRA) == 0) {
            macroblocks.kinds[macroblock] |= (byte) ((mode & Mode.PATTERN) == 0 ? 0 : BARE);
            return dcKnown;
        }
        if (!dcKnown || (mode & Mode.DC_APART) == 0) {
            macroblocks.kinds[macroblock] = Macroblocks.LOST;
            return false;
        }
        macroblocks.kinds[macroblock] = Macroblocks.INTRA | BARE;
        readTexture(macroblock, Mode.INTRA | Mode.DC_APART, differentials);
        return true;
    }
}
