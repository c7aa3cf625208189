package quadfield.codec.mpeg4.header;

import org.jspecify.annotations.Nullable;
import quadfield.codec.HeaderStage;
import quadfield.codec.PictureSink;
import quadfield.codec.StreamException;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.mpeg4.picture.VopRecord;
import quadfield.codec.mpeg4.syntax.Layer;
import quadfield.codec.mpeg4.syntax.Parameters;
import quadfield.codec.mpeg4.syntax.StartCode;
import quadfield.codec.mpeg4.syntax.VopHeader;

/**
 * The header stage: it reads units and gathers them into spans. A sound span goes on as soon as the next
 * start code shows; a doubtful one waits for the time of the picture after it.
 */
public final class UnitReader implements HeaderStage {
    private final PictureSink<VopRecord> sink;
    private final Parameters parameters;
    private final Sequencer sequencer;
    private final Framer framer = new Framer(new Units());
    private final ForeignTypes foreignTypes = new ForeignTypes();

    /** The span that gathers packets, and the one before it. */
    private Span span = new Span();

    private Span earlier = new Span();
    private boolean open;
    private boolean earlierWaits;
    private long nextTimestamp = NO_TIMESTAMP;
    private long unitTimestamp = NO_TIMESTAMP;
    private int groupSeconds = Span.NO_GROUP;
    private boolean cutting;
    private boolean afterGap;

    public UnitReader(PictureSink<VopRecord> sink, Options options, Parameters parameters, boolean postFilter) {
        this.sink = sink;
        this.parameters = parameters;
        sequencer = new Sequencer(new Submitter(sink, options.allFrames(), postFilter));
    }

    @Override
    public void timestamp(long timestamp) {
        nextTimestamp = timestamp;
    }

    @Override
    public int feed(byte[] data, int offset, int length) {
        return framer.feed(data, offset, length);
    }

    @Override
    public void endPicture() {
        framer.finish();
        closeSpan();
        release(null);
    }

    @Override
    public void gap() {
        cutting = true;
        try {
            framer.finish();
        } finally {
            cutting = false;
            afterGap = true;
        }
    }

    @Override
    public void flush() {
        try {
            framer.finish();
        } finally {
            try {
                closeSpan();
                release(null);
            } finally {
                sequencer.restart();
                groupSeconds = Span.NO_GROUP;
                nextTimestamp = NO_TIMESTAMP;
                afterGap = false;
            }
        }
    }

    private void readPicture(int code, BitReader in) {
        VopHeader header = null;
        String fault = null;
        int start = in.position();
        try {
            header = parameters.readPicture(code, in);
            if (header != null) {
                foreignTypes.check(header, in, parameters.layer());
            }
        } catch (SyntaxException e) {
            header = null;
            fault = e.getMessage();
            in.seek(start);
        } catch (StreamException e) {
            // The gap before a picture that waits is then the place of B-VOPs, not a loss.
            sequencer.forgetTime();
            throw e;
        }
        Layer layer = parameters.layer();
        if (layer == null) {
            sink.skipped();
            return;
        }
        if (layer.unsupported() != null) {
            throw new StreamException(StreamException.Reason.UNSUPPORTED, layer.unsupported());
        }
        span.begin(layer, header);
        span.headerFault = fault;
        span.append(in, true, cutting);
        openSpan(unitTimestamp);
    }

    private void readOther(int code, BitReader in) {
        try {
            if (code == StartCode.GROUP) {
                groupSeconds = readTimeCode(in);
            } else {
                parameters.read(code, in);
            }
        } catch (SyntaxException e) {
            sink.damaged((StartCode.isLayer(code) ? "a video object layer header" : "a sequence header")
                    + " was dropped: " + e.getMessage());
            return;
        }
        Layer layer = parameters.layer();
        // If the start code after this unit was lost, the packets that followed it are still here.
        if (open) {
            span.append(in, false, cutting);
        } else if (layer != null && layer.unsupported() == null && in.limit() - in.position() > Integer.SIZE) {
            span.begin(layer, null);
            span.append(in, false, cutting);
            if (!span.packets.isEmpty()) {
                openSpan(code == StartCode.NONE ? takeTimestamp() : NO_TIMESTAMP);
            }
        }
    }

    /** Reads a group header (6.2.4). One that is cut short or lacks its marker is as good as none. */
    private static int readTimeCode(BitReader in) {
        int fields = in.limit() - in.position() < 20 ? 0 : in.bits(20) >> 2;
        return (fields & 64) == 0 ? Span.NO_GROUP : 3600 * (fields >> 13) + 60 * (fields >> 7 & 63) + (fields & 63);
    }

    private void openSpan(long timestamp) {
        span.encoder = parameters.encoder();
        span.timestamp = timestamp;
        span.groupSeconds = groupSeconds;
        span.afterGap = afterGap;
        groupSeconds = Span.NO_GROUP;
        afterGap = false;
        open = true;
        release(span);
    }

    private void closeSpan() {
        if (open) {
            open = false;
            Span closed = span;
            span = earlier;
            earlier = closed;
            earlierWaits = true;
            if (!sequencer.wantsNext(closed)) {
                release(null);
            }
        }
    }

    private void release(@Nullable Span next) {
        if (earlierWaits) {
            earlierWaits = false;
            sequencer.resolve(earlier, next);
        }
    }

    private long takeTimestamp() {
        long timestamp = nextTimestamp;
        nextTimestamp = NO_TIMESTAMP;
        return timestamp;
    }

    private final class Units implements Framer.Listener {
        @Override
        public void begins(int code) {
            if (StartCode.isPicture(code)) {
                unitTimestamp = takeTimestamp();
            }
            // Any other code may be a damaged resync marker, after which the picture goes on.
            if (StartCode.isPicture(code)
                    || code == StartCode.GROUP
                    || code == StartCode.SEQUENCE
                    || code == StartCode.SEQUENCE_END
                    || code == StartCode.LAYER) {
                closeSpan();
            }
        }

        @Override
        public void unit(int code, BitReader in) {
            if (StartCode.isPicture(code)) {
                readPicture(code, in);
            } else {
                readOther(code, in);
            }
        }
    }
}
