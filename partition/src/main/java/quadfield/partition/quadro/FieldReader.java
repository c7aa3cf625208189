package quadfield.partition.quadro;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quadfield.codec.HeaderStage;
import quadfield.codec.PictureSink;
import quadfield.codec.SequenceFormat;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.h264.header.SliceReader;
import quadfield.codec.h264.syntax.NalUnit;
import quadfield.codec.h264.syntax.ParameterSets;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.Sps;

/** Reads the NAL units of a quadro-field stream, and drops with a warning those that make no sense. */
final class FieldReader {
    private final BitReader reader = new BitReader();
    private final ParameterSets sets = new ParameterSets();
    private final PictureSink<Task> sink;
    private final SliceReader slices;
    private final boolean allFrames;
    private @Nullable Sps sps;
    private @Nullable FrameAssembler assembler;

    /** The set that came last, which takes effect at its first slice. */
    private @Nullable Sps latest;

    /** What has arrived for the next slice. */
    private long timestamp = HeaderStage.NO_TIMESTAMP;

    private int announced = FrameAssembler.UNKNOWN;

    FieldReader(PictureSink<Task> sink, HeaderStage.Options options) {
        this.sink = sink;
        slices = new SliceReader(sets, sink);
        allFrames = options.allFrames();
    }

    void unit(byte[] data, int length, long newTimestamp) {
        timestamp = newTimestamp != HeaderStage.NO_TIMESTAMP ? newTimestamp : timestamp;
        int type = NalUnit.type(data);
        try {
            switch (type) {
                case NalUnit.SLICE, NalUnit.IDR_SLICE -> slice(NalUnit.open(data, length, reader));
                case NalUnit.SPS -> latest = sets.readSps(NalUnit.open(data, length, reader));
                case NalUnit.PPS -> sets.readPps(NalUnit.open(data, length, reader));
                case NalUnit.SEI -> announce(Announcement.parse(NalUnit.open(data, length, reader)));
                default -> {}
            }
        } catch (SyntaxException e) {
            String what = type == NalUnit.SEI ? "an SEI message" : type > NalUnit.SEI ? "a parameter set" : "a slice";
            sink.damaged(what + " was dropped: " + e.getMessage());
        }
    }

    private void announce(@Nullable Announcement announcement) {
        if (announcement == null || latest == null) {
            return;
        }
        Signature signature = Objects.requireNonNull(Signature.of(latest));
        SequenceFormat format = signature.frames(latest.format());
        if (announcement.version() != Signature.VERSION
                || announcement.layout() != signature.layout().number
                || announcement.width() != format.width()
                || announcement.height() != format.height()) {
            throw new SyntaxException("its quadro-field version, structure or size is not the sequence's");
        }
        announced = announcement.frame();
    }

    @SuppressWarnings("ReferenceEquality") // A repeated set keeps its identity.
    private void slice(BitReader in) {
        long stamp = timestamp;
        timestamp = HeaderStage.NO_TIMESTAMP;
        SliceHeader header = slices.read(in);
        if (header.type() == SliceHeader.B) {
            throw new SyntaxException("a quadro-field stream has no B slices");
        }
        if (header.redundantPicCnt() > 0) {
            return;
        }
        if (assembler == null || header.sps() != sps) {
            if (assembler != null) {
                assembler.flush();
            }
            Signature signature = Objects.requireNonNull(Signature.of(header.sps()));
            assembler = new FrameAssembler(sink, header.sps(), signature, allFrames);
            sps = header.sps();
        }
        int refresh = announced;
        announced = FrameAssembler.UNKNOWN;
        assembler.slice(header, in, stamp, refresh);
    }

    void endPicture() {
        if (assembler != null) {
            assembler.endPicture();
        }
    }

    void flush() {
        timestamp = HeaderStage.NO_TIMESTAMP;
        announced = FrameAssembler.UNKNOWN;
        if (assembler != null) {
            assembler.flush();
        }
    }
}
