package quadfield;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import quadfield.codec.DecodedFrame;
import quadfield.codec.HeaderStage;
import quadfield.transport.Demuxer;
import quadfield.transport.Packet;
import quadfield.transport.rtp.PushDemuxer;
import quadfield.transport.rtp.RtpDemuxer;

/**
 * Moves a demuxer's packets into a decoder, far enough ahead to keep the workers busy, and gives
 * the frames that are meant to be shown.
 *
 * <p>The stamp that travels with a picture is its time in nanoseconds, doubled, plus one if the
 * edit list hides it.
 */
final class Playback implements Closeable {
    /** More stamps than this are waiting only if their pictures never came out. */
    private static final int MAX_WAITING_STAMPS = 4096;

    private final Demuxer demuxer;
    private final Decoder decoder;
    private final Timeline timeline;

    /** For a container that stamps in decoding order, the stamps that no frame has taken yet. */
    private final ArrayDeque<Long> stamps = new ArrayDeque<>();

    /** For RTP, whose timestamps tell which frames are missing. */
    private @Nullable LostFrames lost;

    private @Nullable Packet packet;
    private int fed;
    private boolean ended;
    private long skipped;
    private long entryTicks = Packet.NO_TIMESTAMP;

    Playback(Demuxer demuxer, Decoder decoder) {
        this.demuxer = demuxer;
        this.decoder = decoder;
        timeline = new Timeline(Codecs.of(demuxer.track().codec()), demuxer.track());
        lost = demuxer instanceof RtpDemuxer ? new LostFrames() : null;
    }

    /** The next frame; null at the end, or if the caller has to push more packets. */
    @Nullable
    Frame next() throws IOException {
        LostFrames filler = lost;
        if (filler == null) {
            return decodeNext();
        }
        while (!filler.hasFrame()) {
            Frame frame = decodeNext();
            if (frame == null) {
                if (ended) {
                    filler.finish();
                }
                break;
            }
            filler.add(frame, frame.buffer().info().timestamp() != HeaderStage.NO_TIMESTAMP);
        }
        return filler.poll();
    }

    /** Feeds the decoder what a caller has pushed, and returns whether {@link #next} would hardly wait. */
    boolean prime() {
        fill();
        return decoder.isReady() || (lost != null && lost.hasFrame());
    }

    private @Nullable Frame decodeNext() throws IOException {
        while (true) {
            if (fill() && !decoder.isReady() && decoder.awaitRoom()) {
                continue;
            }
            DecodedFrame frame = decoder.take();
            if (frame == null) {
                return null;
            }
            long stamp = stampOf(frame);
            if ((stamp & 1) == 0) {
                return timeline.next(frame, stamp == HeaderStage.NO_TIMESTAMP ? stamp : stamp >> 1);
            }
            frame.release();
        }
    }

    /** Feeds until a frame is due and the workers are busy; returns false if the source ran dry first. */
    private boolean fill() {
        while (!ended && !decoder.isStopped() && (!decoder.hasFrame() || decoder.wantsMore())) {
            Packet current = packet;
            if (current != null) {
                feed(current);
            } else if (!readPacket()) {
                return false;
            }
        }
        return true;
    }

    private void feed(Packet current) {
        if (fed < current.length()) {
            fed += decoder.feed(current.data(), current.offset() + fed, current.length() - fed);
        }
        if (fed == current.length()) {
            packet = null;
            if (current.endsPicture()) {
                decoder.endPicture();
            }
        }
    }

    /** Returns false instead of waiting for a pipe while a frame is under way. */
    private boolean readPacket() {
        try {
            if ((decoder.hasFrame() || demuxer instanceof PushDemuxer) && !demuxer.ready()) {
                return false;
            }
            packet = demuxer.read();
        } catch (IOException e) {
            decoder.stop(Failures.ofInput(e));
        } catch (OutOfMemoryError e) {
            decoder.stop(Failures.ofDecoder(e));
        }
        if (packet != null) {
            begin(packet);
        }
        for (String warning : demuxer.takeWarnings()) {
            decoder.damaged(warning);
        }
        if (packet == null) {
            ended = true;
            decoder.finish();
        }
        return true;
    }

    private void begin(Packet next) {
        fed = 0;
        decoder.progress(demuxer.size() > 0 ? progress() : 1);
        if (next.spliced()) {
            decoder.flush();
        }
        if (lost != null && next.timestamp() != Packet.NO_TIMESTAMP) {
            lost.notePicture(Clock.nanos(next.timestamp(), demuxer.track()));
        }
        if (lost != null && next.lossBefore()) {
            lost.noteLoss(next.lostPackets());
        }
        if (next.lossBefore()) {
            decoder.gap();
        }
        if (next.timestamp() == Packet.NO_TIMESTAMP) {
            return;
        }
        if (entryTicks == Packet.NO_TIMESTAMP) {
            entryTicks = next.timestamp();
        }
        long stamp = Clock.nanos(next.timestamp(), demuxer.track()) * 2 + (next.hidden() ? 1 : 0);
        decoder.stamp(stamp);
        if (reordersStamps()) {
            stamps.addLast(stamp);
            if (stamps.size() > MAX_WAITING_STAMPS) {
                stamps.removeFirst();
            }
        }
    }

    /** MPEG-4 pictures come out in decoding order, and one that is not coded takes its stamp with it. */
    private boolean reordersStamps() {
        return demuxer.stampsInDecodingOrder() && Codecs.of(demuxer.track().codec()) == VideoCodec.H264;
    }

    private long stampOf(DecodedFrame frame) {
        long own = frame.info().timestamp();
        if (!reordersStamps()
                || own == HeaderStage.NO_TIMESTAMP
                || frame.info().format().quadro() != null) {
            return own;
        }
        for (; skipped < decoder.skipped(); skipped++) {
            stamps.pollFirst();
        }
        return stamps.isEmpty() ? own : stamps.removeFirst();
    }

    double progress() {
        return Math.min(1, (double) demuxer.position() / demuxer.size());
    }

    /** The timestamp, in ticks, of the first packet since the last jump. */
    long entryTicks() {
        return entryTicks;
    }

    void renumber(long next) {
        timeline.renumber(next);
    }

    /** Goes to the last entry point at or before a timestamp; returns false if the input cannot. */
    boolean jump(long ticks) throws IOException {
        return restartIf(demuxer.seek(ticks));
    }

    /** Goes back to the start; returns false if the input cannot. */
    boolean rewind() throws IOException {
        return restartIf(demuxer.rewind());
    }

    /** Goes past the last frame. */
    void end() {
        restartIf(true);
        ended = true;
    }

    private boolean restartIf(boolean moved) {
        if (moved) {
            decoder.reset();
            timeline.restart();
            stamps.clear();
            lost = lost == null ? null : new LostFrames();
            skipped = decoder.skipped();
            packet = null;
            ended = false;
            entryTicks = Packet.NO_TIMESTAMP;
        }
        return moved;
    }

    @Override
    public void close() throws IOException {
        try (demuxer) {
            decoder.close();
        }
    }
}
