package quadfield.codec.h264;

import org.jspecify.annotations.Nullable;
import quadfield.codec.Probe;
import quadfield.codec.SequenceFormat;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.bits.UnitSplitter;
import quadfield.codec.h264.syntax.NalUnit;
import quadfield.codec.h264.syntax.ParameterSets;
import quadfield.codec.h264.syntax.PictureId;
import quadfield.codec.h264.syntax.Pps;
import quadfield.codec.h264.syntax.Sps;
import quadfield.codec.h264.syntax.Structure;

/** Describes an H.264 stream from its headers alone. */
public final class H264Probe implements Probe {
    private final UnitSplitter splitter = new UnitSplitter(this::unit);
    private final BitReader reader = new BitReader();
    private final ParameterSets sets = new ParameterSets();
    private @Nullable Sps first;
    private @Nullable PictureId last;
    private boolean awaitsSecondField;
    private boolean sawFirstMacroblock;
    private long frames;

    @Override
    public void feed(byte[] data, int offset, int length) {
        for (int taken = 0; taken < length; ) {
            taken += splitter.feed(data, offset + taken, length - taken);
        }
    }

    @Override
    public void finish() {
        splitter.finish();
    }

    @Override
    public @Nullable SequenceFormat format() {
        return first == null ? null : first.format();
    }

    /** The first sequence parameter set, or null if none has been seen. */
    public @Nullable Sps sequence() {
        return first;
    }

    @Override
    public long frames() {
        return frames;
    }

    private void unit(byte[] data, int length) {
        try {
            switch (NalUnit.type(data)) {
                case NalUnit.SPS -> {
                    Sps sps = sets.readSps(NalUnit.open(data, length, reader));
                    first = first == null ? sps : first;
                }
                case NalUnit.PPS -> sets.readPps(NalUnit.open(data, length, reader));
                case NalUnit.SLICE, NalUnit.PARTITION_A, NalUnit.IDR_SLICE -> slice(NalUnit.open(data, length, reader));
                default -> {}
            }
        } catch (SyntaxException e) {
            // A damaged unit describes nothing. Decoding is what reports damage.
        }
    }

    private void slice(BitReader in) {
        boolean atFirstMacroblock = in.ue() == 0;
        in.ue(); // slice_type
        Pps pps = sets.pps(in.ue("pic_parameter_set_id", 255));
        PictureId picture = PictureId.parse(in, sets.sps(pps.spsId()), pps);
        if (pps.redundantPicCntPresent() && in.ue() > 0) {
            return;
        }
        PictureId before = last;
        if (before == null
                || !before.matches(picture)
                || (picture.isIdr() && atFirstMacroblock && sawFirstMacroblock)) {
            boolean second = awaitsSecondField
                    && before != null
                    && picture.structure() == Structure.opposite(before.structure())
                    && picture.frameNum() == before.frameNum();
            awaitsSecondField = !second && picture.structure() != Structure.FRAME;
            frames += second ? 0 : 1;
            last = picture;
            sawFirstMacroblock = false;
        }
        sawFirstMacroblock |= atFirstMacroblock;
    }
}
