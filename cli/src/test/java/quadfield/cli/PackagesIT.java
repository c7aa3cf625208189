package quadfield.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import quadfield.testing.Corpus;

/** What {@code mvn package} made, used as a user would. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PackagesIT {
    private static final String VERSION = System.getProperty("quadfield.version");
    private static final Path TARGET = Corpus.ROOT.resolve("cli/target");
    private static final Path CLIP = Corpus.testdata("open-gop.mp4");

    @TempDir
    static Path home;

    private static Path launcher;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpackTheArchiveElsewhere() throws Exception {
        Path place = Files.createDirectory(home.resolve("my programs"));
        Run.process(Run.command(place, "tar xzf", TARGET.resolve("quadfield-" + VERSION + ".tar.gz")))
                .expect(0);
        Path script = Path.of("my programs", "quadfield-" + VERSION, "bin", "quadfield");
        launcher = Files.createSymbolicLink(home.resolve("link"), script);
        assertTrue(Files.exists(home.resolve(script + ".bat")));
    }

    @Test
    void theArchiveDecodesANonAsciiNameUnderTheCLocale() throws Exception {
        // The shell makes and removes the file, as this JVM may itself be unable to name it.
        String commands = "trap 'rm *.mp4' EXIT; cp \"$2\" 'été 映画.mp4'; \"$1\" decode é*.mp4 --md5";
        Path script = Files.writeString(folder.resolve("try.sh"), commands);
        ProcessBuilder shell = Run.command(folder, "sh", script, launcher, CLIP);
        shell.environment().put("LC_ALL", "C");
        shell.environment().put("JAVA_OPTS", "-Xmx64m -XX:+UseParallelGC");
        assertEquals(Run.expectedMd5("open-gop.mp4") + "\n", Run.process(shell).expect(0, "été 映画.mp4: 40 frames").out);
    }

    @Test
    void theJarAndTheCheckoutsLauncherRun() throws Exception {
        Run jar = Run.process(
                Run.command(folder, Run.JAVA, "-jar", TARGET.resolve("quadfield.jar"), "decode --md5", CLIP));
        assertEquals(Run.expectedMd5("open-gop.mp4") + "\n", jar.expect(0).out);
        Run checkout = Run.process(Run.command(folder, Corpus.ROOT.resolve("quadfield"), "--version"));
        assertTrue(checkout.expect(0).out.startsWith("quadfield " + VERSION), checkout.out);
    }

    @Test
    void aSignalLeavesWholeFramesAndAValidReport() throws Exception {
        Path out = folder.resolve("out.yuv");
        long frame = 176 * 144 * 3 / 2;
        Process process = Run.command(folder, launcher, "decode - -o out.yuv --report out.json")
                .start();
        try (OutputStream in = process.getOutputStream()) {
            Files.copy(Corpus.testdata("baseline.264"), in);
            in.flush();
            while (process.isAlive() && (!Files.exists(out) || Files.size(out) < 5 * frame)) {
                Thread.sleep(5);
            }
            process.toHandle().destroy();
            assertTrue(process.waitFor(60, TimeUnit.SECONDS));
        } finally {
            process.destroyForcibly();
        }
        assertEquals(0, Files.size(out) % frame);
        var report = Run.json(Files.readString(folder.resolve("out.json"))).getAsJsonObject();
        assertEquals("interrupted", report.get("error").getAsString());
        assertFalse(report.getAsJsonArray("frames").isEmpty());
    }

    @Test
    void theLibraryHasSourcesAndJavadocOfItsPublicPackage() throws IOException {
        String library =
                Corpus.ROOT.resolve("pipeline/target/quadfield-" + VERSION).toString();
        try (ZipFile sources = new ZipFile(library + "-sources.jar");
                ZipFile javadoc = new ZipFile(library + "-javadoc.jar")) {
            assertNotNull(sources.getEntry("quadfield/VideoReader.java"));
            assertNotNull(javadoc.getEntry("quadfield/VideoReader.html"));
            assertNull(javadoc.getEntry("quadfield/pipeline/Pipeline.html"));
        }
    }

    @Test
    void aSeparateModularMavenProjectDecodesAnMp4() throws Exception {
        Path project = folder.resolve("consumer");
        Run.process(Run.command(folder, "cp -R", Corpus.ROOT.resolve("cli/src/it/consumer"), project))
                .expect(0);
        Files.copy(CLIP, project.resolve("clip.mp4"));
        Path maven = Path.of(System.getProperty("quadfield.maven"), "bin", "mvn");
        Path repository = Path.of("-Dmaven.repo.local=" + repositoryWithThisBuild());
        Run.process(Run.command(project, maven, "-B -o -q test -Dquadfield.version=" + VERSION, repository))
                .expect(0);
        assertEquals("40 frames", Files.readString(project.resolve("result.txt")));
    }

    /** JUnit would warn of each link that leads out of its folder. */
    @AfterEach
    void removeLinks() throws IOException {
        try (Stream<Path> entries = Files.walk(folder, 2)) {
            for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    /** The user's repository, seen through links, with this build in it as {@code mvn install} lays it out. */
    private Path repositoryWithThisBuild() throws IOException {
        Path repository = Files.createDirectory(folder.resolve("repository"));
        try (Stream<Path> groups = Files.list(Path.of(System.getProperty("quadfield.repository")))) {
            for (Path group : groups.filter(each -> !each.endsWith("quadfield")).toList()) {
                Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
            }
        }
        install(repository, "quadfield-parent", Corpus.ROOT.resolve("pom.xml"), ".pom");
        try (Stream<Path> modules = Files.list(Corpus.ROOT)) {
            for (Path module : modules.toList()) {
                String artifact = module.endsWith("pipeline") ? "quadfield" : "quadfield-" + module.getFileName();
                Path jar = module.resolve("target/" + artifact + "-" + VERSION + ".jar");
                if (Files.exists(jar)) {
                    install(repository, artifact, module.resolve("pom.xml"), ".pom");
                    install(repository, artifact, jar, ".jar");
                }
            }
        }
        return repository;
    }

    private static void install(Path repository, String artifact, Path file, String extension) throws IOException {
        Path place = Files.createDirectories(repository.resolve(Path.of("quadfield", artifact, VERSION)));
        Files.copy(file, place.resolve(artifact + "-" + VERSION + extension));
    }
}
