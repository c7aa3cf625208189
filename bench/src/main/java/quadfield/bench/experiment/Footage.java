package quadfield.bench.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quadfield.transport.raster.YuvFormat;

/** The arguments that name a command's sequences. */
final class Footage {
    @Parameters(paramLabel = "VIDEO", arity = "1..*", description = "Anything that can be decoded, Y4M, or raw .yuv.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--frames", paramLabel = "N", description = "The frames to take from each. The default is 100.")
    int frames = 100;

    @Option(names = "--size", paramLabel = "WxH", description = "The frame size of .yuv files.")
    @Nullable
    String size;

    /** Finds what is wrong with the arguments before any long work. */
    void check(List<Path> others) throws IOException {
        Tool.require(frames >= 2, "--frames must be at least 2");
        YuvFormat unused = raw();
        List<Path> all = new ArrayList<>(files);
        all.addAll(others);
        Tool.require(all.stream().distinct().count() == all.size(), "a video is named twice");
        for (Path file : all) {
            if (!Files.isRegularFile(file)) {
                throw new IOException(file + ": no such file");
            }
        }
    }

    /** Reads a file. It goes by its last name, unless another has the same. */
    Sequence read(Path file) throws IOException {
        boolean shared = files.stream()
                .anyMatch(other -> !other.equals(file) && Objects.equals(other.getFileName(), file.getFileName()));
        return Sequence.read(file, String.valueOf(shared ? file : file.getFileName()), frames, raw());
    }

    private @Nullable YuvFormat raw() {
        if (size == null) {
            return null;
        }
        Matcher sides = Pattern.compile("([1-9]\\d{0,3})[xX]([1-9]\\d{0,3})").matcher(size);
        Tool.require(sides.matches(), "--size takes a size such as 352x288, not '" + size + "'");
        return YuvFormat.ofSize(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
    }
}
