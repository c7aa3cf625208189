package quadfield.bench.encode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class RateCurveTest {
    /** The rate doubles with every 3 dB. */
    private static RateCurve curve(double factor, double... decibels) {
        RateCurve curve = new RateCurve();
        for (double psnr : decibels) {
            curve.add(factor * Math.pow(2, psnr / 3), psnr);
        }
        return curve;
    }

    @Test
    void aTenthMoreBitsIsTenPercentWhereverThePointsLie() {
        assertEquals(10, curve(1.1, 41, 38, 34, 31).bdRate(curve(1, 30, 33, 36, 39)), 1e-6);
    }

    @Test
    void curvesThatDoNotOverlapAreRefused() {
        assertThrows(IllegalArgumentException.class, () -> curve(1, 20, 25).bdRate(curve(1, 30, 35)));
    }
}
