package quadfield.transport;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What all containers share: the choice of track, warnings, reading ahead on a pipe, and exact seeking. */
abstract class Container implements Demuxer {
    /** The most bytes of input in one packet. Larger pictures come in pieces, which bounds memory. */
    static final int PIECE = 4 << 20;

    final Source source;
    final Track chosen;
    Framing framing;

    /** Set on a container that only builds a seek index: it may leave packets without their bytes. */
    boolean skimming;

    private final String format;
    private final List<Track> tracks;
    private final Set<String> warned = new HashSet<>();
    private final List<String> warnings = new ArrayList<>();
    private Packet delivered = new Packet();
    private Packet coming = new Packet();
    private boolean fetched;
    private boolean ended;
    private boolean headersDue = true;
    private Bytes carriedHeaders = Bytes.EMPTY;
    private @Nullable SeekIndex index;

    Container(String format, Source source, TrackList tracks, Track chosen) {
        this.format = format;
        this.source = source;
        this.tracks = tracks.videos;
        this.chosen = chosen;
        framing = chosen.framing;
    }

    /**
     * Fills a cleared packet, or returns false at the end. After {@link Source.WouldBlock} it is called
     * again with the same packet.
     */
    abstract boolean next(Packet packet) throws IOException;

    /** Where reading begins. */
    abstract Bookmark origin();

    /** Where the key packet that was last read begins. */
    abstract Bookmark bookmark();

    /** Reads on from a bookmark, which may come from another container on the same file. */
    abstract void resume(Bookmark bookmark) throws IOException;

    @Override
    public final String format() {
        return format;
    }

    @Override
    public final List<VideoTrack> tracks() {
        List<VideoTrack> described = new ArrayList<>();
        for (Track track : tracks) {
            described.add(track.describe(described.size()));
        }
        return List.copyOf(described);
    }

    @Override
    public final VideoTrack track() {
        return chosen.describe(tracks.indexOf(chosen));
    }

    @Override
    public final @Nullable Packet read() throws IOException {
        fetch();
        if (ended) {
            return null;
        }
        Packet packet = coming;
        coming = delivered;
        delivered = packet;
        coming.clear();
        fetched = false;
        return packet;
    }

    private void fetch() throws IOException {
        if (!fetched) {
            ended = !next(coming);
            fetched = true;
        }
    }

    @Override
    public final boolean ready() throws IOException {
        if (source.seekable()) {
            return true;
        }
        source.impatient = true;
        try {
            fetch();
            return true;
        } catch (Source.WouldBlock e) {
            return false;
        } finally {
            source.impatient = false;
        }
    }

    @Override
    public final long position() {
        return source.seekable() ? Math.min(source.position(), source.size()) : source.position();
    }

    @Override
    public final long size() {
        return source.size();
    }

    @Override
    public final List<String> takeWarnings() {
        List<String> taken = List.copyOf(warnings);
        warnings.clear();
        return taken;
    }

    final void warn(String text) {
        if (warned.add(text)) {
            warnings.add(text);
        }
    }

    final void warnTruncated() {
        warn("the input is truncated: it ends before its last frame does");
    }

    /** Rewinds after a look at the file, and forgets the warnings, which reading will give in their place. */
    final void startAfresh() throws IOException {
        rewind();
        warned.clear();
        warnings.clear();
    }

    /** Switches to another decoder configuration, whose parameter sets go before the next picture. */
    final void configure(Framing next) {
        framing = next;
        headersDue = true;
    }

    /** Puts into a packet the parameter sets that the decoder may not have yet. */
    final void appendHeaders(Packet packet) {
        if (headersDue) {
            packet.append(framing.headers());
            packet.append(carriedHeaders);
            headersDue = false;
            carriedHeaders = Bytes.EMPTY;
        }
    }

    /** Whether a seek can land on a packet. Without presentation times, lost frames would shift the rest. */
    final boolean isEntry(Packet packet) {
        PictureStart.Entry entry = PictureStart.of(chosen.codec, packet.bytes()).entry();
        return entry == PictureStart.Entry.CLOSED || (entry == PictureStart.Entry.OPEN && !stampsInDecodingOrder());
    }

    @Override
    public final boolean rewind() throws IOException {
        if (source.seekable()) {
            jump(origin());
        }
        return source.seekable();
    }

    final void jump(Bookmark bookmark) throws IOException {
        coming.clear();
        fetched = false;
        carriedHeaders = Bytes.EMPTY;
        configure(bookmark.framing());
        resume(bookmark);
    }

    @Override
    public final boolean seek(long timestamp) throws IOException {
        if (!source.seekable()) {
            return false;
        }
        List<Bookmark> keys = index().keysUpTo(timestamp);
        int entry = keys.size() - 1;
        // A key flag is only a claim: some writers set it on every frame, or on gradual refreshes.
        while (entry > 0 && !isEntry(packetAt(keys.get(entry)))) {
            entry--;
        }
        if (entry <= 0) {
            return rewind();
        }
        Bytes headers = headersInForce(keys.subList(0, entry + 1));
        jump(keys.get(entry));
        carriedHeaders = headers;
        return true;
    }

    /** The parameter sets that the last key packet needs from an earlier one. */
    private Bytes headersInForce(List<Bookmark> keys) throws IOException {
        for (int i = keys.size() - 1; i >= -1 && chosen.codec != VideoCodec.H263; i--) {
            Packet packet = packetAt(i < 0 ? origin() : keys.get(i));
            Bytes headers = PictureStart.of(chosen.codec, packet.bytes()).headers();
            if (headers.length > 0) {
                return i == keys.size() - 1 ? Bytes.EMPTY : headers.copy();
            }
        }
        return Bytes.EMPTY;
    }

    private Packet packetAt(Bookmark bookmark) throws IOException {
        jump(bookmark);
        fetch();
        return coming;
    }

    @Override
    public final long timeOfFrame(long frame) throws IOException {
        return source.seekable() && frame >= 0 ? index().timeOfFrame(frame) : Packet.NO_TIMESTAMP;
    }

    private SeekIndex index() throws IOException {
        if (index == null) {
            index = new SeekIndex((Container) Demuxers.recognise(source.twin(), tracks.indexOf(chosen)));
        }
        return index;
    }

    @Override
    public final void close() throws IOException {
        source.close();
    }
}
