package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static quadfield.kernels.DeblockThresholds.alpha;
import static quadfield.kernels.DeblockThresholds.beta;
import static quadfield.kernels.vector.Strips.AS_BYTES;
import static quadfield.kernels.vector.Strips.AS_SHORTS;
import static quadfield.kernels.vector.Strips.BYTES;
import static quadfield.kernels.vector.Strips.MAX_SAMPLE;
import static quadfield.kernels.vector.Strips.ONE;
import static quadfield.kernels.vector.Strips.SHORTS;
import static quadfield.kernels.vector.Strips.ZERO;
import static quadfield.kernels.vector.Transposition.ROW;
import static quadfield.kernels.vector.Wide.AS_INTS;
import static quadfield.kernels.vector.Wide.AS_PAIRS;
import static quadfield.kernels.vector.Wide.INTS;
import static quadfield.kernels.vector.Wide.PAIRS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;

/**
 * The filters for one vector of lines across an edge (H.264 8.7.2.3, 8.7.2.4), with q0 at {@code pos}.
 *
 * <p>A luma filter takes either rows of a plane, or with stride {@link #TRANSPOSED} rows of a transposed
 * macroblock, in which each 16-bit lane holds two neighbouring samples of a line.
 *
 * <p>A condition is the sign of a difference, spread over its lane: mask objects are slower on JDK 17.
 * No vector passes through a helper method, because C2 stops inlining those in a method of this size
 * and would then box it. Loads come first and stores last, as JDK 17 also boxes a conversion that it
 * is parsing just when it stops. Each method is too long to be inlined, so callers cannot move that point.
 */
final class EdgeFilters {
    static final int TRANSPOSED = 0;

    private static final ShortVector TWO = Strips.constant(2);
    private static final ShortVector FOUR = Strips.constant(4);

    /** On JDK 17 a shift of 16-bit lanes takes three steps, and a multiplication one. */
    private static final ShortVector HIGH_BYTE = Strips.constant(256);

    private EdgeFilters() {}

