package quadfield.cli;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import quadfield.testing.Corpus;

/**
 * Compiles the Java examples of the README and the docs, and runs them in a JVM with no flags. An
 * example is a list of statements; one fenced as {@code java compile-only} is not run.
 */
class DocumentationTest {
    private static final Pattern EXAMPLE = Pattern.compile("(?s)```java( compile-only)?\n(.*?)```");
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final String IMPORTS = """
            import java.awt.image.BufferedImage;
            import java.io.*;
            import java.net.*;
            import java.nio.*;
            import java.nio.file.*;
            import java.time.*;
            import java.util.*;
            import javax.imageio.ImageIO;
            import quadfield.*;
            """;

    @TempDir
    Path folder;

    private static List<MatchResult> examples() throws IOException {
        List<MatchResult> examples = new ArrayList<>();
        try (Stream<Path> docs = Files.list(Corpus.ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(Stream.of(Corpus.ROOT.resolve("README.md")), docs.sorted())
                    .toList()) {
                if (Files.exists(page) && page.toString().endsWith(".md")) {
                    EXAMPLE.matcher(Files.readString(page)).results().forEach(examples::add);
                }
            }
        }
        return examples;
    }

    private Run run(String statements, String flags) throws Exception {
        Path testdata = Files.createDirectory(folder.resolve("testdata"));
        try (Stream<Path> clips = Files.list(Corpus.testdata(""))) {
            for (Path clip : clips.toList()) {
                Files.copy(clip, testdata.resolve(clip.getFileName()));
            }
        }
        String imports =
                statements.lines().filter(line -> line.startsWith("import ")).collect(joining("\n"));
        Path source = Files.writeString(
                folder.resolve("Examples.java"),
                IMPORTS + imports + "\nclass Examples { public static void main(String[] args) throws Exception {\n"
                        + statements.replaceAll("(?m)^import .*", "") + "}}");
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, errors, errors, "-proc:none", "-cp", CLASS_PATH, source.toString());
        assertEquals(0, status, errors.toString(Charset.defaultCharset()));
        ProcessBuilder java = Run.command(folder, Run.JAVA, flags, "Examples");
        java.environment().put("CLASSPATH", "." + File.pathSeparator + CLASS_PATH);
        return Run.process(java).expect(0);
    }

    @Test
    void theJavaExamplesRun() throws Exception {
        String statements = examples().stream()
                .map(example -> "if (" + (example.group(1) == null) + ") {\n" + example.group(2) + "}\n")
                .collect(joining());
        assertEquals("", run(statements, "-Djava.awt.headless=true").err);
        assertEquals(320, ImageIO.read(folder.resolve("still.jpg").toFile()).getWidth());
    }

    @Test
    void theLibraryNeedsNoModuleButJavaBase() throws Exception {
        Run run = run("""
                try (VideoReader video = VideoReader.open(Path.of("testdata/clip.mp4"), DecoderOptions.defaults().withThreads(2))) {
                    KernelChoice.warmUp();
                    video.frameAt(Duration.ofSeconds(1)).writePng(OutputStream.nullOutputStream());
                    System.out.print(KernelChoice.AUTO.describe());
                }
                """, "--limit-modules java.base");
        assertTrue(run.out.startsWith("packed (") && run.out.contains("jdk.incubator.vector"), run.out);
        assertEquals("", run.err);
    }

    @Test
    void everyFlagIsInTheDocs() throws IOException {
        StringBuilder manual = new StringBuilder("--help");
        try (Stream<Path> docs = Files.list(Corpus.ROOT.resolve("docs"))) {
            for (Path page :
                    docs.filter(file -> file.toString().endsWith(".md")).toList()) {
                manual.append(Files.readString(page));
            }
        }
        for (CommandLine command : Main.parser("").getSubcommands().values()) {
            for (var option : command.getCommandSpec().options()) {
                assertTrue(Stream.of(option.names()).anyMatch(name -> manual.indexOf(name) >= 0), option.longestName());
            }
        }
    }
}
