package quadfield.transport.net;

import java.io.IOException;
import java.math.BigDecimal;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quadfield.transport.TransportException;
import quadfield.transport.TransportException.Reason;

/** Finds the addresses that users and sessions name, and words them for messages. */
public final class Addresses {
    /** {@link URI#getHost} gives up on names with an underscore, which containers often have. */
    private static final Pattern HOST_AND_PORT = Pattern.compile("(?:.*@)?(\\[.+]|[^:@]+)(?::(\\d{0,5}))?");

    private Addresses() {}

    /** The host and port of a URL. With a default of 0, the port must be there. */
    public static InetSocketAddress of(URI url, int defaultPort) throws IOException {
        Matcher parts = HOST_AND_PORT.matcher(url.getRawAuthority() == null ? "" : url.getRawAuthority());
        if (!parts.matches()) {
            throw new IOException("the URL has no valid host and port");
        }
        int port = parts.group(2) == null || parts.group(2).isEmpty() ? defaultPort : Integer.parseInt(parts.group(2));
        if (port < 1 || port > 0xFFFF) {
            throw new IOException("the URL needs a port from 1 to 65535");
        }
        return new InetSocketAddress(resolve(parts.group(1)), port);
    }

    static InetAddress resolve(String host) throws IOException {
        InetAddress address;
        try {
            address = InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new UnknownHostException("the host " + host + " is unknown");
        }
        if (address.isMulticastAddress()) {
            throw new TransportException(Reason.UNSUPPORTED, "multicast (" + host + ") is not supported");
        }
        return address;
    }

    /** An address as a URL has it. */
    public static String text(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress();
        return (address.getAddress() instanceof Inet6Address ? "[" + host + "]" : host) + ":" + address.getPort();
    }

    static String seconds(long nanos) {
        return BigDecimal.valueOf(nanos / 1_000_000, 3).stripTrailingZeros().toPlainString() + " s";
    }
}
