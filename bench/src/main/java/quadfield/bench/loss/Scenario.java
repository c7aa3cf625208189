package quadfield.bench.loss;

/** A way to code a clip and to lose its packets. */
enum Scenario {
    /** Baseline, slices of at most 400 bytes, each lost alone. */
    RANDOM("Random", ":slice-max-size=400 -profile:v baseline", 5, 1),

    /** Baseline, a slice to a row of macroblocks, lost in bursts. */
    BURSTS("Bursts", ":slice-max-mbs=22 -profile:v baseline", 10, 3),

    /** High, with B pictures, a slice to two rows. */
    HIGH("High profile", ":slice-max-mbs=44 -profile:v high", 5, 1),

    /** Baseline, whole pictures lost. */
    FRAMES("Whole pictures", " -profile:v baseline", 5, 1);

    final String label;
    final String encoderFlags;

    /** The usual loss. */
    final int percent;

    /** The mean length of a run of lost packets. */
    final int burst;

    Scenario(String label, String slicesAndProfile, int percent, int burst) {
        this.label = label;
        encoderFlags = "-x264-params aud=1" + slicesAndProfile;
        this.percent = percent;
        this.burst = burst;
    }
}
