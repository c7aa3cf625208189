package quadfield.transport;

/** A positive fraction in its lowest terms, or 0:0 for one that is not known. */
public record Ratio(long numerator, long denominator) {
    /** The ratio that is not known. */
    public static final Ratio UNKNOWN = new Ratio(0, 0);

    /** Reduces a fraction. It is unknown unless both terms are positive. */
    public static Ratio of(long numerator, long denominator) {
        if (numerator <= 0 || denominator <= 0) {
            return UNKNOWN;
        }
        long divisor = numerator;
        for (long rest = denominator; rest != 0; ) {
            long next = divisor % rest;
            divisor = rest;
            rest = next;
        }
        return new Ratio(numerator / divisor, denominator / divisor);
    }

    /** Whether the ratio has a value. */
    public boolean known() {
        return denominator != 0;
    }

    @Override
    public String toString() {
        return numerator + ":" + denominator;
    }
}
