package quadfield.partition.quadro.repair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What is read around a missing sample, in the frame and in its prediction from the last one: a first
 * guess by fixed weights, the kind of place that it is, and the differences from which a filter corrects the guess.
 */
final class Stencil {
    /** How far a tap lies from the sample, at most. */
    static final int RADIUS = 3;

    /** Places are told apart by the mean error of the prediction around them. These are the limits, in eighths. */
    private static final int[] MISMATCH = {4, 16, 40, 100};

    /** For each kind of place, how much of the prediction's detail the first guess takes, in sixteenths. */
    private static final int[] TRUST = {16, 14, 11, 7, 2};

    static final int KINDS = TRUST.length;

    /** The differences that the last {@link #read} found. */
    final int[] features;

    /** Its first guess, in sixteenths of a level. */
    int guess;

    int kind;

    private final byte[] frame;
    private final byte[] prediction;

    /** Offsets of the samples that arrived, nearest first, and of the missing ones. */
    private final int[] present;

    private final int[] absent;
    private final int nearest;
    private final int compared;

    /** Takes two planes of one size, the field to fill, and a mask of the others that may be read. */
    Stencil(Plane frame, Plane prediction, int field, int sources) {
        this.frame = frame.samples();
        this.prediction = prediction.samples();
        boolean luma = frame.step() == 1;
        List<int[]> arrived = taps(field, sources);
        present = offsets(frame, arrived, luma ? 20 : 8);
        absent = offsets(frame, taps(field, ~sources), luma ? 7 : 1);
        compared = offsets(frame, arrived, luma ? 10 : 6).length;
        nearest = (int) arrived.stream()
                .filter(tap -> remoteness(tap) == remoteness(arrived.get(0)))
                .count();
        features = new int[present.length + compared + absent.length];
    }

    private static List<int[]> taps(int field, int fields) {
        List<int[]> taps = new ArrayList<>();
        for (int y = -RADIUS; y <= RADIUS; y++) {
            for (int x = -RADIUS; x <= RADIUS; x++) {
                if ((fields >> (field ^ (x & 1) ^ (y & 1) << 1) & 1) != 0) {
                    taps.add(new int[] {x, y});
                }
            }
        }
        taps.sort(Comparator.comparingInt(Stencil::remoteness));
        return taps;
    }

    private static int remoteness(int[] tap) {
        return tap[0] * tap[0] + tap[1] * tap[1];
    }

    /** The nearest taps, in whole rings, up to a number. */
    private static int[] offsets(Plane plane, List<int[]> taps, int most) {
        int limit = most < taps.size() ? remoteness(taps.get(most)) : Integer.MAX_VALUE;
        return taps.stream()
                .filter(tap -> remoteness(tap) < limit)
                .mapToInt(tap -> plane.at(tap[0], tap[1]) - plane.origin())
                .toArray();
    }

    /** Reads around an index of the planes. The sample there, in the frame, does not matter. */
    void read(int pos) {
        int frameSum = 0;
        int predictionSum = 0;
        for (int i = 0; i < nearest; i++) {
            frameSum += frame[pos + present[i]] & 0xff;
            predictionSum += prediction[pos + present[i]] & 0xff;
        }
        int frameMean = frameSum / nearest;
        int predictionMean = predictionSum / nearest;
        int count = 0;
        int error = 0;
        for (int i = 0; i < present.length; i++) {
            int sample = frame[pos + present[i]] & 0xff;
            int difference = (prediction[pos + present[i]] & 0xff) - sample;
            error += Math.abs(difference);
            features[count++] = sample - frameMean;
            if (i < compared) {
                features[count++] = difference;
            }
        }
        for (int offset : absent) {
            features[count++] = (prediction[pos + offset] & 0xff) - predictionMean;
        }
        kind = 0;
        while (kind < MISMATCH.length && 8 * error >= MISMATCH[kind] * present.length) {
            kind++;
        }
        guess = (16 * frameSum + TRUST[kind] * (nearest * (prediction[pos] & 0xff) - predictionSum)) / nearest;
    }
}
