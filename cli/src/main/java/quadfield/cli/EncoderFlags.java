package quadfield.cli;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import quadfield.EncoderOptions;
import quadfield.QuadroStructure;
import quadfield.Ratio;

/** The flags that say how to encode. */
final class EncoderFlags {
    @Option(
            names = "--qp",
            paramLabel = "N",
            description = "A fixed quantiser, from 0 (finest) to 51. The default is 26.")
    @Nullable
    Integer qp;

    @Option(names = "--bitrate", paramLabel = "RATE", description = "A mean rate in bits a second, as in 500k or 1.5M.")
    @Nullable
    String bitRate;

    @Option(names = "--keyint", paramLabel = "N", description = "A key frame in every N frames. The default is 250.")
    @Nullable
    Integer keyInterval;

    @Option(
            names = "--packet-size",
            paramLabel = "BYTES",
            description = "The longest slice, 100 or more. By default a picture is one slice.")
    @Nullable
    Integer packetSize;

    @Option(
            names = "--quadro",
            paramLabel = "STRUCTURE",
            description = "Code each frame as four fields that repair each other: spqfc, ppqfc or fsqfc.")
    @Nullable
    QuadroStructure quadro;

    @Option(
            names = "--fps",
            paramLabel = "RATE",
            description = "The frame rate to state, as in 25 or 30000/1001. The default is the input's.")
    @Nullable
    String frameRate;

    /** Applies the flags on top of what the input says of itself. */
    EncoderOptions applyTo(EncoderOptions base) {
        if (qp != null && bitRate != null) {
            throw new UsageException("give either --qp or --bitrate, not both");
        }
        try {
            EncoderOptions options = qp == null ? base : base.withQp(qp);
            options = bitRate == null ? options : options.withBitRate(parseBitRate(bitRate));
            options = keyInterval == null ? options : options.withKeyInterval(keyInterval);
            options = packetSize == null ? options : options.withPacketSize(packetSize);
            options = quadro == null ? options : options.withQuadro(quadro);
            return frameRate == null ? options : options.withFrameRate(parseFrameRate(frameRate));
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    private static long parseBitRate(String text) {
        Matcher rate = Pattern.compile("(\\d{1,12}(?:\\.\\d+)?)([km]?)").matcher(text.toLowerCase(Locale.ROOT));
        if (!rate.matches()) {
            throw new UsageException("--bitrate takes bits a second such as 500k or 1.5M, not '" + text + "'");
        }
        int zeros = rate.group(2).isEmpty() ? 0 : rate.group(2).equals("k") ? 3 : 6;
        return new BigDecimal(rate.group(1)).movePointRight(zeros).longValue();
    }

    private static Ratio parseFrameRate(String text) {
        Matcher rate = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,6})?)(?:/([1-9]\\d{0,8}))?")
                .matcher(text);
        long millionths =
                rate.matches() ? new BigDecimal(rate.group(1)).movePointRight(6).longValue() : 0;
        if (millionths == 0) {
            throw new UsageException("--fps takes a rate such as 25, 12.5 or 30000/1001, not '" + text + "'");
        }
        return new Ratio(millionths, 1_000_000 * (rate.group(2) == null ? 1 : Long.parseLong(rate.group(2))));
    }
}
