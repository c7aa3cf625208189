package quadfield.bench.loss;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/** Runs FFmpeg on the corpus, and keeps what it makes in a folder so that no run makes it twice. */
record Workshop(Path corpus, Path cache) {
    /** The file that FFmpeg writes when given these arguments, which are split at spaces unless they are paths. */
    Path make(String name, Object... arguments) {
        Path file = cache.resolve(name);
        if (!Files.exists(file)) {
            Path partial = write("partial", new byte[0]);
            List<Object> command = new ArrayList<>(List.of(arguments));
            command.add(partial);
            ffmpeg(command.toArray());
            try {
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return file;
    }

    /** Writes a scratch file. */
    Path write(String name, byte[] content) {
        try {
            return Files.write(Files.createDirectories(cache).resolve(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs FFmpeg, and returns its log. */
    static String ffmpeg(Object... arguments) {
        List<String> command = new ArrayList<>(List.of("ffmpeg", "-nostdin", "-hide_banner", "-nostats", "-y"));
        for (Object argument : arguments) {
            command.addAll(argument instanceof Path ? List.of(argument.toString()) : words(argument.toString()));
        }
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String log = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.waitFor() != 0) {
                throw new IOException(String.join(" ", command) + " failed:\n" + log);
            }
            return log;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while FFmpeg ran", e);
        }
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }
}
