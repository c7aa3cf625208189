package quadfield.transport.capture;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Bytes;
import quadfield.transport.Source;
import quadfield.transport.capture.Traffic.Datagram;
import quadfield.transport.rtp.PayloadFormat;
import quadfield.transport.rtp.Reassembly;
import quadfield.transport.rtp.Reception;
import quadfield.transport.rtp.RtpDemuxer;

/**
 * Plays one RTP stream of a packet capture to the same stages as a live one, by the capture's own
 * clock. A file is surveyed whole before that, and a pipe until its first stream has shown itself.
 */
public final class CaptureDemuxer extends RtpDemuxer {
    /** Nobody waits for a capture, so by default it gets time for any reordering. */
    private static final long DEFAULT_LATENCY = 5_000_000_000L;

    private static final int PIPE_SURVEY_PACKETS = 64;
    private static final int PIPE_SURVEY_BYTES = 16 << 20;

    private final Source source;
    private final List<CapturedStream> streams;
    private final CapturedStream chosen;

    /** The sources on the same port that began earlier, and so cannot be the chosen one's successors. */
    private final Set<Integer> predecessors = new HashSet<>();

    /** What the survey took out of a pipe. */
    private final ArrayDeque<Datagram> surveyed;

    private Traffic traffic;
    private @Nullable Reception reception;
    private long latency = DEFAULT_LATENCY;
    private long nanos;
    private long place;
    private long cut;

    private CaptureDemuxer(
            Source source, Traffic traffic, ArrayDeque<Datagram> surveyed, Survey survey, CapturedStream chosen) {
        super(survey.tracks(), chosen.track());
        this.source = source;
        this.traffic = traffic;
        this.surveyed = surveyed;
        this.chosen = chosen;
        streams = survey.streams();
        for (CapturedStream stream : streams) {
            if (stream.first < chosen.first && stream.destination.equals(chosen.destination)) {
                predecessors.add(stream.ssrc);
            }
        }
    }

    /** Whether an input starts like a capture. */
    public static boolean startsIn(Bytes start) {
        return CaptureFile.startsIn(start);
    }

    /** Opens the capture at a source's start. */
    public static CaptureDemuxer open(Source source, int track) throws IOException {
        Traffic traffic = new Traffic(source);
        Survey survey = new Survey();
        ArrayDeque<Datagram> surveyed = new ArrayDeque<>();
        long bytes = 0;
        for (Datagram datagram; bytes < PIPE_SURVEY_BYTES && (datagram = traffic.next()) != null; ) {
            CapturedStream stream = survey.add(datagram.segment());
            if (!source.seekable()) {
                surveyed.addLast(datagram);
                bytes += datagram.segment().payload().length + 256;
                if (track <= 0
                        && stream != null
                        && stream.packets() >= PIPE_SURVEY_PACKETS
                        && stream.looksDecodable()) {
                    break;
                }
            }
        }
        survey.finish(traffic);
        CaptureDemuxer demuxer = new CaptureDemuxer(source, traffic, surveyed, survey, survey.choose(track));
        demuxer.rewind();
        return demuxer;
    }

    /** Every RTP stream, video or not. */
    public List<CapturedStream> streams() {
        return streams;
    }

    /** Sets, before the first read, how long a gap is waited for by the capture's clock. */
    public void setLatency(long latencyNanos) {
        latency = latencyNanos;
    }

    @Override
    protected Reassembly begin() {
        // A capture cannot be asked for anything again.
        PayloadFormat format = chosen.format().withoutNack();
        Reassembly stage = new Reassembly(format, latency, !source.seekable(), counts());
        reception = new Reception(format, OptionalInt.of(chosen.ssrc), latency, counts(), stage::add);
        return stage;
    }

    @Override
    protected Flow pump(Reassembly target, boolean wait) throws IOException {
        Reception first = Objects.requireNonNull(reception);
        if (!wait && surveyed.isEmpty() && !source.ready()) {
            return Flow.DRY;
        }
        Datagram datagram = surveyed.isEmpty() ? traffic.next() : surveyed.removeFirst();
        if (datagram == null) {
            first.finish(nanos);
            return Flow.ENDED;
        }
        Segment segment = datagram.segment();
        nanos = datagram.nanos();
        if (place++ >= chosen.first
                && segment.destination().equals(chosen.destination)
                && !predecessors.contains(segment.payload().s32(8))) {
            if (segment.whole()) {
                first.accept(segment.payload(), nanos);
            } else {
                cut++;
            }
        }
        first.advance(nanos);
        target.advance(nanos);
        return Flow.MOVED;
    }

    @Override
    protected List<String> lastWarnings() {
        List<String> warnings = new ArrayList<>();
        if (cut > 0) {
            warnings.add(cut + " packets were cut short by the capture's snap length or by IP fragmentation");
        }
        if (traffic.file.isBroken()) {
            warnings.add("the capture is truncated or damaged: reading stopped at a broken record");
        }
        return warnings;
    }

    @Override
    public String format() {
        return traffic.file.format();
    }

    @Override
    public long position() {
        return source.position();
    }

    @Override
    public long size() {
        return source.size();
    }

    @Override
    public boolean rewind() throws IOException {
        if (source.seekable()) {
            source.moveTo(0);
            traffic = new Traffic(source);
            place = 0;
            cut = 0;
            restart();
        }
        return source.seekable();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
