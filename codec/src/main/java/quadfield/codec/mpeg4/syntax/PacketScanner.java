package quadfield.codec.mpeg4.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;

/** Cuts a picture's data at its resync markers, and reads the header after each (6.2.5.2). */
public final class PacketScanner {
    private static final int LEAST_ZEROS = 16;

    /** Room for several of the largest pictures in packets of one macroblock. */
    private static final int MAX_PACKETS = 1 << 19;

    private final BitReader in = new BitReader();
    private final List<VideoPacket> packets;
    private @Nullable VideoPacket open;

    /** Creates a scanner that adds to {@code packets}. */
    public PacketScanner(List<VideoPacket> packets) {
        this.packets = packets;
    }

    /** Says that the data to be scanned next begins with the macroblocks that follow a picture's header. */
    public void begin(VopHeader header, int from) {
        open = new VideoPacket(header, header.markerZeros(), 0, header.quant(), from, from, false);
    }

    /**
     * Scans the bytes that start at bit {@code from}.
     *
     * @param header that of the picture to which they seem to belong, if it is known
     */
    public void scan(Layer layer, @Nullable VopHeader header, byte[] data, int from, int end, boolean cut) {
        for (int i = from / 8; i < end && packets.size() < MAX_PACKETS; i++) {
            if (data[i] == 0) {
                int start = 8 * i - (i == 0 ? 0 : Integer.numberOfTrailingZeros(data[i - 1] | 0x100));
                while (i < end && data[i] == 0) {
                    i++;
                }
                int one = 8 * i + Integer.numberOfLeadingZeros(data[i] & 0xff) - 24;
                // Only the short header's markers may start within a byte.
                int marker = layer.isShortHeader() ? one - LEAST_ZEROS : 8 * i - LEAST_ZEROS;
                if (i < end && marker >= Math.max(start, open == null ? from : open.from())) {
                    marker(layer, header, in.reset(data, one + 1, 8 * end), marker, one - marker);
                }
            }
        }
        close(8 * end, cut);
    }

    private void marker(Layer layer, @Nullable VopHeader header, BitReader bits, int position, int zeros) {
        boolean fits = header != null && zeros == header.markerZeros();
        if (!fits && !layer.tools().resyncMarkers()) {
            return;
        }
        try {
            VideoPacket packet = layer.isShortHeader()
                    ? readGroupHeader(layer, header, bits)
                    : readPacketHeader(layer, fits ? header : null, bits, zeros);
            close(position, false);
            open = packet;
        } catch (SyntaxException e) {
            // Long vectors can hold fewer zeros than their picture's markers, but nothing else holds as many.
            if (header == null || zeros >= header.markerZeros()) {
                close(position, false);
            }
        }
    }

    private static VideoPacket readPacketHeader(Layer layer, @Nullable VopHeader header, BitReader in, int zeros) {
        int count = layer.macroblocks();
        int first = SyntaxException.check("macroblock_number", in.bits(Layer.bitsFor(count)), 1, count - 1);
        int quant = VopHeader.readQuant(in);
        VopHeader extension = in.flag() ? VopHeader.parseExtension(in, layer) : null;
        boolean contradicts = extension != null && (header == null || !extension.agreesWith(header));
        return new VideoPacket(contradicts ? extension : header, zeros, first, quant, in.position(), 0, false);
    }

    private static VideoPacket readGroupHeader(Layer layer, @Nullable VopHeader header, BitReader in) {
        int rowsInGroup = Math.max(1, layer.rows() / 18);
        int number = SyntaxException.check("gob_number", in.bits(5), 1, layer.rows() / rowsInGroup - 1);
        in.skip(2); // gob_frame_id
        int quant = VopHeader.readQuant(in);
        return new VideoPacket(
                header, LEAST_ZEROS, number * rowsInGroup * layer.columns(), quant, in.position(), 0, false);
    }

    private void close(int position, boolean cut) {
        if (open != null) {
            packets.add(open.endingAt(position, cut));
            open = null;
        }
    }
}
