package quadfield;

/** How an RTSP server is asked to send its packets. */
public enum RtspTransport {
    /** Over UDP, or over TCP if the server refuses that or nothing gets through in three seconds. */
    AUTO,
    /** Over UDP, which has the least delay but may lose packets. */
    UDP,
    /** Inside the RTSP connection, which loses nothing and passes firewalls. */
    TCP
}
