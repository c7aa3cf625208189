package quadfield.transport.raster;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Ratio;
import quadfield.transport.TransportException;
import quadfield.transport.TransportException.Reason;
import quadfield.transport.raster.YuvFormat.Scan;

/** Reads 8-bit 4:2:0 frames, bare or as YUV4MPEG2. Monochrome Y4M gets chroma 128. It closes its stream. */
public final class YuvReader implements Closeable {
    private static final String SIGNATURE = "YUV4MPEG2 ";
    private static final int LONGEST_LINE = 4096;

    /** The largest picture of H.264 level 6.2. */
    private static final long MOST_MACROBLOCKS = 139_264;

    private final InputStream in;
    private final YuvFormat format;
    private final boolean framed;
    private final boolean monochrome;
    private long frames;
    private boolean truncated;

    private YuvReader(InputStream in, YuvFormat format, boolean framed, boolean monochrome) throws TransportException {
        if ((format.width() + 15L) / 16 * ((format.height() + 15L) / 16) > MOST_MACROBLOCKS) {
            throw new TransportException(
                    Reason.LIMIT,
                    "a picture of " + format.width() + "x" + format.height() + " passes the limit of "
                            + MOST_MACROBLOCKS + " macroblocks");
        }
        this.in = in;
        this.format = format;
        this.framed = framed;
        this.monochrome = monochrome;
    }

    /** Whether a stream starts as Y4M does. It is left where it was. */
    public static boolean isY4m(BufferedInputStream in) throws IOException {
        in.mark(SIGNATURE.length());
        byte[] start = in.readNBytes(SIGNATURE.length());
        in.reset();
        return SIGNATURE.equals(new String(start, US_ASCII));
    }

    /** A reader of frames with no headers. */
    public static YuvReader raw(InputStream in, YuvFormat format) throws TransportException {
        return new YuvReader(in, format, false, false);
    }

    /** A reader of Y4M. It reads the stream header at once. */
    public static YuvReader y4m(InputStream in) throws IOException {
        if (!SIGNATURE.equals(new String(in.readNBytes(SIGNATURE.length()), US_ASCII))) {
            throw new TransportException(Reason.NOT_VIDEO, "the input is not Y4M");
        }
        String line = line(in);
        if (line == null || !line.endsWith("\n")) {
            throw new TransportException(Reason.MALFORMED, "the Y4M header is cut short or too long");
        }
        String header = " " + line.trim() + " ";
        String colour = tag(header, "C", "420jpeg");
        String scan = tag(header, "I", "p");
        try {
            YuvFormat format = new YuvFormat(
                    Integer.parseInt(tag(header, "W", "")),
                    Integer.parseInt(tag(header, "H", "")),
                    ratio(tag(header, "F", "0:0")),
                    ratio(tag(header, "A", "0:0")),
                    scan.equals("t")
                            ? Scan.TOP_FIELD_FIRST
                            : scan.equals("b") ? Scan.BOTTOM_FIELD_FIRST : Scan.PROGRESSIVE,
                    tag(header, "XCOLORRANGE=", "").equals("FULL"),
                    chromaLocation(colour));
            return new YuvReader(in, format, true, colour.equals("mono"));
        } catch (IllegalArgumentException e) {
            throw new TransportException(Reason.MALFORMED, "the Y4M header has a missing or bad size, rate or aspect");
        }
    }

    private static int chromaLocation(String colour) throws TransportException {
        return switch (colour) {
            case "420mpeg2", "mono" -> 0;
            case "420jpeg", "420" -> 1;
            case "420paldv" -> 2;
            default ->
                throw new TransportException(
                        Reason.UNSUPPORTED, "the Y4M sample format C" + colour + " is not supported, only 8-bit 4:2:0");
        };
    }

    private static String tag(String header, String name, String otherwise) {
        int at = header.indexOf(" " + name);
        return at < 0 ? otherwise : header.substring(at + 1 + name.length(), header.indexOf(' ', at + 1));
    }

    private static Ratio ratio(String text) {
        int colon = text.indexOf(':');
        return Ratio.of(
                Long.parseLong(text.substring(0, Math.max(colon, 0))), Long.parseLong(text.substring(colon + 1)));
    }

    /** A line with its newline, which is missing if the input or the patience ends; null at the end. */
    private static @Nullable String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = 0; c != '\n' && line.length() < LONGEST_LINE && (c = in.read()) >= 0; ) {
            line.append(c == '\n' || (c >= ' ' && c <= '~') ? (char) c : '?');
        }
        return line.isEmpty() ? null : line.toString();
    }

    public YuvFormat format() {
        return format;
    }

    /** Reads a frame into the first {@link YuvFormat#frameBytes} of an array; false if no whole one is left. */
    public boolean read(byte[] planes) throws IOException {
        if (framed) {
            String line = line(in);
            if (line == null) {
                return false;
            }
            if (!(line.startsWith("FRAME") || "FRAME".startsWith(line)) || line.length() == LONGEST_LINE) {
                throw new TransportException(Reason.MALFORMED, "Y4M frame " + frames + " has no FRAME header");
            }
        }
        int stored = monochrome ? format.width() * format.height() : format.frameBytes();
        int count = in.readNBytes(planes, 0, stored);
        if (count < stored) {
            truncated |= framed || count > 0;
            return false;
        }
        Arrays.fill(planes, stored, format.frameBytes(), (byte) 128);
        frames++;
        return true;
    }

    /** Whether the input ended inside a frame. For bare frames, that suggests a wrong size. */
    public boolean truncated() {
        return truncated;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
