/** Internal, and free to change in any release. RTP streams in pcap and pcapng files. */
@NullMarked
package quadfield.transport.capture;

import org.jspecify.annotations.NullMarked;
