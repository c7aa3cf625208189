package quadfield.transport.rtp;

/**
 * A packet of the stream that is being followed, on its way to the jitter buffer.
 *
 * @param run counts up whenever the sender or its numbering changes
 * @param number the sequence number, extended past its wraps
 * @param nanos when it arrived
 * @param repeat whether its number has arrived before
 */
public record Arrival(RtpPacket packet, int run, long number, long nanos, boolean repeat) {}
