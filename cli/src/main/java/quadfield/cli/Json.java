package quadfield.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object on one line (RFC 8259). Values may be null, booleans, numbers, other objects and
 * lists. A duration becomes seconds, an empty optional null, and anything else a string.
 */
final class Json {
    private final StringJoiner members = new StringJoiner(", ");

    Json put(String name, @Nullable Object value) {
        members.add(quote(name) + ": " + of(value));
        return this;
    }

    /** Adds a number rounded to so many decimals, or null if it is not finite. */
    Json put(String name, double value, int decimals) {
        return put(
                name,
                Double.isFinite(value) ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP) : null);
    }

    /** The members without the braces, for an object that is written in pieces. */
    String members() {
        return members.toString();
    }

    @Override
    public String toString() {
        return "{" + members + "}";
    }

    static String of(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return of(optional.orElse(null));
        }
        if (value instanceof Duration time) {
            return of(BigDecimal.valueOf(time.toNanos(), 9).setScale(6, RoundingMode.HALF_UP));
        }
        if (value instanceof List<?> list) {
            StringJoiner items = new StringJoiner(", ", "[", "]");
            for (Object item : list) {
                items.add(of(item));
            }
            return items.toString();
        }
        if (value instanceof Double number && !Double.isFinite(number)) {
            return "null";
        }
        boolean bare = value == null || value instanceof Boolean || value instanceof Number || value instanceof Json;
        return bare ? String.valueOf(value) : quote(String.valueOf(value));
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            if (letter < ' ') {
                quoted.append("\\u").append(HexFormat.of().toHexDigits(letter));
            } else {
                quoted.append(letter == '"' || letter == '\\' ? "\\" : "").append(letter);
            }
        }
        return quoted.append('"').toString();
    }
}
