package quadfield.transport.capture;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Bytes;

/**
 * A UDP datagram or a TCP segment, taken out of its link layer and IP (RFC 791, 8200, 768 and 9293).
 * Checksums are not checked, as captures from hosts that offload them have none that is right.
 *
 * @param sequence TCP's number for the first byte
 * @param whole whether all of the payload is there, and not only what a snap length or a fragment left
 */
record Segment(
        boolean tcp,
        InetSocketAddress source,
        InetSocketAddress destination,
        int sequence,
        Bytes payload,
        boolean whole) {
    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86DD;
    private static final int TCP = 6;
    private static final int UDP = 17;

    /** Whether {@link #of} can look into frames of a link type. */
    static boolean knows(int linkType) {
        return network(linkType, Bytes.EMPTY) != null;
    }

    /** The segment in a frame, or null if it holds none. */
    static @Nullable Segment of(CaptureFile.Frame frame) {
        Bytes ip = network(frame.linkType(), frame.bytes());
        if (ip == null || ip.length < 20) {
            return null;
        }
        return ip.u8(0) >> 4 == 4 ? ofVersion4(ip) : ip.u8(0) >> 4 == 6 && ip.length >= 40 ? ofVersion6(ip) : null;
    }

    private static @Nullable Bytes network(int linkType, Bytes frame) {
        return switch (linkType) {
            case 0, 108 -> frame.from(4); // BSD loopback
            case 1 -> typed(frame.u16(12), frame.from(14)); // Ethernet
            case 12, 14, 101, 228, 229 -> frame; // raw IP
            case 113 -> typed(frame.u16(14), frame.from(16)); // Linux cooked
            case 276 -> typed(frame.u16(0), frame.from(20)); // Linux cooked, version 2
            default -> null;
        };
    }

    private static Bytes typed(int etherType, Bytes payload) {
        int type = etherType;
        Bytes rest = payload;
        while (type == 0x8100 || type == 0x88A8 || type == 0x9100) { // VLAN tags
            type = rest.u16(2);
            rest = rest.from(4);
        }
        return type == IPV4 || type == IPV6 ? rest : Bytes.EMPTY;
    }

    private static @Nullable Segment ofVersion4(Bytes ip) {
        int header = 4 * (ip.u8(0) & 15);
        // Segmentation offload leaves the length unset.
        int length = ip.u16(2) == 0 ? ip.length : ip.u16(2);
        boolean laterFragment = (ip.u16(6) & 0x1FFF) != 0;
        return laterFragment ? null : of(ip.u8(9), ip.slice(12, 4), ip.slice(16, 4), ip.from(header), length - header);
    }

    private static @Nullable Segment ofVersion6(Bytes ip) {
        int protocol = ip.u8(6);
        int at = 40;
        while ((protocol == 0 || protocol == 43 || protocol == 60) && at < ip.length) { // options and routing
            protocol = ip.u8(at);
            at += 8 + 8 * ip.u8(at + 1);
        }
        return of(protocol, ip.slice(8, 16), ip.slice(24, 16), ip.from(at), 40 + ip.u16(4) - at);
    }

    private static @Nullable Segment of(int protocol, Bytes from, Bytes to, Bytes rest, int length) {
        Bytes body = rest.slice(0, length);
        if ((protocol != TCP && protocol != UDP) || body.length < 8) {
            return null;
        }
        int header = protocol == TCP ? 4 * (body.u8(12) >> 4) : 8;
        int size = (protocol == TCP ? length : body.u16(4)) - header;
        Bytes payload = body.slice(header, size);
        return new Segment(
                protocol == TCP,
                address(from, body.u16(0)),
                address(to, body.u16(2)),
                body.s32(4),
                payload,
                payload.length == size);
    }

    private static InetSocketAddress address(Bytes host, int port) {
        try {
            return new InetSocketAddress(InetAddress.getByAddress(host.copy().array), port);
        } catch (UnknownHostException e) {
            throw new AssertionError("an IP address has 4 or 16 bytes", e);
        }
    }

    /** The same ends with a datagram that was carried between them. */
    Segment with(Bytes datagram, boolean isWhole) {
        return new Segment(tcp, source, destination, 0, datagram, isWhole);
    }
}
