package quadfield.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs FFmpeg as a judge or to make streams; skips the test if it is not installed. */
public final class Ffmpeg {
    private Ffmpeg() {}

    /** Runs {@code ffmpeg} and returns its output. A string is split at spaces; a path is one word. */
    public static byte[] run(Object... arguments) {
        return execute(List.of("ffmpeg", "-nostdin", "-v", "error", "-y"), arguments);
    }

    /** Runs {@code ffprobe}, with arguments as for {@link #run}. */
    public static String probe(Object... arguments) {
        return new String(execute(List.of("ffprobe", "-v", "error"), arguments), UTF_8);
    }

    private static byte[] execute(List<String> start, Object... arguments) {
        Needs.present(isOnPath(start.get(0)), start.get(0));
        List<String> command = new ArrayList<>(start);
        for (Object argument : arguments) {
            command.addAll(
                    argument instanceof String words
                            ? List.of(words.trim().split(" +"))
                            : List.of(argument.toString()));
        }
        try {
            Path errors = Files.createTempFile("ffmpeg", ".log");
            try {
                Process process = new ProcessBuilder(command)
                        .redirectError(errors.toFile())
                        .start();
                byte[] output = process.getInputStream().readAllBytes();
                assertEquals(0, process.waitFor(), command + ": " + new String(Files.readAllBytes(errors), UTF_8));
                return output;
            } finally {
                Files.delete(errors);
            }
        } catch (IOException | InterruptedException e) {
            throw new AssertionError("cannot run " + command, e);
        }
    }

    private static boolean isOnPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }
}
