package quadfield.bench.experiment;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import quadfield.EncoderOptions;
import quadfield.Protection;
import quadfield.QuadroStructure;
import quadfield.SignificanceModel;

/** A way to code a sequence, by the name that the command line and the results give it. */
record Scheme(String name, UnaryOperator<EncoderOptions> change) {
    static final List<String> DEFAULTS =
            List.of("plain", "refresh", "significant", "random", "random-intra", "spqfc", "ppqfc", "fsqfc");

    /** Takes a name, perhaps followed by a colon and a percentage: the expected loss of refresh, or else the protected share. */
    static Scheme parse(String text) {
        String[] parts = text.split(":", 2);
        UnaryOperator<EncoderOptions> base = named(parts[0]);
        if (parts.length == 1) {
            return new Scheme(text, base);
        }
        Tool.require(parts[0].matches("refresh|significant.*|random.*"), parts[0] + " takes no percentage");
        double share = percentage(parts[1]).doubleValue() / 100;
        return new Scheme(
                text,
                options -> parts[0].equals("refresh")
                        ? base.apply(options).withExpectedLoss(share)
                        : base.apply(options).withProtectedShare(share));
    }

    /** Reads 5 or 5% as 5. */
    static BigDecimal percentage(String text) {
        Tool.require(text.matches("(100|\\d{1,2}(\\.\\d{1,6})?)%?"), "'" + text + "' is no percentage from 0 to 100");
        return new BigDecimal(text.replace("%", "")).stripTrailingZeros();
    }

    private static UnaryOperator<EncoderOptions> named(String name) {
        return switch (name) {
            case "plain" -> options -> options;
            case "refresh" -> options -> options.withProtection(Protection.REFRESH);
            case "significant" -> options -> options.withProtection(Protection.SIGNIFICANT);
            case "significant-published" ->
                options -> options.withProtection(Protection.SIGNIFICANT)
                        .withSignificanceModel(SignificanceModel.published());
            case "random" -> options -> options.withProtection(Protection.RANDOM);
            case "random-intra" -> options -> options.withProtection(Protection.RANDOM_INTRA);
            case "spqfc", "ppqfc", "fsqfc" ->
                options -> options.withQuadro(QuadroStructure.valueOf(name.toUpperCase(Locale.ROOT)));
            default ->
                throw new IllegalArgumentException("unknown scheme '" + name + "'; choose from "
                        + String.join(", ", DEFAULTS) + ", significant-published");
        };
    }
}
