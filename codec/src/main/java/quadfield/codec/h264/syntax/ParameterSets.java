package quadfield.codec.h264.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;

/**
 * The parameter sets received so far (H.264 7.4.1.2.1). A repeated set keeps its identity, so that
 * what was derived from it stays cached. A visibly damaged one does not replace a good one, and
 * the last changes can be taken back.
 */
public final class ParameterSets {
    /** Two versions of a set that differ in no more bits may be one and the same, damaged. */
    private static final int SLIGHT_BITS = 2;

    /** A set as it arrived, and whether its syntax ended where its bits did. */
    private static final class Version<T> {
        final T set;
        final byte[] bytes;
        final boolean tidy;

        Version(T set, BitReader in) {
            this.set = set;
            bytes = Arrays.copyOfRange(in.data(), 1, in.limit() / 8 + 1);
            tidy = in.position() == in.limit();
        }

        /** Whether it is much the same as another, or that one cut short. */
        boolean resembles(Version<T> other) {
            int bits = 0;
            for (int i = 0; i < Math.min(bytes.length, other.bytes.length); i++) {
                bits += Integer.bitCount((bytes[i] ^ other.bytes[i]) & 0xff);
            }
            return bytes.length == other.bytes.length ? bits <= SLIGHT_BITS : bits == 0;
        }
    }

    /** The set with one id, and the version that it replaced while that can be restored. */
    private static final class Slot<T> {
        @Nullable
        Version<T> now;

        @Nullable
        Version<T> before;

        void swap() {
            Version<T> other = before;
            before = now;
            now = other;
        }
    }

    private final List<Slot<Sps>> sequences = slots(32);
    private final List<Slot<Pps>> pictures = slots(256);
    private final List<Slot<?>> changed = new ArrayList<>();
    private boolean hasSps;
    private boolean hasPps;
    private boolean news;
    private boolean changedSequence;
    private boolean changedSlightly;

    /** The sequence that a slice last asked for. */
    private @Nullable Sps asked;

    private static <T> List<Slot<T>> slots(int count) {
        List<Slot<T>> slots = new ArrayList<>(count);
        while (slots.size() < count) {
            slots.add(new Slot<>());
        }
        return slots;
    }

    public Sps readSps(BitReader in) {
        Sps sps = Sps.parse(in);
        Slot<Sps> slot = sequences.get(sps.id());
        if (slot.now != null && !slot.now.set.isImplausible() && sps.isImplausible()) {
            throw new SyntaxException("it claims what no profile or level allows");
        }
        boolean replaced = store(slot, new Version<>(sps, in));
        changedSequence |= replaced;
        hasSps = true;
        return sps;
    }

    public void readPps(BitReader in) {
        Pps pps = Pps.parse(in, this);
        store(pictures.get(pps.id()), new Version<>(pps, in));
        hasPps = true;
    }

    /** Returns whether the version replaces another. */
    private <T> boolean store(Slot<T> slot, Version<T> version) {
        Version<T> old = slot.now;
        if (old == null) {
            slot.now = version;
            return false;
        }
        if (Arrays.equals(version.bytes, old.bytes)) {
            return false;
        }
        boolean slight = version.resembles(old);
        if (slight && old.tidy && !version.tidy) {
            throw new SyntaxException("it is a damaged copy of the one before");
        }
        if (!news) {
            forgetChanges();
        }
        if (slot.before == null) {
            slot.before = old;
            changed.add(slot);
        }
        slot.now = version;
        changedSlightly = slight && (changedSlightly || !news);
        news = true;
        return true;
    }

    /** Returns whether any set has changed since the last call. Such changes count as one. */
    public boolean takeNews() {
        boolean any = news;
        news = false;
        return any;
    }

    /** Whether the last changes include a sequence parameter set. */
    public boolean changedSequence() {
        return changedSequence;
    }

    /** Whether the last changes are all small enough to be damage. */
    public boolean changedSlightly() {
        return changedSlightly;
    }

    /** Undoes the last changes, or makes them again. */
    public void swapChanges() {
        for (Slot<?> slot : changed) {
            slot.swap();
        }
    }

    /** Makes the sets in force final. */
    public void forgetChanges() {
        for (Slot<?> slot : changed) {
            slot.before = null;
        }
        changed.clear();
        changedSequence = false;
        changedSlightly = false;
    }

    public boolean hasBothKinds() {
        return hasSps && hasPps;
    }

    /** Whether the sequence that the last slice asked for is one that we can decode. */
    public boolean areDecodable() {
        return asked == null || asked.isDecodable();
    }

    public Pps pps(int id) {
        Version<Pps> version = pictures.get(id).now;
        if (version == null) {
            throw new SyntaxException("picture parameter set " + id + " is missing");
        }
        return version.set;
    }

    public Sps sps(int id) {
        Sps sps = spsOrNull(id);
        if (sps == null) {
            throw new SyntaxException("sequence parameter set " + id + " is missing");
        }
        asked = sps;
        return sps;
    }

    @Nullable
    Sps spsOrNull(int id) {
        Version<Sps> version = sequences.get(id).now;
        return version == null ? null : version.set;
    }
}
