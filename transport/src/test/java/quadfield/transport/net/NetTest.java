package quadfield.transport.net;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts that need no socket. */
class NetTest {
    /** The example of RFC 7616 3.9.1. */
    @ParameterizedTest
    @CsvSource({
        "MD5,8ca523f5e9506fed4657c9700eebdbec",
        "SHA-256,753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1"
    })
    void digestIsPreferredAndMatchesTheStandard(String algorithm, String response) throws IOException {
        Credentials credentials = new Credentials(
                URI.create("rtsp://Mufasa:Circle%20of%20Life@127.0.0.1/"),
                () -> "f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ");
        assertEquals("", credentials.header("GET", "/dir/index.html"));
        credentials.challenge(List.of(
                "Basic realm=\"x\"",
                "Digest realm=\"http-auth@example.org\", qop=\"auth, auth-int\", algorithm=" + algorithm
                        + ", nonce=\"7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v\", opaque=\"o\""));
        String header = credentials.header("GET", "/dir/index.html");
        assertTrue(header.contains("response=\"" + response + "\"") && header.contains("opaque=\"o\""), header);
    }

    @ParameterizedTest
    @CsvSource({
        "rtsp://h/a,*,rtsp://h/a",
        "rtsp://h/a,track=1,rtsp://h/a/track=1",
        "rtsp://h/a?b=1/,track=1,rtsp://h/a?b=1/track=1",
        "rtsp://h:1/a/b,/c,rtsp://h:1/c",
        "rtsp://h/a,rtsp://g/b,rtsp://g/b"
    })
    void controlUrlsAreResolvedAsServersExpect(String base, String control, String url) {
        assertEquals(url, RtspSession.resolve(base, control));
    }

    @Test
    void theBottleneckPacesPacketsAndDropsThoseThatWouldWaitTooLong() {
        // 1,000 bytes with their headers take 100 ms.
        DelayLine line = new DelayLine(30_000_000, 0, 80_000, 1);
        assertEquals(
                6,
                IntStream.range(0, 10).filter(i -> line.offer(new byte[972], 0)).count());
        assertNull(line.poll(129_999_999));
        assertNotNull(line.poll(130_000_000));
        assertEquals(230_000_000, line.nextDue());
    }

    @Test
    void jitterReordersByTheSeed() {
        assertEquals(order(1), order(1));
        assertTrue(!order(1).equals(order(2))
                && !order(1).equals(IntStream.range(0, 20).boxed().toList()));
    }

    private static List<Integer> order(long seed) {
        DelayLine line = new DelayLine(0, 10, Double.POSITIVE_INFINITY, seed);
        IntStream.range(0, 20).forEach(i -> line.offer(new byte[i], i));
        return IntStream.range(0, 20).mapToObj(i -> line.poll(29).length).toList();
    }
}
