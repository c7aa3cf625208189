package quadfield.transport;

import java.util.Arrays;

/**
 * A run of start-code delimited bytes: usually one coded picture, but a raw stream is cut anywhere,
 * and a picture that is huge or has a hole comes in pieces. The demuxer owns and reuses it.
 */
public final class Packet {
    /** The timestamp of a packet that has none. */
    public static final long NO_TIMESTAMP = Long.MIN_VALUE;

    byte[] data = new byte[0];
    int offset;
    int length;
    long timestamp = NO_TIMESTAMP;
    boolean key;
    boolean endsPicture;
    boolean lossBefore;
    long lostPackets;
    boolean hidden;
    boolean spliced;

    Packet() {}

    /** Creates a packet that is not reused, around bytes that are now its own. */
    public Packet(byte[] data, long timestamp, long lostPackets, boolean endsPicture) {
        this.data = data;
        this.length = data.length;
        this.timestamp = timestamp;
        this.lostPackets = lostPackets;
        this.lossBefore = lostPackets > 0;
        this.endsPicture = endsPicture;
    }

    /** The array that holds the bytes. */
    public byte[] data() {
        return data;
    }

    /** The index of the first byte in {@link #data}. */
    public int offset() {
        return offset;
    }

    /** The number of bytes. */
    public int length() {
        return length;
    }

    /** When the picture that starts here is shown, in the track's time base, or {@link #NO_TIMESTAMP}. */
    public long timestamp() {
        return timestamp;
    }

    /** Whether decoding can start here. A raw stream never says so. */
    public boolean key() {
        return key;
    }

    /** Whether the last byte is known to end a picture. */
    public boolean endsPicture() {
        return endsPicture;
    }

    /** Whether bytes were lost between the previous packet and this one. */
    public boolean lossBefore() {
        return lossBefore;
    }

    /** How many network packets that loss took, or 0 if it was not counted. */
    public long lostPackets() {
        return lostPackets;
    }

    /** Whether the edit list hides the picture: it is decoded, as others depend on it, but not shown. */
    public boolean hidden() {
        return hidden;
    }

    /** Whether the edit list jumps here from elsewhere: the decoder is flushed first, as after a seek. */
    public boolean spliced() {
        return spliced;
    }

    void clear() {
        length = 0;
        timestamp = NO_TIMESTAMP;
        key = false;
        endsPicture = false;
        lossBefore = false;
        hidden = false;
        spliced = false;
    }

    Bytes bytes() {
        return new Bytes(data, offset, length);
    }

    void append(Bytes bytes) {
        append(bytes.array, bytes.offset, bytes.length);
    }

    void append(byte[] bytes, int from, int count) {
        if (length + count > data.length) {
            data = Arrays.copyOf(data, Math.max(length + count, data.length + data.length / 2));
        }
        System.arraycopy(bytes, from, data, length, count);
        length += count;
    }
}
