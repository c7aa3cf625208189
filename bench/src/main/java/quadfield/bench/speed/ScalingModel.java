package quadfield.bench.speed;

import java.util.List;

/**
 * Plays the pipeline's schedule on imaginary cores, in small steps of time. It knows the stages'
 * costs and what waits for what. It knows nothing of shared caches, memory bandwidth or the cost of
 * waking a thread, so it is an upper bound.
 */
final class ScalingModel {
    private static final int STEPS_PER_PICTURE = 200;

    /** The stream is repeated to at least this many pictures, so that filling the ring does not count. */
    private static final int PICTURES = 1000;

    /**
     * A picture's costs in seconds, and the pictures that it needs, each as a number of places back.
     *
     * @param colocated whose motion its entropy stage reads, or 0
     * @param lag the share of its height by which its references must be ahead
     */
    record Job(double header, double entropy, double pixels, int colocated, List<Integer> references, double lag) {}

    private final List<Job> jobs;
    private final int count;
    private final double step;

    /** How much of each stage each picture has done, from 0 to 1. */
    private final double[] headers;

    private final double[] parsed;
    private final double[] built;

    private ScalingModel(List<Job> jobs) {
        this.jobs = jobs;
        count = jobs.size() * (1 + PICTURES / jobs.size());
        step = jobs.stream()
                        .mapToDouble(job -> job.header + job.entropy + job.pixels)
                        .sum()
                / jobs.size()
                / STEPS_PER_PICTURE;
        headers = new double[count];
        parsed = new double[count];
        built = new double[count];
    }

    /** The speed on so many cores, with a ring of this depth, over that on one. */
    static double speedUp(List<Job> jobs, int cores, int depth) {
        return (double) new ScalingModel(jobs).steps(1, depth) / new ScalingModel(jobs).steps(cores, depth);
    }

    private long steps(int cores, int depth) {
        long steps = 0;
        for (int oldest = 0; oldest < count; steps++) {
            advance(oldest, Math.min(oldest + depth, count), cores);
            while (oldest < count && built[oldest] >= 1) {
                oldest++;
            }
        }
        return steps;
    }

    /** Gives a step of time to each picture that can use it, oldest first, while cores last. */
    private void advance(int from, int to, int cores) {
        int free = cores;
        int entropyWorkers = cores;
        int pixelWorkers = cores;
        boolean allParsed = true;
        for (int i = from; i < to && free > 0; i++) {
            Job job = jobs.get(i % jobs.size());
            allParsed &= parsed[i] >= 1;
            if (headers[i] < 1) {
                headers[i] += step / job.header;
                return;
            } else if (parsed[i] < 1) {
                if (entropyWorkers-- > 0 && (job.colocated == 0 || parsed[i - job.colocated] >= 1)) {
                    parsed[i] += step / job.entropy;
                    free--;
                }
            } else if (built[i] < 1 && allParsed && pixelWorkers-- > 0 && referencesAreAhead(i, job)) {
                built[i] += step / job.pixels;
                free--;
            }
        }
    }

    private boolean referencesAreAhead(int picture, Job job) {
        for (int back : job.references) {
            if (built[picture - back] < Math.min(built[picture] + job.lag, 1)) {
                return false;
            }
        }
        return true;
    }
}
