package quadfield.bench.experiment;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What this package's commands share: help, and one line for a failure, with status 2 for wrong usage and 1 for the rest. */
abstract class Tool implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    /** Does the work, with progress going to {@code err}. Wrong usage is an {@link IllegalArgumentException}. */
    abstract void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException;

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    final CommandLine parser() {
        // A file's name may start with @.
        return new CommandLine(this).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    }

    @Override
    public final Integer call() throws InterruptedException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        try {
            run(out, err);
            return CommandLine.ExitCode.OK;
        } catch (IllegalArgumentException | IOException e) {
            // The message of such an exception is often just a path.
            err.println(spec.name() + ": " + (e instanceof FileSystemException ? e.toString() : e.getMessage()));
            return e instanceof IOException ? CommandLine.ExitCode.SOFTWARE : CommandLine.ExitCode.USAGE;
        } catch (OutOfMemoryError e) {
            err.println(spec.name() + ": out of memory; take fewer --frames, or give Java more with -Xmx");
            return CommandLine.ExitCode.SOFTWARE;
        } finally {
            out.flush();
            err.flush();
        }
    }
}
