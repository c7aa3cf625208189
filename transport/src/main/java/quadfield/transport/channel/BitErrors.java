package quadfield.transport.channel;

import java.util.SplittableRandom;

/** Flips each bit with the same chance. It draws the distance to the next error, so sound bits cost nothing. */
public final class BitErrors {
    private final double rate;
    private final SplittableRandom random;
    private long soundBits;

    public BitErrors(double rate, SplittableRandom random) {
        this.rate = rate;
        this.random = random;
        soundBits = draw();
    }

    /** Damages the bytes {@code from..to} in place, and returns how many bits it flipped. */
    long apply(byte[] data, int from, int to) {
        long flipped = 0;
        long bit = 8L * from + soundBits;
        for (; bit < 8L * to; bit += 1 + draw()) {
            data[(int) (bit >> 3)] ^= (byte) (0x80 >> (bit & 7));
            flipped++;
        }
        soundBits = bit - 8L * to;
        return flipped;
    }

    private long draw() {
        // StrictMath, so that a seed gives the same damage on every machine.
        double distance = StrictMath.log1p(-random.nextDouble()) / StrictMath.log1p(-rate);
        return rate == 0 || distance > 0x1p60 ? 1L << 60 : (long) distance;
    }
}
