package quadfield;

/**
 * A positive fraction in lowest terms: a frame rate, or the shape of a pixel.
 *
 * @param numerator above the line
 * @param denominator below the line
 */
public record Ratio(long numerator, long denominator) {
    /**
     * Creates the ratio, and reduces it.
     *
     * @throws IllegalArgumentException unless both terms are positive
     */
    public Ratio {
        if (numerator <= 0 || denominator <= 0) {
            throw new IllegalArgumentException("not a positive ratio: " + numerator + "/" + denominator);
        }
        var reduced = quadfield.transport.Ratio.of(numerator, denominator);
        numerator = reduced.numerator();
        denominator = reduced.denominator();
    }

    /** Returns the quotient. */
    public double doubleValue() {
        return (double) numerator / denominator;
    }

    /** Returns the terms as in {@code 30000/1001}. */
    @Override
    public String toString() {
        return numerator + "/" + denominator;
    }
}
