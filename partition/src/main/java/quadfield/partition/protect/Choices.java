package quadfield.partition.protect;

import java.util.BitSet;
import quadfield.codec.h264.encode.Macroblock;
import quadfield.codec.h264.encode.MacroblockPolicy;
import quadfield.codec.h264.encode.PictureFormat;

/** A policy that forces some macroblocks to be intra, and remembers what was chosen for each in the last picture. */
public class Choices implements MacroblockPolicy {
    private static final Factor[] FACTORS = Factor.values();

    public final int columns;
    public final int count;

    /** The addresses that must be intra. */
    final BitSet forced = new BitSet();

    private final BitSet intra = new BitSet();
    private final int[] vectors;
    private final byte[] bins;

    public Choices(PictureFormat format) {
        columns = format.columns();
        count = columns * format.rows();
        vectors = new int[16 * count];
        bins = new byte[FACTORS.length * count];
    }

    @Override
    public final boolean forcesIntra(int address) {
        return forced.get(address);
    }

    @Override
    public final void coded(Macroblock chosen, int slice) {
        int address = chosen.address();
        intra.set(address, chosen.mode().isIntra());
        for (int block = 0; block < 16; block++) {
            vectors[16 * address + block] = chosen.vector(block);
        }
        for (int i = 0; i < FACTORS.length; i++) {
            bins[FACTORS.length * address + i] = (byte) FACTORS[i].binOf(chosen);
        }
    }

    public final boolean isIntra(int address) {
        return intra.get(address);
    }

    /** The vector of a 4x4 block, as in {@link Macroblock#vector}. */
    public final int vector(int address, int block) {
        return vectors[16 * address + block];
    }

    /** An inter macroblock's place in the table of the factor at an index of {@link Factor#values}. */
    public final int bin(int address, int factor) {
        return bins[FACTORS.length * address + factor];
    }

    /** The macroblock's first luma column. */
    public final int x(int address) {
        return 16 * (address % columns);
    }

    public final int y(int address) {
        return 16 * (address / columns);
    }
}
