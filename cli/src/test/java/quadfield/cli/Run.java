package quadfield.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.Strictness;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import quadfield.testing.Corpus;

/** One finished run of a command, in this JVM or as a process. */
final class Run {
    static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    final int status;
    final byte[] bytes;
    final String out;
    final String err;

    private Run(int status, byte[] bytes, byte[] err) {
        this.status = status;
        this.bytes = bytes;
        this.out = new String(bytes, UTF_8);
        this.err = new String(err, UTF_8);
    }

    /** A string is split at spaces; anything else is one word. */
    static List<String> words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(each -> each instanceof String text ? Stream.of(text.split(" ")) : Stream.of(each.toString()))
                .toList();
    }

    static Run quadfield(Object... arguments) {
        return piping(new byte[0], false, arguments);
    }

    static Run piping(byte[] input, boolean terminal, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console =
                new Console(new ByteArrayInputStream(input), out, new PrintStream(err, true, UTF_8), terminal);
        int status = Main.run(console, words(arguments).toArray(String[]::new));
        return new Run(status, out.toByteArray(), err.toByteArray());
    }

    static ProcessBuilder command(Path folder, Object... arguments) {
        ProcessBuilder builder = new ProcessBuilder(words(arguments)).directory(folder.toFile());
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "JAVA_OPTS"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    static Run process(ProcessBuilder builder) throws IOException, InterruptedException {
        Path out = Files.createTempFile("quadfield", ".out");
        Path err = Files.createTempFile("quadfield", ".err");
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            assertTrue(process.waitFor(3, TimeUnit.MINUTES), builder.command() + " hangs");
            return new Run(process.exitValue(), Files.readAllBytes(out), Files.readAllBytes(err));
        } finally {
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    Run expect(int expectedStatus, String... inErr) {
        assertEquals(expectedStatus, status, () -> err + out);
        for (String part : inErr) {
            assertTrue(err.contains(part), () -> "no '" + part + "' in: " + err);
        }
        return this;
    }

    static JsonElement json(String text) {
        return new GsonBuilder().setStrictness(Strictness.STRICT).create().fromJson(text, JsonElement.class);
    }

    /** The MD5 of FFmpeg's decoding of a clip in {@code testdata}. */
    static String expectedMd5(String clip) throws IOException {
        return Files.readAllLines(Corpus.testdata("clips.md5")).stream()
                .filter(line -> line.endsWith("  " + clip))
                .findFirst()
                .orElseThrow()
                .substring(0, 32);
    }

    static String md5(byte[] data) throws NoSuchAlgorithmException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(data));
    }
}
