package quadfield.cli;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import quadfield.DecoderOptions;
import quadfield.KernelChoice;

/** The flags of every command that decodes. */
final class DecoderFlags {
    @Mixin
    TrackFlag track = new TrackFlag();

    @Option(names = "--kernels", paramLabel = "SET", description = "auto (the default), vector, packed or scalar.")
    KernelChoice kernels = KernelChoice.AUTO;

    @Option(
            names = "--conceal",
            paramLabel = "NAME",
            completionCandidates = Methods.class,
            description = "How to repair damage: ${COMPLETION-CANDIDATES}. The first is the default.")
    @Nullable
    String conceal;

    @Option(names = "--all-frames", description = "Give the pictures before the first key frame too, concealed.")
    boolean allFrames;

    @Option(names = "--post-filter", description = "Smooth the block edges of MPEG-4 and H.263 video.")
    boolean postFilter;

    /** The options for a thread count, or for every core if it is null. */
    DecoderOptions options(@Nullable Integer threads) {
        try {
            DecoderOptions options = track.options()
                    .withKernels(kernels)
                    .withAllFrames(allFrames)
                    .withPostFilter(postFilter);
            options = conceal == null ? options : options.withConcealment(conceal);
            return threads == null ? options : options.withThreads(threads);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    static final class Methods implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return DecoderOptions.concealmentNames().iterator();
        }
    }
}
