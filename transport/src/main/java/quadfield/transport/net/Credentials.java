package quadfield.transport.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quadfield.transport.TransportException;
import quadfield.transport.TransportException.Reason;

/**
 * Answers Basic (RFC 7617) and Digest (RFC 7616) challenges. Nothing is sent before the server asks,
 * and Digest is preferred, since Basic gives the password to anyone who listens.
 */
final class Credentials {
    private static final Pattern PARAMETER = Pattern.compile("([\\w-]++) *+= *+(?:\"([^\"]*+)\"|([^, ]*+))");
    private static final List<String> ALGORITHMS = List.of("MD5", "SHA-256");

    private final boolean given;
    private final String user;
    private final String password;
    private final Supplier<String> nonces;
    private Map<String, String> digest = Map.of();
    private boolean basic;
    private int uses;

    Credentials(URI url, Supplier<String> nonces) {
        String authority = String.valueOf(url.getRawAuthority());
        given = authority.contains("@");
        String[] parts =
                authority.substring(0, Math.max(0, authority.lastIndexOf('@'))).split(":", 2);
        user = decode(parts[0]).replaceAll("\\p{Cntrl}", "");
        password = parts.length < 2 ? "" : decode(parts[1]);
        this.nonces = nonces;
    }

    static String randomNonce() {
        return HexFormat.of().toHexDigits(new SecureRandom().nextLong());
    }

    private static String decode(String text) {
        return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    }

    /** Takes up the best of a refusal's {@code WWW-Authenticate} headers; throws if none can be answered. */
    void challenge(List<String> offers) throws IOException {
        if (!given) {
            throw new IOException("the server needs a user name and a password (status 401); give them in the URL");
        }
        basic = false;
        digest = Map.of();
        uses = 0;
        for (String offer : offers) {
            String lower = offer.toLowerCase(Locale.ROOT);
            basic |= lower.startsWith("basic");
            Map<String, String> parameters = parameters(offer);
            // The server lists its favourite first.
            if (digest.isEmpty() && lower.contains("digest ") && ALGORITHMS.contains(algorithm(parameters))) {
                digest = parameters;
            }
        }
        if (!basic && digest.isEmpty()) {
            throw new TransportException(
                    Reason.UNSUPPORTED,
                    "the server needs authentication (status 401) other than Basic, or Digest with MD5 or SHA-256");
        }
    }

    private static Map<String, String> parameters(String offer) {
        Map<String, String> parameters = new HashMap<>();
        for (Matcher each = PARAMETER.matcher(offer); each.find(); ) {
            parameters.put(each.group(1).toLowerCase(Locale.ROOT), each.group(each.group(2) != null ? 2 : 3));
        }
        return parameters;
    }

    private static String algorithm(Map<String, String> parameters) {
        return parameters
                .getOrDefault("algorithm", "MD5")
                .toUpperCase(Locale.ROOT)
                .replace("-SESS", "");
    }

    /** The {@code Authorization} line for a request, or nothing before the first challenge. */
    String header(String method, String uri) {
        if (!digest.isEmpty()) {
            return "Authorization: Digest " + answer(method, uri) + "\r\n";
        }
        byte[] pair = (user + ":" + password).getBytes(UTF_8);
        return basic ? "Authorization: Basic " + Base64.getEncoder().encodeToString(pair) + "\r\n" : "";
    }

    private String answer(String method, String uri) {
        String realm = digest.getOrDefault("realm", "");
        String nonce = digest.getOrDefault("nonce", "");
        String named = digest.getOrDefault("algorithm", "");
        boolean counted =
                List.of(digest.getOrDefault("qop", "").split(" *, *", -1)).contains("auth");
        String count = HexFormat.of().toHexDigits(++uses);
        String own = nonces.get();
        String secret = hash(user, realm, password);
        secret = named.toLowerCase(Locale.ROOT).endsWith("-sess") ? hash(secret, nonce, own) : secret;
        String response = counted
                ? hash(secret, nonce, count, own, "auth", hash(method, uri))
                : hash(secret, nonce, hash(method, uri));
        return "username=\"" + user.replace("\\", "\\\\").replace("\"", "\\\"") + "\", realm=\"" + realm
                + "\", nonce=\"" + nonce
                + "\", uri=\"" + uri + "\", response=\"" + response + "\""
                + (named.isEmpty() ? "" : ", algorithm=" + named)
                + (digest.containsKey("opaque") ? ", opaque=\"" + digest.get("opaque") + "\"" : "")
                + (counted ? ", qop=auth, nc=" + count + ", cnonce=\"" + own + "\"" : "");
    }

    private String hash(String... parts) {
        try {
            byte[] text = String.join(":", parts).getBytes(UTF_8);
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance(algorithm(digest)).digest(text));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java has MD5 and SHA-256", e);
        }
    }
}
