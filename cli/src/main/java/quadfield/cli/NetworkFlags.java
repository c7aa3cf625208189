package quadfield.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import quadfield.DecoderOptions;
import quadfield.RtspTransport;

/** The flags of every command that receives RTP. */
final class NetworkFlags {
    @Option(
            names = "--latency",
            paramLabel = "MS",
            description = "How long to wait for a missing RTP packet, such as 200 (the default when live) or 1.5s.")
    @Nullable
    String latency;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "How long to wait for a silent server or sender. The default is 10.")
    @Nullable
    String timeout;

    @Option(
            names = "--rtsp-transport",
            paramLabel = "KIND",
            description = "udp, tcp, or auto (the default), which tries them in turn.")
    RtspTransport transport = RtspTransport.AUTO;

    DecoderOptions applyTo(DecoderOptions given) {
        try {
            DecoderOptions options = given.withRtspTransport(transport);
            options = latency == null ? options : options.withLatency(time("--latency", latency, "ms"));
            return timeout == null ? options : options.withTimeout(time("--timeout", timeout, "s"));
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    /** Reads a time in {@code ms} or {@code s}, of which one is meant by a bare number. */
    static Duration time(String flag, String text, String bareUnit) {
        Matcher parts =
                Pattern.compile("(\\d{1,9}(?:\\.\\d*)?|\\.\\d+) ?(ms|s)?").matcher(text.strip());
        if (!parts.matches()) {
            throw new UsageException(flag + " takes a time such as 200ms or 1.5s, not '" + text + "'");
        }
        String unit = parts.group(2) == null ? bareUnit : parts.group(2);
        return Duration.ofNanos(new BigDecimal(parts.group(1))
                .movePointRight(unit.equals("ms") ? 6 : 9)
                .longValue());
    }
}
