package quadfield.transport.net;

/**
 * How to receive a live stream.
 *
 * @param track an index among the session's videos, or negative for the first that can be decoded
 * @param latencyNanos how long a missing packet is waited for
 * @param timeoutNanos how long a silent server or sender is waited for
 * @param udp whether RTSP may carry the stream over UDP, which it then tries first
 * @param tcp whether RTSP may carry the stream inside its own connection
 */
public record LiveOptions(int track, long latencyNanos, long timeoutNanos, boolean udp, boolean tcp) {}
