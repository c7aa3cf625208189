package quadfield.transport.channel;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A recorded pattern of losses, as text: 1 for each packet that is lost, and 0 for each that arrives.
 * Spaces, line ends, commas, semicolons and quotes may part them, and # starts a comment.
 */
public final class LossTrace {
    private static final int MAX_BYTES = 64 << 20;
    private static final int MAX_QUOTED = 20;
    private static final Pattern WORD = Pattern.compile("[^\\h\\v,;\"\\uFEFF\\x1A]+");

    private final BitSet lost = new BitSet();
    private int length;

    private LossTrace() {}

    /** Reads UTF-8 or UTF-16. The message of a failure names the line. */
    public static LossTrace read(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new IOException("the loss trace is larger than the limit of 64 MiB");
        }
        LossTrace trace = new LossTrace();
        Iterator<String> lines = new String(bytes, charsetOf(bytes)).lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            String line = lines.next();
            trace.add(line.indexOf('#') < 0 ? line : line.substring(0, line.indexOf('#')), number);
        }
        if (trace.length == 0) {
            throw new IOException("the loss trace holds no 0 or 1");
        }
        return trace;
    }

    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        // Both byte-order marks, FF FE and FE FF, and nothing in UTF-8.
        if ((bytes[0] & 0xfe) == 0xfe) {
            return UTF_16;
        }
        return bytes[0] == 0 ? UTF_16BE : bytes[1] == 0 ? UTF_16LE : UTF_8;
    }

    private void add(String line, int number) throws IOException {
        // In "1, 10, 11" the digits are surely the numbers of packets.
        boolean list = line.indexOf(',') >= 0 || line.indexOf(';') >= 0;
        for (Matcher words = WORD.matcher(line); words.find(); ) {
            String word = words.group();
            for (int i = 0; i < word.length(); i++) {
                if ((word.charAt(i) != '0' && word.charAt(i) != '1') || (list && i > 0)) {
                    throw new IOException("line " + number + " of the loss trace has '"
                            + word.substring(0, Math.min(word.length(), MAX_QUOTED))
                            + "'; write 1 for each lost packet, 0 for each other, and # before a comment");
                }
                lost.set(length++, word.charAt(i) == '1');
            }
        }
    }

    /** Plays the trace from its start, and again whenever it runs out. */
    public Losing play() {
        return new Losing() {
            private long packets;

            @Override
            public boolean next() {
                return lost.get((int) (packets++ % length));
            }
        };
    }
}
