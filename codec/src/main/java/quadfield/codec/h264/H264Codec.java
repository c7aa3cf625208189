package quadfield.codec.h264;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import quadfield.codec.Codec;
import quadfield.codec.HeaderStage;
import quadfield.codec.PictureSink;
import quadfield.codec.h264.entropy.EntropyStage;
import quadfield.codec.h264.header.UnitReader;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.reconstruct.PixelStage;
import quadfield.kernels.Concealer;
import quadfield.kernels.Family;
import quadfield.kernels.Kernels;

/** H.264 with 8-bit 4:2:0 or monochrome samples: the Baseline, Main and High profiles, and Extended without SP and SI slices. */
public final class H264Codec implements Codec<PictureRecord> {
    @Override
    public PictureRecord newRecord() {
        return new PictureRecord();
    }

    @Override
    public Set<Family> families() {
        return EnumSet.complementOf(EnumSet.of(Family.IDCT, Family.HALF_PEL, Family.POST_FILTER));
    }

    @Override
    public HeaderStage newHeaderStage(PictureSink<PictureRecord> sink, HeaderStage.Options options) {
        return new UnitReader(sink, options);
    }

    @Override
    public Consumer<PictureRecord> newEntropyStage() {
        return new EntropyStage();
    }

    @Override
    public Consumer<PictureRecord> newPixelStage(Supplier<Kernels> kernels, Concealer concealer) {
        return new PixelStage(kernels, concealer);
    }
}
