package quadfield.transport.raster;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes 8-bit RGB images as PNG (ISO/IEC 15948), without java.desktop, and for speed before size. */
public final class PngWriter {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    private static final int TRUECOLOUR = 2;
    private static final byte FILTER_UP = 2;

    private final OutputStream out;
    private final byte[] compressed = new byte[1 << 16];
    private int compressedLength;

    private PngWriter(OutputStream out) {
        this.out = out;
    }

    /** Writes 0xRRGGBB pixels, stored row by row, and leaves the stream open. */
    public static void write(OutputStream out, int[] rgb, int width, int height) throws IOException {
        if (width <= 0 || height <= 0 || (long) width * height > rgb.length) {
            throw new IllegalArgumentException(rgb.length + " pixels are no image of " + width + "x" + height);
        }
        PngWriter writer = new PngWriter(out);
        out.write(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
        writer.chunk("IHDR", header.put((byte) 8).put((byte) TRUECOLOUR).array(), 13);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try {
            writer.pixels(deflater, rgb, width, height);
        } finally {
            deflater.end();
        }
        writer.chunk("IEND", new byte[0], 0);
    }

    private void pixels(Deflater deflater, int[] rgb, int width, int height) throws IOException {
        byte[] row = new byte[1 + 3 * width];
        row[0] = FILTER_UP;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int pixel = rgb[y * width + x];
                int above = y == 0 ? 0 : rgb[(y - 1) * width + x];
                row[3 * x + 1] = (byte) ((pixel >> 16) - (above >> 16));
                row[3 * x + 2] = (byte) ((pixel >> 8) - (above >> 8));
                row[3 * x + 3] = (byte) (pixel - above);
            }
            deflater.setInput(row);
            while (!deflater.needsInput()) {
                drain(deflater);
            }
        }
        deflater.finish();
        while (!deflater.finished()) {
            drain(deflater);
        }
    }

    private void drain(Deflater deflater) throws IOException {
        compressedLength += deflater.deflate(compressed, compressedLength, compressed.length - compressedLength);
        if (compressedLength == compressed.length || deflater.finished()) {
            chunk("IDAT", compressed, compressedLength);
            compressedLength = 0;
        }
    }

    private void chunk(String type, byte[] data, int length) throws IOException {
        ByteBuffer chunk = ByteBuffer.allocate(length + 12);
        chunk.putInt(length).put(type.getBytes(US_ASCII)).put(data, 0, length);
        CRC32 crc = new CRC32();
        crc.update(chunk.array(), 4, length + 4);
        out.write(chunk.putInt((int) crc.getValue()).array());
    }
}
