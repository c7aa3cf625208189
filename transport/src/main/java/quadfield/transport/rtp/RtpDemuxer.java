package quadfield.transport.rtp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Demuxer;
import quadfield.transport.Packet;
import quadfield.transport.VideoTrack;

/** A demuxer whose pictures come out of RTP packets, from the network or from a capture. */
public abstract class RtpDemuxer implements Demuxer {
    private final List<VideoTrack> tracks;
    private final int chosen;
    private Counts counts = new Counts();
    private @Nullable Reassembly reassembly;
    private boolean ended;
    private boolean warned;
    private @Nullable IOException failure;

    protected RtpDemuxer(List<VideoTrack> tracks, int chosen) {
        this.tracks = tracks;
        this.chosen = chosen;
    }

    /** How a call of {@link #pump} went. */
    protected enum Flow {
        MOVED,
        DRY,
        ENDED
    }

    /** Creates the stage that the packets go to, before the first of them is needed. */
    protected abstract Reassembly begin();

    private Reassembly reassembly() {
        if (reassembly == null) {
            reassembly = begin();
        }
        return reassembly;
    }

    /** Moves the input on by a packet or by some time. It runs dry only if it may not wait. */
    protected abstract Flow pump(Reassembly target, boolean wait) throws IOException;

    /** What there is to say of the input itself, once it has ended. */
    protected List<String> lastWarnings() {
        return List.of();
    }

    /** Ends the input early, from any thread. What has arrived is still delivered. */
    public void stop() {}

    /** Starts again with a new stage. */
    protected final void restart() {
        counts = new Counts();
        reassembly = null;
        ended = false;
        failure = null;
    }

    public final Counts counts() {
        return counts;
    }

    @Override
    public String format() {
        return "rtp";
    }

    @Override
    public long position() {
        return 0;
    }

    @Override
    public long size() {
        return -1;
    }

    @Override
    public boolean rewind() throws IOException {
        return false;
    }

    @Override
    public final List<VideoTrack> tracks() {
        return tracks;
    }

    @Override
    public final VideoTrack track() {
        return tracks.get(chosen);
    }

    @Override
    public final @Nullable Packet read() throws IOException {
        fill(true);
        Packet packet = reassembly().poll();
        if (packet == null && failure != null) {
            throw failure;
        }
        return packet;
    }

    @Override
    public final boolean ready() {
        return fill(false);
    }

    private boolean fill(boolean wait) {
        while (!ended && !reassembly().hasOutput()) {
            Flow flow = Flow.ENDED;
            try {
                flow = pump(reassembly(), wait);
            } catch (IOException e) {
                // It waits behind the pictures that came before it.
                failure = e;
            }
            if (flow == Flow.DRY) {
                return false;
            }
            if (flow == Flow.ENDED) {
                ended = true;
                reassembly().finish();
            }
        }
        return true;
    }

    @Override
    public final List<String> takeWarnings() {
        if (!ended || warned || reassembly().hasOutput()) {
            return List.of();
        }
        warned = true;
        List<String> warnings = new ArrayList<>(lastWarnings());
        long lost = counts.lost.get();
        if (lost > 0) {
            warnings.add("lost " + lost + " of " + (lost + counts.received.get()) + " RTP packets");
        }
        return warnings;
    }
}
