package quadfield.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import quadfield.transport.raster.YuvFormat;

/** The flag of every command that reads raw YUV. */
final class SizeFlag {
    @Option(names = "--size", paramLabel = "WxH", description = "The frame size of raw 8-bit 4:2:0 YUV, as in 352x288.")
    @Nullable
    String size;

    @Nullable
    YuvFormat format() {
        if (size == null) {
            return null;
        }
        Matcher sides =
                Pattern.compile("([1-9]\\d{0,8})[xX\u00d7]([1-9]\\d{0,8})").matcher(size.strip());
        if (!sides.matches()) {
            throw new UsageException("--size takes a width and a height such as 352x288, not '" + size + "'");
        }
        return YuvFormat.ofSize(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
    }
}
