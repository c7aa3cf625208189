package quadfield.cli;

import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code quadfield} command: it finds the subcommand, runs it, and turns the outcome into an exit status. */
@Command(
        name = "quadfield",
        description = "A video decoder in pure Java.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nExample:",
            "  quadfield decode clip.mp4 -o clip.y4m",
            "%nExit status: 0 done, 1 failed, 2 wrong usage, 3 the input needs a missing feature.",
            "Run 'quadfield COMMAND --help' for a command's flags."
        })
public final class Main {
    /** The subcommands in the order of the help. A new one is added here and in {@link #create}. */
    private static final List<String> COMMANDS =
            List.of("decode", "probe", "bench", "encode", "damage", "compare", "send", "completion");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    private static Subcommand create(String name) {
        return switch (name) {
            case "decode" -> new DecodeCommand();
            case "probe" -> new ProbeCommand();
            case "bench" -> new BenchCommand();
            case "encode" -> new EncodeCommand();
            case "damage" -> new DamageCommand();
            case "compare" -> new CompareCommand();
            case "send" -> new SendCommand();
            case "completion" -> new CompletionCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** Runs the command, and exits with its status. */
    public static void main(String[] arguments) {
        // The command has no converters for dates or SQL, and picocli would load their classes to offer them.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        int status = run(Console.system(), arguments);
        Interruption.finish();
        System.exit(status);
    }

    static int run(Console console, String... arguments) {
        try {
            ParseResult parsed =
                    parser(arguments.length == 0 ? "" : arguments[0]).parseArgs(arguments);
            ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
            if (parsed.isVersionHelpRequested()) {
                console.println(version());
            } else if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
                console.print(last.commandSpec().commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF));
            } else if (last.commandSpec().userObject() instanceof Subcommand command) {
                return command.run(console);
            } else {
                console.err().print(last.commandSpec().commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF));
                return ExitStatus.USAGE;
            }
            return ExitStatus.DONE;
        } catch (ParameterException e) {
            console.error(String.valueOf(e.getMessage()));
            UnmatchedArgumentException.printSuggestions(e, console.err());
            CommandSpec command = e.getCommandLine().getCommandSpec();
            console.note("Run '" + command.qualifiedName() + " --help' for the usage.");
            return ExitStatus.USAGE;
        } catch (Exception | OutOfMemoryError e) {
            console.error(ExitStatus.explain(e));
            return ExitStatus.of(e);
        }
    }

    /** Builds the model of one subcommand, since each costs launch time, or of all if the name is none of them. */
    static CommandLine parser(String name) {
        CommandLine parser = new CommandLine(new Main());
        for (String each : COMMANDS.contains(name) ? List.of(name) : COMMANDS) {
            parser.addSubcommand(each, create(each));
        }
        return parser.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100);
    }

    private static String version() {
        String version = Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
        return "quadfield " + version + " (Java " + System.getProperty("java.version") + ")";
    }
}
