package quadfield.transport.raster;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import quadfield.transport.Ratio;

/** Writes planar frames of one size, bare or as YUV4MPEG2. It does not buffer, and closes its stream. */
public final class YuvWriter implements Closeable, Flushable {
    /** Y4M readers need a rate; this is the one that they assume for other formats. */
    private static final Ratio USUAL_RATE = new Ratio(25, 1);

    private final OutputStream out;
    private final YuvFormat format;
    private final byte[] frameHeader;

    private YuvWriter(OutputStream out, YuvFormat format, String frameHeader) {
        this.out = out;
        this.format = format;
        this.frameHeader = frameHeader.getBytes(US_ASCII);
    }

    /** A writer of frames with no headers. */
    public static YuvWriter raw(OutputStream out, YuvFormat format) {
        return new YuvWriter(out, format, "");
    }

    /** A writer of Y4M. It writes the stream header at once. */
    public static YuvWriter y4m(OutputStream out, YuvFormat format) throws IOException {
        String siting =
                switch (format.chromaLocation()) {
                    case 0 -> "mpeg2";
                    case 2 -> "paldv";
                    default -> "jpeg";
                };
        String header = "YUV4MPEG2 W" + format.width() + " H" + format.height()
                + " F" + inInts(format.frameRate().known() ? format.frameRate() : USUAL_RATE)
                + " I" + "ptb".charAt(scanIndex(format.scan()))
                + " A" + inInts(format.aspect())
                + " C420" + siting
                + " XCOLORRANGE=" + (format.fullRange() ? "FULL\n" : "LIMITED\n");
        out.write(header.getBytes(US_ASCII));
        return new YuvWriter(out, format, "FRAME\n");
    }

    private static int scanIndex(YuvFormat.Scan scan) {
        return scan == YuvFormat.Scan.PROGRESSIVE ? 0 : scan == YuvFormat.Scan.TOP_FIELD_FIRST ? 1 : 2;
    }

    /** Readers parse each term as a 32-bit integer. */
    private static Ratio inInts(Ratio ratio) {
        long divisor = (Math.max(ratio.numerator(), ratio.denominator()) - 1) / Integer.MAX_VALUE + 1;
        return ratio.known()
                ? Ratio.of(Math.max(1, ratio.numerator() / divisor), Math.max(1, ratio.denominator() / divisor))
                : ratio;
    }

    public YuvFormat format() {
        return format;
    }

    /** Writes the {@link YuvFormat#frameBytes} bytes at the start of an array as one frame. */
    public void write(byte[] planes) throws IOException {
        int length = format.frameBytes();
        if (planes.length < length) {
            throw new IllegalArgumentException("a frame has " + length + " bytes, not " + planes.length);
        }
        out.write(frameHeader);
        out.write(planes, 0, length);
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
