package quadfield.transport.capture;

import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import quadfield.transport.Bytes;

/**
 * Finds the RTP packets in one direction of a captured RTSP connection (RFC 2326 10.12). Segments
 * that the capture missed cost the packets in them, and the framing is then found again.
 */
final class Interleaving {
    /** How many segments may wait for an earlier one to be sent again. */
    private static final int MOST_EARLY = 64;

    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private final Map<Integer, Bytes> early = new HashMap<>();
    private int next;

    Interleaving(int firstSequence) {
        next = firstSequence;
    }

    /** Whether a frame starts here: a dollar sign, a low channel, a length, and RTP's version. */
    static boolean startsFrame(Bytes bytes, int at) {
        return bytes.u8(at) == '$' && bytes.u8(at + 1) < 16 && bytes.u16(at + 2) >= 8 && bytes.u8(at + 4) >> 6 == 2;
    }

    void add(Segment segment, Consumer<Bytes> packets) {
        early.merge(segment.sequence(), segment.payload().copy(), (a, b) -> a.length >= b.length ? a : b);
        release(MOST_EARLY, packets);
    }

    void finish(Consumer<Bytes> packets) {
        release(0, packets);
    }

    private void release(int mostEarly, Consumer<Bytes> packets) {
        while (!early.isEmpty()) {
            int ahead = Integer.MAX_VALUE;
            for (int sequence : early.keySet()) {
                ahead = Math.min(ahead, sequence - next);
            }
            if (ahead > 0 && early.size() <= mostEarly) {
                return;
            }
            Bytes bytes = early.getOrDefault(next + ahead, Bytes.EMPTY).from(Math.max(0, -(long) ahead));
            early.remove(next + ahead);
            if (ahead > 0) {
                pending.reset();
                next += ahead;
            }
            next += bytes.length;
            pending.write(bytes.array, bytes.offset, bytes.length);
            split(packets);
        }
    }

    private void split(Consumer<Bytes> packets) {
        Bytes bytes = new Bytes(pending.toByteArray());
        int at = 0;
        while (at + 5 <= bytes.length) {
            int size = bytes.u16(at + 2);
            if (!startsFrame(bytes, at)) {
                at++;
            } else if (at + 4 + size <= bytes.length) {
                packets.accept(bytes.slice(at + 4, size));
                at += 4 + size;
            } else {
                break;
            }
        }
        pending.reset();
        pending.write(bytes.array, at, bytes.length - at);
    }
}
