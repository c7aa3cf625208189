package quadfield.bench.experiment;

import java.math.BigDecimal;
import java.util.Locale;

/**
 * One transmission of a sequence, which is one row of the results.
 *
 * @param loss in percent
 */
record Trial(Scheme scheme, Match match, int qp, String concealment, BigDecimal loss, int seed) {
    /** What a scheme has in common with plain coding. */
    enum Match {
        QP("equal QP"),
        /** It takes the finest QP at which its stream is no longer than the plain one. */
        RATE("equal bit rate");

        final String label;

        Match(String label) {
            this.label = label;
        }
    }

    /** What a trial gave. The PSNR is of luma, from the mean squared error of all frames. */
    record Outcome(int codedQp, double kilobits, double psnr) {}

    static final String COLUMNS = "scheme,match,qp,concealment,loss_percent,seed";

    String toCsv() {
        return String.join(
                ",",
                scheme.name(),
                match.name().toLowerCase(Locale.ROOT),
                String.valueOf(qp),
                concealment,
                loss.toPlainString(),
                String.valueOf(seed));
    }
}