    /** Strengths 0 to 3, by the {@link EdgeLimits#SELECTORS} at {@code selectors}. */
    static void normalLuma(byte[] a, int pos, int stride, int selectors, int thresholds) {
        short alpha = (short) alpha(thresholds);
        ShortVector beta = AS_SHORTS.cast(ShortVector.broadcast(SHORTS, (short) beta(thresholds)));
        short limits = (short) EdgeLimits.limits(thresholds);
        ShortVector p2;
        ShortVector p1;
        ShortVector p0;
        ShortVector q0;
        ShortVector q1;
        ShortVector q2;
        if (stride == TRANSPOSED) {
            ShortVector p = AS_SHORTS.cast(
                    AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, pos - ROW)).reinterpretAsShorts());
            ShortVector q = AS_SHORTS.cast(
                    AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, pos)).reinterpretAsShorts());
            p2 = AS_SHORTS
                    .cast(AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, pos - 2 * ROW))
                            .reinterpretAsShorts())
                    .lanewise(LSHR, 8);
            p1 = p.and(MAX_SAMPLE);
            p0 = p.lanewise(LSHR, 8);
            q0 = q.and(MAX_SAMPLE);
            q1 = q.lanewise(LSHR, 8);
            q2 = AS_SHORTS
                    .cast(AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, pos + ROW))
                            .reinterpretAsShorts())
                    .and(MAX_SAMPLE);
        } else {
            p2 = AS_SHORTS
                    .cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos - 3 * stride))
                            .convertShape(B2S, SHORTS, 0))
                    .and(MAX_SAMPLE);
            p1 = AS_SHORTS
                    .cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos - 2 * stride))
                            .convertShape(B2S, SHORTS, 0))
                    .and(MAX_SAMPLE);
            p0 = AS_SHORTS
                    .cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos - stride))
                            .convertShape(B2S, SHORTS, 0))
                    .and(MAX_SAMPLE);
            q0 = AS_SHORTS
                    .cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos)).convertShape(B2S, SHORTS, 0))
                    .and(MAX_SAMPLE);
            q1 = AS_SHORTS
                    .cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos + stride))
                            .convertShape(B2S, SHORTS, 0))
                    .and(MAX_SAMPLE);
            q2 = AS_SHORTS
                    .cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos + 2 * stride))
                            .convertShape(B2S, SHORTS, 0))
                    .and(MAX_SAMPLE);
        }
        ShortVector limit = AS_SHORTS
                .cast(ShortVector.fromArray(SHORTS, EdgeLimits.SELECTORS, selectors))
                .mul(limits)
                .lanewise(LSHR, EdgeLimits.SHIFT);
        ShortVector step = q0.sub(p0);
        ShortVector filtered = p1.sub(p0)
                .abs()
                .max(q1.sub(q0).abs())
                .sub(beta)
                .and(step.abs().sub(alpha))
                .and(limit.neg())
                .lanewise(ASHR, 15);
        ShortVector flatP = p2.sub(p0).abs().sub(beta).lanewise(ASHR, 15);
        ShortVector flatQ = q2.sub(q0).abs().sub(beta).lanewise(ASHR, 15);
        ShortVector tc0 = limit.sub(ONE).and(filtered);
        ShortVector tc = tc0.sub(flatP.add(flatQ).and(filtered));
        ShortVector tcP = tc0.and(flatP);
        ShortVector tcQ = tc0.and(flatQ);
        ShortVector delta = step.mul(FOUR)
                .add(p1.sub(q1).add(FOUR))
                .lanewise(ASHR, 3)
                .min(tc)
                .max(tc.neg());
        ShortVector mean = p0.add(q0).add(ONE).lanewise(ASHR, 1);
        p1 = p2.add(mean).lanewise(ASHR, 1).min(p1.add(tcP)).max(p1.sub(tcP));
        q1 = q2.add(mean).lanewise(ASHR, 1).min(q1.add(tcQ)).max(q1.sub(tcQ));
        p0 = p0.add(delta).max(ZERO).min(MAX_SAMPLE);
        q0 = q0.sub(delta).max(ZERO).min(MAX_SAMPLE);
        if (stride == TRANSPOSED) {
            AS_PAIRS.cast(p0.mul(HIGH_BYTE).or(p1).reinterpretAsBytes()).intoArray(a, pos - ROW);
            AS_PAIRS.cast(q1.mul(HIGH_BYTE).or(q0).reinterpretAsBytes()).intoArray(a, pos);
        } else {
            AS_BYTES.cast(p1.convertShape(S2B, BYTES, 0)).intoArray(a, pos - 2 * stride);
            AS_BYTES.cast(p0.convertShape(S2B, BYTES, 0)).intoArray(a, pos - stride);
            AS_BYTES.cast(q0.convertShape(S2B, BYTES, 0)).intoArray(a, pos);
            AS_BYTES.cast(q1.convertShape(S2B, BYTES, 0)).intoArray(a, pos + stride);
        }
    }

    /** Strength 4. It is symmetrical, so the sides change places halfway, which keeps the method small enough. */
    static void strongLuma(byte[] a, int pos, int stride, int thresholds) {
        short alpha = (short) alpha(thresholds);
        short beta = (short) beta(thresholds);
        ShortVector p3;
        ShortVector p2;
        ShortVector p1;
        ShortVector p0;
        ShortVector q0;
        ShortVector q1;
        ShortVector q2;
        ShortVector q3;
        if (stride == TRANSPOSED) {
            p3 = AS_SHORTS.cast(
                    AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, pos - 2 * ROW)).reinterpretAsShorts());
            p1 = AS_SHORTS.cast(
                    AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, pos - ROW)).reinterpretAsShorts());
            q0 = AS_SHORTS.cast(
                    AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, pos)).reinterpretAsShorts());
            q2 = AS_SHORTS.cast(
                    AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, pos + ROW)).reinterpretAsShorts());
            p2 = p3.lanewise(LSHR, 8);
            p0 = p1.lanewise(LSHR, 8);
            q1 = q0.lanewise(LSHR, 8);
            q3 = q2.lanewise(LSHR, 8);
        } else {
            p3 = AS_SHORTS.cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos - 4 * stride))
                    .convertShape(B2S, SHORTS, 0));
            p2 = AS_SHORTS.cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos - 3 * stride))
                    .convertShape(B2S, SHORTS, 0));
            p1 = AS_SHORTS.cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos - 2 * stride))
                    .convertShape(B2S, SHORTS, 0));
            p0 = AS_SHORTS.cast(
                    AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos - stride)).convertShape(B2S, SHORTS, 0));
            q0 = AS_SHORTS.cast(
                    AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos)).convertShape(B2S, SHORTS, 0));
            q1 = AS_SHORTS.cast(
                    AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos + stride)).convertShape(B2S, SHORTS, 0));
            q2 = AS_SHORTS.cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos + 2 * stride))
                    .convertShape(B2S, SHORTS, 0));
            q3 = AS_SHORTS.cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos + 3 * stride))
                    .convertShape(B2S, SHORTS, 0));
        }
        p1 = p1.and(MAX_SAMPLE);
        p0 = p0.and(MAX_SAMPLE);
        q0 = q0.and(MAX_SAMPLE);
        q1 = q1.and(MAX_SAMPLE);
        ShortVector step = q0.sub(p0).abs();
        ShortVector filtered = p1.sub(p0)
                .abs()
                .max(q1.sub(q0).abs())
                .sub(beta)
                .and(step.sub(alpha))
                .lanewise(ASHR, 15);
        ShortVector small = step.sub((short) ((alpha >> 2) + 2)).and(filtered);
        ShortVector outer = p1.add(q1).add(TWO);
        ShortVector inner = p0.add(q0);
        for (int away = -1; away <= 1; away += 2) {
            p2 = p2.and(MAX_SAMPLE);
            p3 = p3.and(MAX_SAMPLE);
            ShortVector wide = p2.sub(p0).abs().sub(beta).and(small).lanewise(ASHR, 15);
            ShortVector sum = p2.add(p1).add(TWO).add(inner);
            p0 = outer.add(p1).add(p0).lanewise(ASHR, 2).sub(p0).and(filtered).add(p0);
            p0 = outer.add(inner).add(sum).lanewise(ASHR, 3).sub(p0).and(wide).add(p0);
            p1 = sum.lanewise(ASHR, 2).sub(p1).and(wide).add(p1);
            p2 = sum.lanewise(ASHR, 1)
                    .add(p3)
                    .add(p2)
                    .add(ONE)
                    .lanewise(ASHR, 2)
                    .sub(p2)
                    .and(wide)
                    .add(p2);
            if (stride == TRANSPOSED) {
                int at = away < 0 ? pos - ROW : pos;
                int shift = away & 8;
                AS_PAIRS.cast(p0.lanewise(LSHL, shift)
                                .or(p1.lanewise(LSHL, 8 - shift))
                                .reinterpretAsBytes())
                        .intoArray(a, at);
                AS_PAIRS.cast(p2.lanewise(LSHL, shift)
                                .or(p3.lanewise(LSHL, 8 - shift))
                                .reinterpretAsBytes())
                        .intoArray(a, at + away * ROW);
            } else {
                int at = away < 0 ? pos - stride : pos;
                AS_BYTES.cast(p0.convertShape(S2B, BYTES, 0)).intoArray(a, at);
                AS_BYTES.cast(p1.convertShape(S2B, BYTES, 0)).intoArray(a, at + away * stride);
                AS_BYTES.cast(p2.convertShape(S2B, BYTES, 0)).intoArray(a, at + 2 * away * stride);
            }
            p0 = q0;
            p1 = q1;
            p2 = q2;
            p3 = q3;
        }
    }

    /** Rows of interleaved Cb and Cr, at strength 4 or else as {@link #normalLuma}. */
    static void chroma(byte[] a, int pos, int stride, boolean strong, int selectors, int thresholds) {
        int cr = thresholds >>> 16;
        int limits = EdgeLimits.limits(thresholds) | EdgeLimits.limits(cr) << 16;
        ShortVector alpha = AS_SHORTS.cast(AS_INTS.cast(IntVector.broadcast(INTS, alpha(thresholds) | alpha(cr) << 16))
                .reinterpretAsShorts());
        ShortVector beta = AS_SHORTS.cast(AS_INTS.cast(IntVector.broadcast(INTS, beta(thresholds) | beta(cr) << 16))
                .reinterpretAsShorts());
        ShortVector p1 = AS_SHORTS
                .cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos - 2 * stride))
                        .convertShape(B2S, SHORTS, 0))
                .and(MAX_SAMPLE);
        ShortVector p0 = AS_SHORTS
                .cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos - stride))
                        .convertShape(B2S, SHORTS, 0))
                .and(MAX_SAMPLE);
        ShortVector q0 = AS_SHORTS
                .cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos)).convertShape(B2S, SHORTS, 0))
                .and(MAX_SAMPLE);
        ShortVector q1 = AS_SHORTS
                .cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, a, pos + stride))
                        .convertShape(B2S, SHORTS, 0))
                .and(MAX_SAMPLE);
        ShortVector step = q0.sub(p0);
        ShortVector filtered = p1.sub(p0)
                .abs()
                .max(q1.sub(q0).abs())
                .sub(beta)
                .and(step.abs().sub(alpha))
                .lanewise(ASHR, 15);
        if (strong) {
            ShortVector outer = p1.add(q1).add(TWO);
            p0 = outer.add(p1).add(p0).lanewise(ASHR, 2).sub(p0).and(filtered).add(p0);
            q0 = outer.add(q1).add(q0).lanewise(ASHR, 2).sub(q0).and(filtered).add(q0);
        } else {
            ShortVector tc = AS_SHORTS
                    .cast(ShortVector.fromArray(SHORTS, EdgeLimits.SELECTORS, selectors))
                    .mul(AS_SHORTS.cast(
                            AS_INTS.cast(IntVector.broadcast(INTS, limits)).reinterpretAsShorts()))
                    .lanewise(LSHR, EdgeLimits.SHIFT)
                    .and(filtered);
            ShortVector delta = step.mul(FOUR)
                    .add(p1.sub(q1).add(FOUR))
                    .lanewise(ASHR, 3)
                    .min(tc)
                    .max(tc.neg());
            p0 = p0.add(delta).max(ZERO).min(MAX_SAMPLE);
            q0 = q0.sub(delta).max(ZERO).min(MAX_SAMPLE);
        }
        AS_BYTES.cast(p0.convertShape(S2B, BYTES, 0)).intoArray(a, pos - stride);
        AS_BYTES.cast(q0.convertShape(S2B, BYTES, 0)).intoArray(a, pos);
    }
}
