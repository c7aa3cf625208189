package quadfield.codec.h264.encode;

/**
 * Chooses each frame's QP in one pass: a fixed one, or the one that holds a mean bit rate. It takes a
 * frame's length to halve with every six steps of QP, and repays what it has overspent within about a second.
 */
public final class RateControl {
    /** Every later frame inherits from a key frame, so its bits are the best spent. */
    private static final int KEY_QP_OFFSET = 3;

    /** Until there is a predicted frame to go by, one is taken to be this much shorter than a key frame. */
    private static final double KEY_TO_PREDICTED = 6;

    /** The first guess: bits in a sample at QP 0. */
    private static final double FIRST_COMPLEXITY = 3.5;

    private static final double MEMORY = 0.85;
    private static final int MAX_QP_STEP = 3;
    private static final int MIN_HORIZON = 8;

    private final double frameBits;
    private final double horizon;
    private final int keyInterval;

    /** What a frame of each kind would take at QP 0. */
    private double keyComplexity;

    private double predictedComplexity;
    private double overspent;
    private int qp;
    private boolean started;

    private RateControl(int qp, double frameBits, double frameRate, int keyInterval) {
        this.qp = qp;
        this.frameBits = frameBits;
        this.keyInterval = keyInterval;
        horizon = Math.max(frameRate, MIN_HORIZON);
    }

    public static RateControl fixed(int qp, int keyInterval) {
        return new RateControl(qp, 0, 0, keyInterval);
    }

    /** Aims at a number of bits a second, for frames of a format. */
    public static RateControl aiming(long bitRate, PictureFormat format, int keyInterval) {
        double frameBits = (double) bitRate / format.rate();
        double guess = FIRST_COMPLEXITY * format.width() * format.height() * (1 + KEY_TO_PREDICTED / keyInterval);
        return new RateControl(qpFor(guess, frameBits), frameBits, format.rate(), keyInterval);
    }

    private static int qpFor(double complexity, double bits) {
        long qp = Math.round(6 * StrictMath.log(complexity / bits) / StrictMath.log(2));
        return (int) Math.max(0, Math.min(qp, PicturePlan.MAX_QP));
    }

    /** The next frame's QP. Key frames are finer, unless there are no others. */
    public int qp(boolean key) {
        return key && keyInterval > 1 ? Math.max(qp - KEY_QP_OFFSET, 0) : qp;
    }

    /** Learns the length of the frame that {@link #qp} was last asked about. */
    public void spent(boolean key, long bits) {
        if (frameBits == 0) {
            return;
        }
        double complexity = (double) bits * StrictMath.pow(2, qp / 6.0);
        if (!started) {
            keyComplexity = complexity;
            predictedComplexity = complexity / KEY_TO_PREDICTED;
        } else if (key) {
            keyComplexity = (keyComplexity + complexity) / 2;
        } else {
            predictedComplexity = MEMORY * predictedComplexity + (1 - MEMORY) * complexity;
        }
        // Savings are capped, or a long still scene would pay for a burst that no channel could carry.
        overspent = Math.max(overspent + (double) bits - frameBits, -2 * horizon * frameBits);
        double mean = predictedComplexity + (keyComplexity - predictedComplexity) / keyInterval;
        int wanted = qpFor(mean, Math.max(frameBits - overspent / horizon, frameBits / 4));
        qp = started ? Math.max(qp - MAX_QP_STEP, Math.min(wanted, qp + MAX_QP_STEP)) : wanted;
        started = true;
    }
}
