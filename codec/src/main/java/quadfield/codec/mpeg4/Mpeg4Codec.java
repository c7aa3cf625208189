package quadfield.codec.mpeg4;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import quadfield.codec.Codec;
import quadfield.codec.HeaderStage;
import quadfield.codec.PictureSink;
import quadfield.codec.mpeg4.entropy.EntropyStage;
import quadfield.codec.mpeg4.header.UnitReader;
import quadfield.codec.mpeg4.picture.VopRecord;
import quadfield.codec.mpeg4.reconstruct.PixelStage;
import quadfield.codec.mpeg4.syntax.Parameters;
import quadfield.kernels.Concealer;
import quadfield.kernels.Family;
import quadfield.kernels.Kernels;

/** MPEG-4 Part 2 Simple Profile with both quantisation methods, and the short video header, which is H.263 baseline. */
public final class Mpeg4Codec implements Codec<VopRecord> {
    private final int width;
    private final int height;
    private final boolean postFilter;

    /**
     * Creates the codec.
     *
     * @param width what the container states, for a stream without a layer header; or 0, like {@code height}
     * @param postFilter whether to deblock the frames that are shown
     */
    public Mpeg4Codec(int width, int height, boolean postFilter) {
        this.width = width;
        this.height = height;
        this.postFilter = postFilter;
    }

    @Override
    public VopRecord newRecord() {
        return new VopRecord();
    }

    @Override
    public Set<Family> families() {
        return postFilter
                ? EnumSet.of(Family.IDCT, Family.HALF_PEL, Family.POST_FILTER)
                : EnumSet.of(Family.IDCT, Family.HALF_PEL);
    }

    @Override
    public HeaderStage newHeaderStage(PictureSink<VopRecord> sink, HeaderStage.Options options) {
        return new UnitReader(sink, options, new Parameters(width, height), postFilter);
    }

    @Override
    public Consumer<VopRecord> newEntropyStage() {
        return new EntropyStage();
    }

    @Override
    public Consumer<VopRecord> newPixelStage(Supplier<Kernels> kernels, Concealer concealer) {
        return new PixelStage(kernels, concealer);
    }
}
