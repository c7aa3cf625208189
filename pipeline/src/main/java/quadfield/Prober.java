package quadfield;

import java.io.IOException;
import quadfield.codec.Probe;
import quadfield.codec.SequenceFormat;
import quadfield.codec.StreamException;
import quadfield.transport.Demuxer;
import quadfield.transport.Packet;

/** Describes an input from its headers alone, reading no further than it must. */
final class Prober {
    /** The first frame on display is among so many pictures, whatever their order. */
    private static final int REORDER_LIMIT = 33;

    private final Demuxer demuxer;
    private final Probe headers;
    private long stamped;
    private long earliest = Long.MAX_VALUE;
    private long latest = Long.MIN_VALUE;

    private Prober(Demuxer demuxer) {
        this.demuxer = demuxer;
        headers = Codecs.probe(demuxer.track());
    }

    /** Describes the input, and closes it. */
    static VideoInfo probe(Demuxer demuxer, DecoderOptions options) throws IOException {
        try (demuxer) {
            VideoInfo info = new Prober(demuxer).describe();
            demuxer.takeWarnings().forEach(options::warn);
            return info;
        } catch (StreamException | OutOfMemoryError e) {
            throw Failures.ofDecoder(e);
        }
    }

    private VideoInfo describe() throws IOException {
        boolean whole = read();
        SequenceFormat sequence = headers.format();
        if (sequence == null) {
            throw new InvalidVideoException("the stream has no sequence header that can be read", null);
        }
        VideoFormat format = new VideoFormat(Codecs.of(demuxer.track().codec()), sequence, demuxer.track());
        long start = stamped == 0 ? 0 : earliest;
        VideoInfo stated = VideoInfo.stated(demuxer, format, start);
        if (!whole) {
            return stated;
        }
        long frames = stated.frameCount().orElse(headers.frames());
        long measured = stamped > 0
                ? latest - earliest + Clock.span(1, format) / sequence.picturesPerFrame()
                : format.frameRate().isPresent() ? Clock.span(frames, format) : -1;
        return new VideoInfo(
                demuxer, format, start, stated.duration().map(Clock::nanos).orElse(measured), frames);
    }

    /** Returns whether it read to the end. */
    private boolean read() throws IOException {
        // A pipe may never end, so its frames are not counted.
        boolean counting = demuxer.size() >= 0 && demuxer.track().frameCount() < 0;
        boolean timed = demuxer.track().timeBase().known();
        while (counting || headers.format() == null || timed && stamped < REORDER_LIMIT) {
            Packet packet = demuxer.read();
            if (packet == null) {
                headers.finish();
                return true;
            }
            headers.feed(packet.data(), packet.offset(), packet.length());
            if (packet.timestamp() != Packet.NO_TIMESTAMP && !packet.hidden()) {
                long nanos = Clock.nanos(packet.timestamp(), demuxer.track());
                earliest = Math.min(earliest, nanos);
                latest = Math.max(latest, nanos);
                stamped++;
            }
        }
        return false;
    }
}
