package quadfield.partition.quadro;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quadfield.codec.Codec;
import quadfield.codec.DecodedFrame;
import quadfield.codec.HeaderStage;
import quadfield.codec.PictureSink;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.bits.UnitSplitter;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.syntax.NalUnit;
import quadfield.codec.h264.syntax.Profile;
import quadfield.codec.h264.syntax.Sps;

/** Sends each NAL unit to the plain header stage or to a {@link FieldReader}, as the last sequence parameter set says. */
final class Switchboard implements HeaderStage, UnitSplitter.Listener {
    /** A set that differs from the signed one in so few bits is a damaged copy of it. */
    private static final int MAX_FLIPPED_BITS = 3;

    private final UnitSplitter splitter = new UnitSplitter(this);
    private final PictureSink<Task> sink;
    private final Options options;
    private final HeaderStage plain;
    private final UnitSplitter.Listener plainUnits;
    private @Nullable FieldReader fields;
    private byte[] signedSet = {};
    private long nextTimestamp = NO_TIMESTAMP;

    /** It stands until a slice has had it, since a parameter set may change the reader before that. */
    private long unitTimestamp = NO_TIMESTAMP;

    Switchboard(Codec<PictureRecord> codec, PictureSink<Task> sink, Options options) {
        this.sink = sink;
        this.options = options;
        plain = codec.newHeaderStage(new PlainSink(), options);
        plainUnits = (UnitSplitter.Listener) plain;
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
        unitTimestamp = nextTimestamp != NO_TIMESTAMP ? nextTimestamp : unitTimestamp;
        nextTimestamp = NO_TIMESTAMP;
    }

    @Override
    public void unit(byte[] data, int length) {
        if (NalUnit.type(data) == NalUnit.SPS && !choose(data, length)) {
            sink.damaged("a sequence parameter set was dropped: it is damaged");
            return;
        }
        long timestamp = unitTimestamp;
        if (NalUnit.type(data) <= NalUnit.IDR_SLICE) {
            unitTimestamp = NO_TIMESTAMP;
        }
        if (fields != null) {
            fields.unit(data, length, timestamp);
            return;
        }
        if (timestamp != NO_TIMESTAMP) {
            plain.timestamp(timestamp);
        }
        plainUnits.unitStarts();
        plainUnits.unit(data, length);
    }

    /** Picks the reader for what follows a sequence parameter set. Returns false if the set is to be dropped. */
    private boolean choose(byte[] data, int length) {
        FieldReader before = fields;
        if (before == null && (length < 2 || data[1] != Profile.BASELINE)) {
            return true;
        }
        byte[] copy = Arrays.copyOf(data, length + BitReader.PADDING);
        Sps sps;
        try {
            sps = Sps.parse(NalUnit.open(copy, length, new BitReader()));
        } catch (SyntaxException e) {
            return before == null;
        }
        if (sps.order().type() == 1 && Signature.of(sps) != null) {
            if (before == null) {
                plain.flush();
                fields = new FieldReader(sink, options);
            }
            signedSet = Arrays.copyOf(data, length);
        } else if (before != null) {
            if (resemblesSignedSet(data, length)) {
                return false;
            }
            before.flush();
            fields = null;
        }
        return true;
    }

    private boolean resemblesSignedSet(byte[] data, int length) {
        int flipped = 0;
        for (int i = 0; i < Math.max(length, signedSet.length); i++) {
            int difference = (i < length ? data[i] : 0) ^ (i < signedSet.length ? signedSet[i] : 0);
            flipped += Integer.bitCount(difference & 0xff);
        }
        return flipped <= MAX_FLIPPED_BITS;
    }

    @Override
    public void endPicture() {
        splitter.finish();
        if (fields != null) {
            fields.endPicture();
        } else {
            plain.endPicture();
        }
    }

    @Override
    public void gap() {
        splitter.finish();
        if (fields == null) {
            plain.gap();
        }
    }

    @Override
    public void flush() {
        try {
            splitter.finish();
        } finally {
            unitTimestamp = NO_TIMESTAMP;
            if (fields != null) {
                fields.flush();
            } else {
                plain.flush();
            }
        }
    }

    private final class PlainSink implements PictureSink<PictureRecord> {
        @Override
        public PictureRecord claim() {
            return sink.claim().plain;
        }

        @Override
        public void submit() {
            sink.submit();
        }

        @Override
        public DecodedFrame allocate(int width, int height) {
            return sink.allocate(width, height);
        }

        @Override
        public void display(DecodedFrame frame) {
            sink.display(frame);
        }

        @Override
        public void damaged(String what) {
            sink.damaged(what);
        }

        @Override
        public void skipped() {
            sink.skipped();
        }
    }
}
