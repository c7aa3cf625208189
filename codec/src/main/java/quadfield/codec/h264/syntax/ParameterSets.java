package quadfield.codec.h264.syntax;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;

/**
 * The parameter sets received so far (H.264 7.4.1.2.1). A repeated set keeps its identity, so that
 * what was derived from it stays cached, and a visibly damaged one does not replace a good one.
 */
public final class ParameterSets {
    private final @Nullable Sps[] sequences = new Sps[32];
    private final @Nullable Pps[] pictures = new Pps[256];
    private final byte[][] sequenceBytes = new byte[32][];
    private final byte[][] pictureBytes = new byte[256][];
    private boolean hasSps;
    private boolean hasPps;

    public Sps readSps(BitReader in) {
        Sps sps = Sps.parse(in);
        Sps old = sequences[sps.id()];
        byte[] bytes = payload(in);
        if (old != null && Arrays.equals(bytes, sequenceBytes[sps.id()])) {
            return old;
        }
        if (old != null && !old.isImplausible() && sps.isImplausible()) {
            throw new SyntaxException("it claims what no profile or level allows");
        }
        sequences[sps.id()] = sps;
        sequenceBytes[sps.id()] = bytes;
        hasSps = true;
        return sps;
    }

    public void readPps(BitReader in) {
        Pps pps = Pps.parse(in, sequences);
        byte[] bytes = payload(in);
        if (!Arrays.equals(bytes, pictureBytes[pps.id()])) {
            pictures[pps.id()] = pps;
            pictureBytes[pps.id()] = bytes;
            hasPps = true;
        }
    }

    public boolean hasBothKinds() {
        return hasSps && hasPps;
    }

    public Pps pps(int id) {
        Pps pps = pictures[id];
        if (pps == null) {
            throw new SyntaxException("picture parameter set " + id + " is missing");
        }
        return pps;
    }

    public Sps sps(int id) {
        Sps sps = sequences[id];
        if (sps == null) {
            throw new SyntaxException("sequence parameter set " + id + " is missing");
        }
        return sps;
    }

    private static byte[] payload(BitReader in) {
        return Arrays.copyOfRange(in.data(), 1, in.limit() / 8 + 1);
    }
}
