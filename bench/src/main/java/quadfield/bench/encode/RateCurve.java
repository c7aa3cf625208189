package quadfield.bench.encode;

import java.util.ArrayList;
import java.util.List;

/** Points of a rate-distortion curve, with the polynomial through them that gives log rate by PSNR. */
public final class RateCurve {
    private static final int SAMPLES = 1000;

    private record Point(double logRate, double psnr) {}

    private final List<Point> points = new ArrayList<>();

    public RateCurve add(double rate, double psnr) {
        points.add(new Point(Math.log(rate), psnr));
        return this;
    }

    /** The Bjontegaard delta rate: the percentage more bits than an anchor, over the PSNR that both curves span. */
    public double bdRate(RateCurve anchor) {
        double low = Math.max(end(-1), anchor.end(-1));
        double high = Math.min(end(1), anchor.end(1));
        if (low >= high) {
            throw new IllegalArgumentException("the curves share no range of PSNR");
        }
        double sum = 0;
        for (int i = 0; i < SAMPLES; i++) {
            double psnr = low + (high - low) * (i + 0.5) / SAMPLES;
            sum += logRate(psnr) - anchor.logRate(psnr);
        }
        return 100 * Math.expm1(sum / SAMPLES);
    }

    private double end(int direction) {
        return direction
                * points.stream()
                        .mapToDouble(point -> direction * point.psnr())
                        .max()
                        .orElseThrow();
    }

    private double logRate(double psnr) {
        double sum = 0;
        for (int i = 0; i < points.size(); i++) {
            double term = points.get(i).logRate();
            for (int j = 0; j < points.size(); j++) {
                term *= i == j
                        ? 1
                        : (psnr - points.get(j).psnr())
                                / (points.get(i).psnr() - points.get(j).psnr());
            }
            sum += term;
        }
        return sum;
    }
}
