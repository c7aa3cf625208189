package quadfield.transport.capture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Bytes;
import quadfield.transport.Source;

/** Reads the link-layer frames of a pcap or pcapng file (draft-ietf-opsawg-pcap and -pcapng), in either byte order. */
final class CaptureFile {
    private static final int PCAP_MICROS = 0xA1B2C3D4;
    private static final int PCAP_NANOS = 0xA1B23C4D;
    private static final int SECTION = 0x0A0D0D0A;
    private static final int BYTE_ORDER = 0x1A2B3C4D;
    private static final int INTERFACE = 1;
    private static final int OLD_PACKET = 2;
    private static final int SIMPLE_PACKET = 3;
    private static final int ENHANCED_PACKET = 6;
    private static final int TIME_RESOLUTION = 9;

    /** Longer frames hold no UDP datagram, and a longer pcap record is taken for damage. */
    private static final int LONGEST_RECORD = 1 << 20;

    private static final int MOST_INTERFACES = 1024;

    /** A captured frame. Its bytes are valid until the next is read. */
    record Frame(int linkType, long nanos, Bytes bytes) {}

    private record Interface(int linkType, double nanosPerTick) {}

    private final Source source;
    private final boolean blocks;
    private final List<Interface> interfaces = new ArrayList<>();
    private boolean swapped;
    private long nanos;
    private boolean broken;

    CaptureFile(Source source) throws IOException {
        this.source = source;
        Bytes header = source.peek(24);
        blocks = header.s32(0) == SECTION;
        if (!blocks) {
            swapped = header.u8(0) != 0xA1;
            interfaces.add(
                    new Interface((int) u32(header, 20) & 0xFFFF, (int) u32(header, 0) == PCAP_NANOS ? 1 : 1000));
            broken = header.length < 24;
            source.skip(header.length);
        }
    }

    static boolean startsIn(Bytes start) {
        int magic = start.u8(0) == 0xA1 ? start.s32(0) : Integer.reverseBytes(start.s32(0));
        return magic == PCAP_MICROS
                || magic == PCAP_NANOS
                || (magic == SECTION && (start.s32(8) == BYTE_ORDER || start.littleU32(8) == BYTE_ORDER));
    }

    String format() {
        return blocks ? "pcapng" : "pcap";
    }

    /** Whether reading stopped at a record that was damaged or cut short. */
    boolean isBroken() {
        return broken;
    }

    /** The next frame, or null at the end. */
    @Nullable
    Frame next() throws IOException {
        Frame frame = null;
        while (frame == null && !broken && source.peek(1).length > 0) {
            frame = blocks ? readBlock() : readRecord();
        }
        return frame;
    }

    private @Nullable Frame readRecord() throws IOException {
        long size = 16 + u32(source.peek(16), 8);
        Bytes record = source.peek((int) Math.min(size, LONGEST_RECORD));
        if (record.length < size) {
            broken = true;
            return null;
        }
        source.skip(size);
        Interface only = interfaces.get(0);
        long time = u32(record, 0) * 1_000_000_000 + (long) (u32(record, 4) * only.nanosPerTick());
        return new Frame(only.linkType(), time, record.from(16));
    }

    private @Nullable Frame readBlock() throws IOException {
        Bytes head = source.peek(12);
        if (head.s32(0) == SECTION) {
            swapped = head.s32(8) != BYTE_ORDER;
            interfaces.clear();
        }
        long type = u32(head, 0);
        long size = u32(head, 4);
        Bytes block = source.peek((int) Math.min(size, LONGEST_RECORD));
        broken = size < 12 || size % 4 != 0 || (size <= LONGEST_RECORD && u32(block, (int) size - 4) != size);
        source.skip(size);
        Bytes body = block.slice(8, size - 12);
        if (broken) {
            return null;
        } else if (type == INTERFACE && interfaces.size() < MOST_INTERFACES) {
            interfaces.add(new Interface(u16(body, 0), resolution(body.from(8))));
        } else if (type == SIMPLE_PACKET && !interfaces.isEmpty()) {
            return new Frame(interfaces.get(0).linkType(), nanos, body.slice(4, u32(body, 0)));
        } else if (type == ENHANCED_PACKET || type == OLD_PACKET) {
            return stamped(type == OLD_PACKET ? u16(body, 0) : u32(body, 0), body);
        }
        return null;
    }

    private @Nullable Frame stamped(long index, Bytes body) {
        if (index >= interfaces.size()) {
            return null;
        }
        Interface from = interfaces.get((int) index);
        nanos = (long) ((double) (u32(body, 4) << 32 | u32(body, 8)) * from.nanosPerTick());
        return new Frame(from.linkType(), nanos, body.slice(20, u32(body, 12)));
    }

    private double resolution(Bytes options) {
        for (Bytes rest = options; rest.length >= 4; rest = rest.from(4 + ((u16(rest, 2) + 3) & -4))) {
            if (u16(rest, 0) == TIME_RESOLUTION) {
                return 1e9 / Math.pow(rest.u8(4) > 127 ? 2 : 10, rest.u8(4) & 127);
            }
        }
        return 1000;
    }

    private long u32(Bytes bytes, int at) {
        return swapped ? bytes.littleU32(at) : bytes.u32(at);
    }

    private int u16(Bytes bytes, int at) {
        return swapped ? bytes.u8(at + 1) << 8 | bytes.u8(at) : bytes.u16(at);
    }
}
