package quadfield.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** URLs as people type them, and as they may be shown. */
final class Urls {
    private static final Pattern START = Pattern.compile("(?s)[A-Za-z][A-Za-z0-9+.-]+://.*");

    /** A path makes one slash of two. A password may hold anything, so all up to the last @ goes. */
    private static final Pattern USER = Pattern.compile("(?is)\\b((?:rt[sm]?p[a-z]?|https?):/+|[a-z]{2}://).*@");

    /** Some cameras take the password in the path or the query. */
    private static final Pattern SECRET = Pattern.compile("(?i)((?:pass(?:word|wd)?|pwd|token|secret|auth)=)[^&\\s]*");

    private Urls() {}

    static boolean isUrl(String word) {
        return START.matcher(word).matches();
    }

    /** A text without the user names and passwords of any URL in it. */
    static String hideSecrets(String text) {
        if (!text.contains(":/")) {
            return text;
        }
        return SECRET.matcher(USER.matcher(text).replaceAll("$1")).replaceAll("$1***");
    }

    /** Reads a URL whose password need not be percent-encoded. */
    static URI parse(String word) {
        int start = word.indexOf("://") + 3;
        int at = word.lastIndexOf('@');
        // In host:554/path@x the @ belongs to the path.
        boolean user = at > start && !word.substring(start, at).matches("(?s)([^:/@]+|\\[.*])(:\\d+)?/.*");
        int host = user ? at + 1 : start;
        try {
            return new URI(word.substring(0, start)
                    + (user ? encode(word.substring(start, at), ":") + "@" : "")
                    + encode(word.substring(host), ":/?@!$&'()*+,;=[]#"));
        } catch (URISyntaxException e) {
            throw new UsageException(hideSecrets(word) + " is not a valid URL: " + e.getReason());
        }
    }

    private static String encode(String text, String kept) {
        StringBuilder encoded = new StringBuilder();
        for (byte each : text.replaceAll("%(?!\\p{XDigit}{2})", "%25").getBytes(UTF_8)) {
            boolean plain = each > 0 && (Character.isLetterOrDigit(each) || ("-._~%" + kept).indexOf(each) >= 0);
            encoded.append(
                    plain ? Character.toString(each) : "%" + HexFormat.of().toHexDigits(each));
        }
        return encoded.toString();
    }
}
