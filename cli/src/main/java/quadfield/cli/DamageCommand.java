package quadfield.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import quadfield.DecoderOptions;
import quadfield.LossyChannel;

/** {@code quadfield damage}. */
@Command(
        name = "damage",
        description = "Pass video through a lossy channel, and write what arrives as a raw stream.",
        footer = {
            "  quadfield damage clip.mp4 -o lossy.264 --loss 5%% --burst 3 --seed 7",
            "  quadfield damage clip.264 -o - --bit-errors 1e-5 | quadfield compare clip.264 -"
        })
final class DamageCommand extends Subcommand {
    @Parameters(paramLabel = "IN", description = "A file, or - for standard input.")
    Path path = Path.of("-");

    @Mixin
    StreamOutputFlags output = new StreamOutputFlags();

    @Mixin
    ChannelFlags flags = new ChannelFlags();

    @Mixin
    TrackFlag track = new TrackFlag();

    @Override
    int run(Console console) throws IOException {
        Input input = new Input(path);
        List<Input> inputs = flags.inputsWith(input);
        LossyChannel channel = flags.channel(console);
        DecoderOptions options = track.options().withWarningListener(new Tally(console, input));
        if (!flags.asksForDamage()) {
            console.warn("without --loss, --trace or --bit-errors, nothing is damaged");
        }
        try (Output out = output.open(console, inputs)) {
            LossyChannel.Result result = input.isStandardInput()
                    ? channel.transmit(console.in(), options, out)
                    : channel.transmit(path, options, out);
            // Even if nothing arrived, there is a file.
            out.print("");
            out.commit();
            console.note(input + ": lost " + result.lostPackets() + " of " + Tally.count(result.packets(), "packet")
                    + " and " + result.lostPictures() + " of " + Tally.count(result.pictures(), "whole picture")
                    + ", and flipped " + Tally.count(result.flippedBits(), "bit"));
        } catch (IOException e) {
            throw new Input.Failure(input, e);
        }
        return ExitStatus.DONE;
    }
}
