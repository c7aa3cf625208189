package quadfield.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What {@code decode -o} asks for: a format, and a name in which {@code {name}} stands for the input's. */
record Destination(String pattern, Format format) {
    private static final String NAME = "{name}";

    enum Format {
        YUV,
        Y4M,
        PNG
    }

    /** Works out the format from the name unless it is given. A folder gets a name for each input. */
    static Destination of(String name, @Nullable Format given) {
        if (name.isEmpty()) {
            throw new UsageException("-o needs a name");
        }
        if (name.endsWith("/")
                || name.endsWith(File.separator)
                || !name.equals("-") && Files.isDirectory(Path.of(name))) {
            Format format = given != null ? given : Format.Y4M;
            String file = NAME
                    + (format == Format.PNG ? "-%04d." : ".")
                    + format.name().toLowerCase(Locale.ROOT);
            return new Destination(Path.of(name).resolve(file).toString(), format);
        }
        return new Destination(name, given != null ? given : byExtension(name));
    }

    private static Format byExtension(String name) {
        String file = String.valueOf(Path.of(name).getFileName());
        if (!file.contains(".")) {
            return Format.Y4M;
        }
        for (Format format : Format.values()) {
            if (file.toUpperCase(Locale.ROOT).endsWith("." + format)) {
                return format;
            }
        }
        throw new UsageException(
                "cannot tell a format from '" + name + "': end it in .y4m, .yuv or .png, or give --format");
    }

    static boolean isPerInput(String pattern) {
        return pattern.contains(NAME);
    }

    static String fill(String pattern, Input input) {
        return pattern.replace(NAME, input.stem());
    }

    boolean isStandardOutput() {
        return pattern.equals("-");
    }

    /** Whether the name has room for one frame only. */
    boolean isSingleImage() {
        return format == Format.PNG && !isStandardOutput() && !PngSink.isNumbered(pattern);
    }

    FrameSink open(Outputs outputs, Input input, Consumer<String> warnings) throws IOException {
        return format == Format.PNG
                ? new PngSink(outputs, pattern, input)
                : new YuvSink(outputs.open(fill(pattern, input)), format == Format.Y4M, warnings);
    }
}
