/** Internal, and free to change in any release. RTP, RTCP and SDP, without sockets, threads or clocks. */
@NullMarked
package quadfield.transport.rtp;

import org.jspecify.annotations.NullMarked;
