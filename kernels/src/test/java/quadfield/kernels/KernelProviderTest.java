package quadfield.kernels;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the compiler does depends on all that a JVM has run, so most of these tests start their own. */
class KernelProviderTest {
    private static final String MODULE = "--add-modules=jdk.incubator.vector";

    /** C2 at its worst, as after many traps: it prunes no branch and trusts no profile. Batch mode makes it repeatable. */
    private static final String WARY = "-Xbatch -XX:PerMethodTrapLimit=1";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void aSupplierKeepsItsKernels(KernelSet set) {
        Supplier<Kernels> supplier = KernelProvider.supplier(set);
        assertSame(supplier.get(), supplier.get());
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:+UseG1GC", "-XX:+UseSerialGC -XX:UseAVX=2", "-XX:+UseSerialGC -XX:MaxVectorSize=16"})
    void warmKernelsAreExactAndAllocateNothing(String flags) throws Exception {
        assumeTrue(KernelProvider.vectorUnavailable().isEmpty(), "needs vectors");
        String report = probe(MODULE + " " + WARY + " " + flags, "all");
        assertLines(report, "warmBefore=false", "after=vector", "switched=true", "bytesPerRound=0");
        assertExact(report);
    }

    @Test
    void warmsUpWithoutTheManagementModule() throws Exception {
        assumeTrue(KernelProvider.vectorUnavailable().isEmpty(), "needs vectors");
        String report = probe(MODULE + " --limit-modules=java.base,jdk.incubator.vector", "all");
        assertLines(report, "after=vector", "switched=true");
        assertExact(report);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--limit-modules=java.base | the JVM was started without " + MODULE,
                MODULE + " -XX:TieredStopAtLevel=1 | the JVM runs without the C2 compiler",
                MODULE + " -Xint | the JVM runs without the C2 compiler",
                MODULE + " -XX:MaxVectorSize=8 | vectors are 64 bits wide, and the kernels need 128"
            })
    void fallsBackToPackedAndSaysWhy(String flags, String reason) throws Exception {
        String report = probe(flags, "all");
        assertLines(report, "after=packed (" + reason + ")", "vector=packed (" + reason + ")", "switched=false");
        assertExact(report);
    }

    @Test
    void aShortJobLoadsNoVectorClass() throws Exception {
        String report = probe(MODULE + " -verbose:class", "launch");
        assertTrue(report.contains("quadfield.kernels.packed.PackedKernels source"), report);
        assertFalse(report.contains("quadfield.kernels.vector."));
        assertFalse(report.contains("jdk.incubator.vector."));
        assertFalse(report.contains("java.lang.management."));
    }

    private static void assertExact(String report) {
        assertLines(report, "warmAfter=true", "SCALAR=true", "PACKED=true", "VECTOR=true");
    }

    private static void assertLines(String report, String... lines) {
        for (String line : lines) {
            assertTrue(report.lines().anyMatch(line::equals), () -> "no " + line + " in:\n" + report);
        }
    }

    private String probe(String flags, String argument) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        // UseAVX exists on x86 alone.
        command.add("-XX:+IgnoreUnrecognizedVMOptions");
        command.addAll(List.of(flags.split(" ", -1)));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), KernelProbe.class.getName(), argument));
        Path output = folder.resolve("output.txt");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertTrue(process.waitFor(3, TimeUnit.MINUTES), "the probe did not end");
        } finally {
            process.destroyForcibly();
        }
        String report = Files.readString(output);
        assertEquals(0, process.exitValue(), report);
        return report;
    }
}
