package quadfield.transport;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import quadfield.transport.TransportException.Reason;

/** Recognises an input by its content, and opens the demuxer for it. */
public final class Demuxers {
    /** Asks for the first video track that can be decoded. */
    public static final int DEFAULT_TRACK = -1;

    private Demuxers() {}

    /**
     * Opens a file or a named pipe.
     *
     * @param track an index among the video tracks, from 0, or {@link #DEFAULT_TRACK}
     * @throws TransportException if the input has no such track in a codec that can be decoded
     */
    public static Demuxer open(Path file, int track) throws IOException {
        return open(Source.open(file), track);
    }

    /** Opens a stream, as {@link #open(Path, int)} does a file. The demuxer, or a failure, closes it. */
    public static Demuxer open(InputStream stream, int track) throws IOException {
        return open(new Source(stream), track);
    }

    private static Demuxer open(Source source, int track) throws IOException {
        try {
            return recognise(source, track);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    static Demuxer recognise(Source source, int track) throws IOException {
        if (source.fill(12) == 0) {
            throw new TransportException(Reason.NOT_VIDEO, "the input is empty");
        }
        // A stream that starts cleanly needs no look at the containers, nor the wait for more bytes.
        Bytes start = source.peek(12);
        boolean clean =
                start.s32(0) == 1 && start.u8(4) != 'G' && !start.text(4, 4).equals("mdat");
        Demuxer container = clean ? null : Containers.open(source, track);
        if (container != null) {
            return container;
        }
        VideoCodec codec = RawSniffer.recognise(source);
        container = clean ? null : Containers.openAfterJunk(source, track);
        if (container != null) {
            return container;
        }
        if (codec == VideoCodec.OTHER) {
            throw Containers.unrecognised(source);
        }
        if (track > 0) {
            throw noSuchTrack(track, 1);
        }
        return new RawDemuxer(source, codec);
    }

    /** The refusal of a track number that is not below the count. */
    public static TransportException noSuchTrack(int track, int count) {
        String present = count == 1 ? "only track 0" : "tracks 0 to " + (count - 1);
        return new TransportException(
                Reason.NOT_VIDEO, "there is no video track " + track + ": the input has " + present);
    }

    /** The refusal of a codec that cannot be decoded. */
    public static TransportException otherCodec(String name) {
        return new TransportException(Reason.UNSUPPORTED, "the video is " + name + ", which is not supported");
    }
}
