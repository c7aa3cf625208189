package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.S2B;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * One row of a strip as 16-bit lanes: sixteen samples where vectors have 256 bits, and otherwise eight.
 *
 * <p>Once C2 has parsed 18,000 nodes of a method, some 40 vector operations, it inlines none of
 * these helpers and boxes their vectors. On JDK 17 even the Vector API's own methods may then box.
 * Kernels stay below that, and test their loops at the top,
 * because C2 parses a {@code do} loop without branches twice.
 *
 * <p>A helper has at most 35 bytes of bytecode, which C2 inlines however seldom a drill reaches the call.
 */
final class Strips {
    static final int WIDTH = ShortVector.SPECIES_PREFERRED.length() >= 16 ? 16 : 8;
    static final VectorSpecies<Short> SHORTS = WIDTH == 16 ? ShortVector.SPECIES_256 : ShortVector.SPECIES_128;
    static final VectorSpecies<Byte> BYTES = WIDTH == 16 ? ByteVector.SPECIES_128 : ByteVector.SPECIES_64;

    /*
     * Casting to these tells C2 a vector's exact class. It would otherwise go by type profiles inside the
     * Vector API, which all shapes share, and JDK 17 boxes the vector when they show too many.
     */
    static final Class<? extends ShortVector> AS_SHORTS = SHORTS.vectorType().asSubclass(ShortVector.class);
    static final Class<? extends ByteVector> AS_BYTES = BYTES.vectorType().asSubclass(ByteVector.class);
    static final Class<? extends ByteVector> AS_SPAN =
            ByteVector.SPECIES_128.vectorType().asSubclass(ByteVector.class);
    static final Class<? extends ShortVector> AS_SPAN_SHORTS =
            ShortVector.SPECIES_128.vectorType().asSubclass(ShortVector.class);

    static final ShortVector ZERO = constant(0);
    static final ShortVector ONE = constant(1);
    static final ShortVector MAX_SAMPLE = constant(255);

    private Strips() {}

    static ShortVector constant(int value) {
        return AS_SHORTS.cast(ShortVector.broadcast(SHORTS, (short) value));
    }

    static ShortVector load(byte[] plane, int pos) {
        return AS_SHORTS.cast(bytes(plane, pos).convertShape(B2S, SHORTS, 0)).and(MAX_SAMPLE);
    }

    private static ByteVector bytes(byte[] plane, int pos) {
        return AS_BYTES.cast(ByteVector.fromArray(BYTES, plane, pos));
    }

    static ShortVector load(short[] values, int index) {
        return AS_SHORTS.cast(ShortVector.fromArray(SHORTS, values, index));
    }

    /** Sixteen samples as they are, whatever the strip's width. */
    static ByteVector span(byte[] plane, int pos) {
        return AS_SPAN.cast(ByteVector.fromArray(ByteVector.SPECIES_128, plane, pos));
    }

    /** For a vector carried round a loop, whose class C2 forgets at the loop's head. */
    static ShortVector exact(ShortVector carried) {
        return AS_SHORTS.cast(carried);
    }

    static ShortVector clip(ShortVector values) {
        return values.max(ZERO).min(MAX_SAMPLE);
    }

    static ShortVector mean(ShortVector a, ShortVector b) {
        return a.add(b.add(ONE)).lanewise(ASHR, 1);
    }

    static void store(byte[] plane, int pos, ShortVector samples) {
        AS_BYTES.cast(samples.convertShape(S2B, BYTES, 0)).intoArray(plane, pos);
    }
}
