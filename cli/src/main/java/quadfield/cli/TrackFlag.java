package quadfield.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import quadfield.DecoderOptions;

/** The flag of every command that reads a container. */
final class TrackFlag {
    @Option(
            names = "--track",
            paramLabel = "N",
            description = "The video track, from 0. The default is the first that can be decoded.")
    @Nullable
    Integer number;

    DecoderOptions options() {
        if (number != null && number < 0) {
            throw new UsageException("--track counts from 0");
        }
        return number == null
                ? DecoderOptions.defaults()
                : DecoderOptions.defaults().withTrack(number);
    }
}
