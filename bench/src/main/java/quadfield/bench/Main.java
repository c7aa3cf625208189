package quadfield.bench;

import java.util.Arrays;
import java.util.List;
import quadfield.bench.encode.EncodeBenchmark;
import quadfield.bench.experiment.Experiment;
import quadfield.bench.experiment.QuadroReport;
import quadfield.bench.experiment.SignificanceTraining;
import quadfield.bench.loss.LossCommand;
import quadfield.bench.speed.SpeedCommand;

/** Runs the benchmark or experiment that the first argument names. */
public final class Main {
    private static final List<Command> COMMANDS = List.of(
            new Command("encode", "the encoder's BD-rate against x264, and its warm speed", EncodeBenchmark::main),
            new Command(
                    "speed", "the decoder against FFmpeg and JCodec, and its other speed tables", SpeedCommand::main),
            new Command("experiment", "coding schemes and concealment under loss, as CSV and HTML", Experiment::main),
            new Command("quadro", "what quadro-field coding costs, and saves under loss", QuadroReport::main),
            new Command("train-significance", "fits the model of --protect significant", SignificanceTraining::main),
            new Command(
                    "jmh",
                    "microbenchmarks; takes JMH's own arguments, such as -h, -l or a name",
                    org.openjdk.jmh.Main::main),
            new Command(
                    "loss",
                    "rewrites the tables of docs/concealment.md, or fits the weights of auto or best",
                    LossCommand::run));

    @FunctionalInterface
    private interface Action {
        void run(String[] args) throws Exception;
    }

    private record Command(String name, String summary, Action action) {}

    private Main() {}

    public static void main(String[] args) throws Exception {
        String name = args.length == 0 ? "" : args[0];
        for (Command command : COMMANDS) {
            if (command.name().equals(name)) {
                command.action().run(Arrays.copyOfRange(args, 1, args.length));
                return;
            }
        }
        if (name.equals("--help") || name.equals("-h")) {
            System.out.print(usage());
            return;
        }
        System.err.println(name.isEmpty() ? "No command given." : "Unknown command: " + name);
        System.err.print(usage());
        System.exit(2);
    }

    private static String usage() {
        StringBuilder text = new StringBuilder(String.format("Usage: java -jar benchmarks.jar COMMAND [ARGUMENTS]%n"));
        for (Command command : COMMANDS) {
            text.append(String.format("  %-18s %s%n", command.name(), command.summary()));
        }
        return text.toString();
    }
}
