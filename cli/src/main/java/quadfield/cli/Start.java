package quadfield.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import quadfield.VideoReader;

/** Where {@code --start} says to begin: at a time after the first frame, or else at a frame number. */
record Start(@Nullable Duration time, long frame) {
    private static final Pattern TIME =
            Pattern.compile("(?:(?:(\\d{1,5}):)?(\\d{1,5}):)?(\\d{1,9}(?:\\.\\d*)?|\\.\\d+)(s|ms)?");

    static Start parse(String text) {
        if (text.matches("\\d{1,18}")) {
            return new Start(null, Long.parseLong(text));
        }
        Matcher parts = TIME.matcher(text);
        if (!parts.matches()) {
            throw new UsageException(
                    "--start takes a frame number such as 300, or a time such as 12.5s or 1:02:03, not '" + text + "'");
        }
        BigDecimal nanos = new BigDecimal(parts.group(3)).movePointRight("ms".equals(parts.group(4)) ? 6 : 9);
        Duration time = Duration.ofNanos(nanos.longValue());
        return new Start(time.plusHours(number(parts.group(1))).plusMinutes(number(parts.group(2))), 0);
    }

    private static long number(@Nullable String digits) {
        return digits == null ? 0 : Long.parseLong(digits);
    }

    void seek(VideoReader video) throws IOException {
        if (time == null) {
            video.seekToFrame(frame);
        } else {
            video.seek(video.info().startTime().plus(time));
        }
    }
}
