package quadfield.transport.channel;

import java.util.SplittableRandom;

/** Decides, one packet after another, which are lost. */
@FunctionalInterface
public interface Losing {
    /** Whether the next packet is lost. */
    boolean next();

    /**
     * Gilbert's two-state model, which loses a share of the packets in runs of a mean length. With a
     * length of 1, each packet is lost independently.
     *
     * @throws IllegalArgumentException if such short runs cannot add up to that share
     */
    static Losing inBursts(double share, double burst, SplittableRandom random) {
        boolean independent = burst == 1 || share == 1;
        double stay = independent ? share : 1 - 1 / burst;
        double enter = independent ? share : share / (burst * (1 - share));
        if (enter > 1 + 1e-9) {
            throw new IllegalArgumentException(
                    "that much loss needs a mean burst of at least " + Math.ceil(share / (1 - share) * 100) / 100);
        }
        return new Losing() {
            /** The first packet is as likely to be lost as any. */
            private double chance = share;

            @Override
            public boolean next() {
                boolean lost = random.nextDouble() < chance;
                chance = lost ? stay : enter;
                return lost;
            }
        };
    }
}
