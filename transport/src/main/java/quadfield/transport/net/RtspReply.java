package quadfield.transport.net;

import java.util.List;
import java.util.Locale;

/**
 * A message from an RTSP server (RFC 2326 7).
 *
 * @param lines the status line and the headers
 */
record RtspReply(List<String> lines, String body) {
    /** The status code, or -1 if the message is a request of the server's own. */
    int status() {
        return lines.get(0).matches("RTSP/\\S+ +\\d{3}( .*)?")
                ? Integer.parseInt(lines.get(0).split(" +", 3)[1])
                : -1;
    }

    List<String> headers(String name) {
        String start = name.toLowerCase(Locale.ROOT) + ":";
        return lines.stream()
                .filter(line -> line.regionMatches(true, 0, start, 0, start.length()))
                .map(line -> line.substring(start.length()).strip())
                .toList();
    }

    /** The first value of a header, or empty. */
    String header(String name) {
        return headers(name).stream().findFirst().orElse("");
    }

    /** The status in our own words. The server's could repeat what it was sent, a password included. */
    String explanation() {
        String meaning =
                switch (status()) {
                    case 301, 302, 303, 305, 307 -> "the stream has moved, and redirections are not followed";
                    case 400 -> "bad request";
                    case 403 -> "forbidden";
                    case 404 -> "not found: it has no stream at that path";
                    case 405, 501 -> "it does not offer that method";
                    case 453 -> "not enough bandwidth";
                    case 454 -> "session not found";
                    case 461 -> "unsupported transport";
                    case 500 -> "internal server error";
                    case 503 -> "service unavailable";
                    default -> "";
                };
        return "status " + status() + (meaning.isEmpty() ? "" : " (" + meaning + ")");
    }
}
