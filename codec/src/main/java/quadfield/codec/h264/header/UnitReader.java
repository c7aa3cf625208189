package quadfield.codec.h264.header;

import quadfield.codec.HeaderStage;
import quadfield.codec.PictureSink;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.bits.UnitSplitter;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.syntax.NalUnit;
import quadfield.codec.h264.syntax.ParameterSets;
import quadfield.codec.h264.syntax.Parcel;

/**
 * H.264's header stage: reads each NAL unit of a byte stream, and drops with a warning those that
 * make no sense. Units of the scalable and multiview extensions are skipped, which leaves the base view.
 */
public final class UnitReader implements HeaderStage, UnitSplitter.Listener {
    private final UnitSplitter splitter = new UnitSplitter(this);
    private final BitReader reader = new BitReader();
    private final ParameterSets sets = new ParameterSets();
    private final PictureSink<PictureRecord> sink;
    private final Losses losses;
    private final PictureSequencer sequencer;
    private final PictureAssembler assembler;
    private final SliceReader slices;
    private long nextTimestamp = NO_TIMESTAMP;

    /** Whether any slice has had its parameter sets. Until then, the stream has just not reached its start. */
    private boolean started;

    public UnitReader(PictureSink<PictureRecord> sink, Options options) {
        this.sink = sink;
        losses = new Losses(sink);
        sequencer = new PictureSequencer(sink, options, losses);
        assembler = new PictureAssembler(sequencer, losses);
        slices = new SliceReader(sets, losses);
    }

    @Override
    public void timestamp(long timestamp) {
        nextTimestamp = timestamp;
    }

    @Override
    public int feed(byte[] data, int offset, int length) {
        return splitter.feed(data, offset, length);
    }

    @Override
    public void unitStarts() {
        if (nextTimestamp != NO_TIMESTAMP) {
            assembler.preamble().timestamp = nextTimestamp;
            nextTimestamp = NO_TIMESTAMP;
        }
    }

    @Override
    public void unit(byte[] data, int length) {
        int type = NalUnit.type(data);
        try {
            switch (type) {
                case NalUnit.SLICE, NalUnit.PARTITION_A, NalUnit.IDR_SLICE -> slice(NalUnit.open(data, length, reader));
                case NalUnit.PARTITION_B, NalUnit.PARTITION_C ->
                    partition(type - NalUnit.PARTITION_A, NalUnit.open(data, length, reader));
                case NalUnit.PPS -> sets.readPps(NalUnit.open(data, length, reader));
                case NalUnit.SEI -> sei(data, length);
                case NalUnit.SPS -> {
                    sets.readSps(NalUnit.open(data, length, reader));
                    assembler.preamble().afterSps = true;
                }
                case NalUnit.DELIMITER, NalUnit.END_OF_SEQUENCE, NalUnit.END_OF_STREAM -> {
                    // A longer one is some other unit with a damaged type.
                    if (length <= 2 || data[2] == 0) {
                        delimit(type);
                    }
                }
                default -> {}
            }
        } catch (SyntaxException e) {
            String what = type == NalUnit.SPS
                    ? "a sequence parameter set"
                    : type == NalUnit.PPS ? "a picture parameter set" : "a slice";
            losses.dropped(
                    type == NalUnit.PARTITION_B || type == NalUnit.PARTITION_C ? "a data partition" : what,
                    String.valueOf(e.getMessage()));
        }
    }

    private void delimit(int type) {
        assembler.endAccessUnit();
        assembler.preamble().afterEnd |= type != NalUnit.DELIMITER;
    }

    private void slice(BitReader in) {
        if (!started && !sets.hasBothKinds()) {
            // The first bit is set where first_mb_in_slice is 0.
            if (in.flag()) {
                sink.skipped();
            }
            return;
        }
        started = true;
        assembler.slice(slices.read(in), in);
    }

    private void partition(int partition, BitReader in) {
        if (started) {
            assembler.partition(partition, in);
        }
    }

    private void sei(byte[] data, int length) {
        // An empty one is harmless, and not worth a warning.
        if (length > 2 && (data[1] | data[2]) != 0) {
            Preamble preamble = assembler.preamble();
            BitReader in = NalUnit.open(data, length, reader);
            preamble.mailbox.put(Parcel.of(in));
            preamble.sei = preamble.sei.with(in);
        }
    }

    @Override
    public void endPicture() {
        splitter.finish();
        assembler.endAccessUnit();
    }

    @Override
    public void gap() {
        splitter.finish();
        losses.noteFresh();
    }

    @Override
    public void flush() {
        try {
            splitter.finish();
        } finally {
            assembler.flush();
            sequencer.flush();
        }
    }
}
