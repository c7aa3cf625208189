package quadfield.cli;

import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code quadfield completion}: prints the script that completes commands and flags. */
@Command(
        name = "completion",
        description = "Print a completion script for bash and zsh.",
        footer = "  source <(quadfield completion)")
final class CompletionCommand extends Subcommand {
    @Override
    int run(Console console) throws IOException {
        console.print(AutoComplete.bash("quadfield", Main.parser("")));
        return ExitStatus.DONE;
    }
}
