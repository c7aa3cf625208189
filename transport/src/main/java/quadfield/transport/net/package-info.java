/** Internal, and free to change in any release. Sockets: the RTP receiver and sender, and the RTSP client. */
@NullMarked
package quadfield.transport.net;

import org.jspecify.annotations.NullMarked;
