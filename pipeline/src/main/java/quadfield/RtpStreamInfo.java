package quadfield;

import java.net.InetSocketAddress;
import java.util.OptionalInt;
import quadfield.transport.capture.CapturedStream;

/** One RTP stream in a packet capture, whether or not it is video. */
public final class RtpStreamInfo {
    private final CapturedStream stream;

    RtpStreamInfo(CapturedStream stream) {
        this.stream = stream;
    }

    /** Returns the number that {@link DecoderOptions#withTrack} takes, if the stream is video. */
    public OptionalInt track() {
        return stream.track() < 0 ? OptionalInt.empty() : OptionalInt.of(stream.track());
    }

    /** Returns the synchronisation source, as an unsigned number. */
    public long ssrc() {
        return Integer.toUnsignedLong(stream.ssrc);
    }

    /** Returns the payload type of its first packet. */
    public int payloadType() {
        return stream.payloadType;
    }

    /** Returns the encoding's name as in SDP, such as "H264" or "PCMU", or else the words "payload type" and its number. */
    public String encoding() {
        return stream.format().encoding();
    }

    /** Returns where its first packet came from. */
    public InetSocketAddress source() {
        return stream.source;
    }

    /** Returns where its packets went. */
    public InetSocketAddress destination() {
        return stream.destination;
    }

    /** Returns how many of its packets the capture holds. */
    public long packets() {
        return stream.packets();
    }

    /** Returns how many packets between its first and its last the capture lacks. */
    public long lost() {
        return stream.lost();
    }
}
