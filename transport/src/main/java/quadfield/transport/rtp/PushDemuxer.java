package quadfield.transport.rtp;

import java.util.List;
import java.util.OptionalInt;
import quadfield.transport.Bytes;

/** RTP packets that the caller pushes, timed as they come. It cannot wait, so it is read only when it is ready. */
public final class PushDemuxer extends RtpDemuxer {
    private final Reassembly reassembly;
    private final Reception reception;
    private boolean finished;

    public PushDemuxer(PayloadFormat format, OptionalInt preferred, long latencyNanos) {
        super(List.of(format.track(0, false)), 0);
        reassembly = new Reassembly(format.withoutNack(), latencyNanos, true, counts());
        reception = new Reception(format.withoutNack(), preferred, latencyNanos, counts(), reassembly::add);
    }

    /** Takes a datagram, and keeps its bytes. */
    public void push(Bytes datagram) {
        if (finished) {
            throw new IllegalStateException("the stream has been finished");
        }
        reception.accept(datagram, System.nanoTime());
    }

    public void finish() {
        finished = true;
        reception.finish(System.nanoTime());
    }

    @Override
    protected Reassembly begin() {
        return reassembly;
    }

    @Override
    protected Flow pump(Reassembly target, boolean wait) {
        long now = System.nanoTime();
        reception.advance(now);
        target.advance(now);
        return target.hasOutput() ? Flow.MOVED : finished ? Flow.ENDED : Flow.DRY;
    }

    @Override
    public void close() {}
}
