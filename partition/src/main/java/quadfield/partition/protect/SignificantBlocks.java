package quadfield.partition.protect;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quadfield.codec.h264.encode.EncodedPicture;
import quadfield.codec.h264.encode.PictureCoder;
import quadfield.codec.h264.encode.PictureFormat;
import quadfield.codec.h264.encode.PicturePlan;
import quadfield.codec.h264.encode.PictureStrategy;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/**
 * Protects the inter macroblocks that concealment would repair worst (Shao, 2006). A picture is coded
 * once to learn their significance, and again if some are to be intra.
 *
 * <p>Significance accumulates along the vectors. Of the most significant macroblocks, those whose sum is
 * past a threshold are coded as intra, up to a cap, or else get a second description. The others get
 * polyphase descriptions.
 */
public final class SignificantBlocks implements PictureStrategy {
    private static final double INTRA_CAP = 0.03;

    /** In multiples of the mean significance of the picture's protected macroblocks, so that it suits any model and scene. */
    private static final double THRESHOLD = 6;

    /**
     * What to protect.
     *
     * @param share of a picture's macroblocks
     * @param atRandom whether as many of each protection go to random inter macroblocks instead, as a baseline
     * @param packetBytes the longest unit of descriptions, or 0 for no limit
     */
    public record Settings(Significance model, double share, boolean atRandom, int packetBytes) {}

    /** The addresses to protect: first those to be intra, up to {@code overdue} those to get a second description, then the rest. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Selection(int[] addresses, int intra, int overdue) {}

    private final Settings settings;
    private final Supplier<Kernels> kernels;
    private final Choices choices;
    private final Heritage sums;
    private final @Nullable Random random;

    public SignificantBlocks(PictureFormat format, Settings settings, Supplier<Kernels> kernels) {
        this.settings = settings;
        this.kernels = kernels;
        choices = new Choices(format);
        sums = new Heritage(format);
        random = settings.atRandom() ? new Random(1) : null;
    }

    @Override
    public EncodedPicture code(PictureCoder coder, Picture source, PicturePlan plan) {
        choices.forced.clear();
        EncodedPicture picture = coder.code(source, plan.withPolicy(choices));
        Selection selection = select();
        int[] addresses = random == null ? selection.addresses() : draw(random, selection.addresses().length);
        if (selection.intra() > 0) {
            Arrays.stream(addresses, 0, selection.intra()).forEach(choices.forced::set);
            picture.release();
            picture = coder.code(source, plan.withPolicy(choices));
        }
        if (addresses.length > 0) {
            picture.prepend(describe(picture, plan, addresses, selection.overdue()));
        }
        return picture;
    }

    /** Chooses from the picture that was just coded, and passes its sums on. */
    private Selection select() {
        double[] significance = settings.model().of(choices);
        int[] top = Significance.top(significance, (int) Math.ceil(settings.share() * choices.count));
        double mean = Arrays.stream(top)
                .mapToDouble(address -> significance[address])
                .average()
                .orElse(0);
        double[] totals = accumulate(significance);
        double[] excess = new double[choices.count];
        for (int address : top) {
            excess[address] = totals[address] - THRESHOLD * mean;
        }
        int[] overdue = Significance.top(excess, top.length);
        int intra = Math.min(overdue.length, Math.max(1, (int) (INTRA_CAP * choices.count)));
        for (int i = 0; i < 4 * intra; i++) {
            sums.bequeath(overdue[i / 4], i % 4, 0);
        }
        sums.advance();
        IntStream rest = Arrays.stream(top).filter(address -> excess[address] <= 0);
        return new Selection(IntStream.concat(Arrays.stream(overdue), rest).toArray(), intra, overdue.length);
    }

    /** Returns each macroblock's own significance plus what it inherits. */
    private double[] accumulate(double[] significance) {
        double[] totals = new double[choices.count];
        for (int i = 0; i < 4 * choices.count; i++) {
            int address = i / 4;
            double sum = choices.isIntra(address)
                    ? 0
                    : significance[address] + sums.inherited(address, i % 4, block -> choices.vector(address, block));
            sums.bequeath(address, i % 4, (float) sum);
            totals[address] += sum / 4;
        }
        return totals;
    }

    private int[] draw(Random from, int count) {
        double[] lots = new double[choices.count];
        Arrays.setAll(lots, address -> choices.isIntra(address) ? 0 : 1 + from.nextDouble());
        return Significance.top(lots, count);
    }

    private List<byte[]> describe(EncodedPicture picture, PicturePlan plan, int[] addresses, int overdue) {
        Describer describer = new Describer(picture, plan, settings.packetBytes(), kernels.get());
        for (int i = 0; i < addresses.length; i++) {
            // The second pass may have made more macroblocks intra than it was told to.
            if (!choices.isIntra(addresses[i]) && !(i < overdue && describer.addSecond(choices, addresses[i]))) {
                describer.addPolyphase(choices, addresses[i]);
            }
        }
        return describer.units();
    }
}
