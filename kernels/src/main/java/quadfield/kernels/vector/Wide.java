package quadfield.kernels.vector;

import static quadfield.kernels.vector.Strips.AS_SHORTS;
import static quadfield.kernels.vector.Strips.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** The other views of a vector of {@link Strips#SHORTS}, and their exact classes, for the reason given there. */
final class Wide {
    /** Whether a macroblock's row of 16-bit values takes two vectors. */
    static final boolean SPLIT = Strips.WIDTH < 16;

    static final VectorSpecies<Byte> PAIRS = SHORTS.withLanes(byte.class);
    static final VectorSpecies<Integer> INTS = SHORTS.withLanes(int.class);
    static final VectorSpecies<Long> LONGS = SHORTS.withLanes(long.class);

    static final Class<? extends ByteVector> AS_PAIRS = PAIRS.vectorType().asSubclass(ByteVector.class);
    static final Class<? extends IntVector> AS_INTS = INTS.vectorType().asSubclass(IntVector.class);
    static final Class<? extends LongVector> AS_LONGS = LONGS.vectorType().asSubclass(LongVector.class);

    private Wide() {}

    /** The low half of a pair in the even lanes, and the high half in the odd ones. */
    static ShortVector alternating(int pair) {
        return AS_SHORTS.cast(AS_INTS.cast(IntVector.broadcast(INTS, pair)).reinterpretAsShorts());
    }

    /** Two bytes to a lane. */
    static ShortVector loadPairs(byte[] a, int pos) {
        return AS_SHORTS.cast(AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, pos)).reinterpretAsShorts());
    }

    static void storePairs(byte[] a, int pos, ShortVector pairs) {
        AS_PAIRS.cast(pairs.reinterpretAsBytes()).intoArray(a, pos);
    }
}
