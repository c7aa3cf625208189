package quadfield.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every subcommand shares. {@link Main} reports what {@link #run} throws, as {@link ExitStatus} says. */
@Command(sortOptions = false, abbreviateSynopsis = true, separator = " ", footerHeading = "%nExamples:%n")
abstract class Subcommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = Integer.MAX_VALUE,
            description = "Show this help.")
    boolean help;

    /** Does the work, and returns the exit status. */
    abstract int run(Console console) throws IOException;
}
