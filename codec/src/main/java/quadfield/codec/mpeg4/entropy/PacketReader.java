package quadfield.codec.mpeg4.entropy;

import static quadfield.codec.mpeg4.picture.Macroblocks.CODED;
import static quadfield.codec.mpeg4.picture.Macroblocks.INTER;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.mpeg4.picture.Macroblocks;
import quadfield.codec.mpeg4.picture.Residual;
import quadfield.codec.mpeg4.syntax.Layer;
import quadfield.codec.mpeg4.syntax.VideoPacket;
import quadfield.codec.mpeg4.syntax.VopHeader;

/** Reads the video packets of one layer. It holds the syntax elements (6.2.6), which a subclass puts in order. */
abstract class PacketReader {
    /** How far before the place where an error shows its cause is taken to lie, in bits. */
    static final int ERROR_LAG = 512;

    /** Table 6-27. */
    private static final int[] DQUANT = {-1, -2, 1, 2};

    final Layer layer;
    final int total;
    final BitReader in = new BitReader();
    final TextureReader texture;
    final VectorReader vectors = new VectorReader(in);
    final PacketEnd packetEnd;

    /** For each macroblock that has been read, the bit after its texture. */
    final int[] ends;

    Macroblocks macroblocks = new Macroblocks(0, 0);
    Residual residual = new Residual();
    int first;
    boolean intraPicture;

    /** The macroblock after the last one whose type has been read. */
    int reached;

    /** What was wrong with the last packet, or null. */
    @Nullable
    String fault;

    private int quant;
    private int fcode;
    private int dcThreshold;

    PacketReader(Layer layer) {
        this.layer = layer;
        total = layer.macroblocks();
        texture = new TextureReader(in, layer);
        packetEnd = new PacketEnd(in, layer.isShortHeader());
        ends = new int[total];
    }

    /** A reader for the layer: {@code known}, if that is one. */
    @SuppressWarnings("ReferenceEquality") // An unchanged layer stays the same object.
    static PacketReader of(Layer layer, @Nullable PacketReader known) {
        if (known != null && known.layer == layer) {
            return known;
        }
        return switch (layer.tools().layout()) {
            case SHORT_HEADER, COMBINED -> new CombinedReader(layer);
            case PARTITIONED, REVERSIBLE -> new PartitionReader(layer);
        };
    }

    /** Starts on a picture. */
    final void begin(Macroblocks newMacroblocks, Residual newResidual) {
        macroblocks = newMacroblocks;
        residual = newResidual;
        residual.begin(total);
        vectors.reach = 0;
    }

    /**
     * Reads a packet, and keeps what can be trusted of it.
     *
     * @param bound the first macroblock of the next packet, or the number of macroblocks
     * @return the macroblock after the last that it kept
     */
    final int read(byte[] data, VideoPacket packet, int bound) {
        VopHeader header = Objects.requireNonNull(packet.header());
        intraPicture = header.type() == VopHeader.I;
        fcode = header.fcode();
        dcThreshold = header.dcThreshold();
        quant = packet.quant();
        first = packet.first();
        reached = first;
        fault = null;
        in.reset(data, packet.from(), packet.to());
        packetEnd.find();
        int kept = readMacroblocks(bound, packet.cut());
        Arrays.fill(macroblocks.kinds, kept, Math.min(reached + 1, total), (byte) Macroblocks.LOST);
        return kept;
    }

    /** Does the work of {@link #read}, and sets {@link #reached} and {@link #fault}. */
    abstract int readMacroblocks(int bound, boolean cut);

    /** Reads not_coded and mcbpc as a {@link Mode}. */
    final int readType() {
        if (intraPicture) {
            return Mode.ofMcbpc(Code.INTRA_MCBPC.read(in));
        }
        return in.flag() ? Mode.NOT_CODED : Mode.ofMcbpc(Code.INTER_MCBPC.read(in));
    }

    /** Reads the vectors that a type of macroblock has, and notes its kind. */
    final void readMotion(int macroblock, int column, int mode) {
        macroblocks.quants[macroblock] = (byte) quant;
        if ((mode & (Mode.NOT_CODED | Mode.INTRA)) != 0) {
            macroblocks.setVectors(macroblock, 0);
            macroblocks.kinds[macroblock] = (byte) (mode == Mode.NOT_CODED ? INTER : Macroblocks.INTRA);
        } else {
            boolean four = (mode & Mode.FOUR_VECTORS) != 0;
            vectors.read(macroblocks, macroblock, column, first, four, fcode);
            macroblocks.kinds[macroblock] = (byte) (four ? INTER | Macroblocks.FOUR_VECTORS : INTER);
        }
    }

    /** Reads ac_pred_flag and cbpy, and returns the mode with them. */
    final int readPattern(int mode) {
        if ((mode & Mode.INTRA) == 0) {
            return mode | (Code.CBPY.read(in) ^ 15) << 2;
        }
        int predicted = !layer.isShortHeader() && in.flag() ? Mode.AC_PREDICTION : 0;
        return mode | predicted | Code.CBPY.read(in) << 2;
    }

    /** Reads dquant, and returns the mode with {@link Mode#DC_APART}, which goes by the quantiser before it. */
    final int readQuant(int macroblock, int mode) {
        int apart = (mode & Mode.INTRA) != 0 && quant < dcThreshold ? Mode.DC_APART : 0;
        if ((mode & Mode.DQUANT) != 0) {
            quant = Math.min(Math.max(quant + DQUANT[in.bits(2)], 1), 31);
        }
        macroblocks.quants[macroblock] = (byte) quant;
        return mode | apart;
    }

    final void readTexture(int macroblock, int mode, int @Nullable [] differentials) {
        if ((mode & Mode.INTRA) != 0) {
            texture.readIntra(macroblocks, residual, macroblock, first, mode, differentials);
            macroblocks.kinds[macroblock] |= CODED;
        } else if ((mode & Mode.PATTERN) != 0) {
            texture.readInter(residual, macroblock, mode, macroblocks.quants[macroblock]);
            macroblocks.kinds[macroblock] |= CODED;
        }
        ends[macroblock] = in.position();
    }

    /** A packet that completes the picture is believed, and those after it belong to another. */
    final void checkBound(int bound) {
        if (reached > bound && reached < total) {
            throw new SyntaxException("a video packet runs into the next");
        }
    }

    final void checkEnd() {
        if (!packetEnd.isReached() && !(reached == total && packetEnd.isNear(first == 0))) {
            throw new SyntaxException("data is left after a video packet's last macroblock");
        }
    }

    /** The macroblock after the last one before {@code limit} whose texture ended by bit {@code position}. */
    final int endedBy(int position, int limit) {
        int macroblock = first;
        while (macroblock < limit && ends[macroblock] <= position) {
            macroblock++;
        }
        return macroblock;
    }
}
