package quadfield.transport;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The key packets and frame times of a file, gathered by a second reader that goes only as far as a
 * seek needs. Unlike the optional indexes of Matroska, FLV and AVI, it lists every frame and is there
 * in files that were cut short.
 */
final class SeekIndex {
    /** More pictures than any stream decodes between a frame's place on display and its own packet. */
    private static final int REORDER_MARGIN = 64;

    /** Keeps the index within a small heap. Beyond it, a seek decodes on from the last key listed. */
    private static final int MOST_KEYS = 1 << 19;

    private static final int MOST_FRAMES = 1 << 22;

    /** A key packet, and the earliest time from which decoding there misses no frame. */
    private record Key(Bookmark bookmark, long time) {}

    private final Container scout;
    private final FieldCounter counter;
    private final List<Key> keys = new ArrayList<>();
    private long[] times = new long[256];
    private int frames;
    private int sorted;
    private long firstTime = Packet.NO_TIMESTAMP;
    private long latestShown = Packet.NO_TIMESTAMP;
    private boolean halfFrame;
    private boolean countable = true;
    private boolean ended;

    SeekIndex(Container scout) {
        this.scout = scout;
        counter = new FieldCounter(scout.chosen.codec);
    }

    /** The key packets, in the file's order, up to the last one that can serve a timestamp. */
    List<Bookmark> keysUpTo(long timestamp) throws IOException {
        while (!ended && latestShown <= timestamp) {
            step();
        }
        List<Bookmark> usable = new ArrayList<>();
        for (Key key : keys) {
            if (key.time() <= timestamp) {
                usable.add(key.bookmark());
            }
        }
        return usable;
    }

    /** As {@link Demuxer#timeOfFrame}. */
    long timeOfFrame(long frame) throws IOException {
        while (!ended && countable && frames - REORDER_MARGIN <= frame) {
            step();
        }
        if (sorted < frames) {
            Arrays.sort(times, 0, frames);
            sorted = frames;
            for (int i = 1; i < frames; i++) {
                countable &= times[i] != times[i - 1];
            }
        }
        return !countable ? Packet.NO_TIMESTAMP : frame < frames ? times[(int) frame] : Long.MAX_VALUE;
    }

    private void step() throws IOException {
        Packet packet;
        try {
            packet = scout.read();
        } catch (TransportException e) {
            // What lies before the fault can still be sought; reading reports it on getting there.
            packet = null;
            countable = false;
        }
        if (packet == null) {
            ended = true;
            return;
        }
        // A skimmed packet has no bytes, and is one frame. Any other may hold a field, or several frames.
        boolean stamped = packet.timestamp != Packet.NO_TIMESTAMP;
        boolean startsFrame = stamped && !halfFrame;
        int fields = packet.length == 0 ? 2 : counter.count(packet.bytes());
        countable &= !packet.lossBefore && (startsFrame ? fields == 1 || fields == 2 : fields <= (halfFrame ? 1 : 0));
        halfFrame ^= fields % 2 == 1;
        if (startsFrame) {
            add(packet);
        }
    }

    private void add(Packet packet) {
        long time = packet.timestamp;
        if (firstTime == Packet.NO_TIMESTAMP) {
            // A decoder drops what precedes its first entry point, in either order.
            countable &= scout.isEntry(packet);
            firstTime = time;
            scout.skimming = !counter.allowsFields();
        }
        if (packet.key && keys.size() < MOST_KEYS && latestShown < Long.MAX_VALUE) {
            keys.add(new Key(scout.bookmark(), Math.max(time, latestShown + 1)));
        }
        if (packet.hidden) {
            return;
        }
        countable &= time >= firstTime && frames < MOST_FRAMES && !(packet.key && time <= latestShown);
        latestShown = Math.max(latestShown, time);
        if (countable) {
            if (frames == times.length) {
                times = Arrays.copyOf(times, 2 * frames);
            }
            times[frames++] = time;
        }
    }
}
