package quadfield.cli;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags of every command that writes a raw coded stream. */
final class StreamOutputFlags {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            required = true,
            description = "A file such as out.264, or - for standard output.")
    String name = "-";

    @Option(names = "--force", description = "Replace the output file if it exists.")
    boolean force;

    Output open(Console console, List<Input> inputs) throws IOException {
        if (name.matches("(?i).*\\.(mp4|mov|mkv|ts|flv|avi|y4m|yuv)")) {
            console.warn(name + " will hold a raw coded stream, whatever its name says");
        }
        return new Outputs(console, force, inputs).open(name);
    }
}
