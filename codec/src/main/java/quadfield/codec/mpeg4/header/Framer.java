package quadfield.codec.mpeg4.header;

import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.UnitSplitter;
import quadfield.codec.mpeg4.syntax.ShortHeader;
import quadfield.codec.mpeg4.syntax.StartCode;

/**
 * Cuts a stream into units, by start codes or by short video start markers. Each kind can occur by chance
 * in a stream of the other, so the first picture or layer settles which kind counts.
 */
public final class Framer {
    /** Receives the units. */
    public interface Listener {
        /** Notes that a unit with this {@link StartCode} has begun. */
        default void begins(int code) {}

        /** Takes a unit, with the reader set after its start code. The bytes are valid only during the call. */
        void unit(int code, BitReader in);
    }

    private final Listener listener;
    private final BitReader in = new BitReader();
    private UnitSplitter splitter = new UnitSplitter(new Units());
    private boolean settled;
    private boolean shortHeader;
    private long recent = -1;
    private boolean awaitsCode;
    private int code = StartCode.NONE;

    public Framer(Listener listener) {
        this.listener = listener;
    }

    /** Takes bytes up to the end of a unit, and returns how many. */
    public int feed(byte[] data, int offset, int length) {
        int taken = 0;
        while (!settled && taken < length) {
            recent = recent << 8 | data[offset + taken] & 0xff;
            taken += split(data, offset + taken, 1);
            if (!settled && ShortHeader.begins(recent)) {
                switchToShortHeaders();
            }
        }
        return taken > 0 || length == 0 ? taken : split(data, offset, length);
    }

    /** Ends the unit under way. Bytes before the next start code become a unit with the code {@link StartCode#NONE}. */
    public void finish() {
        awaitsCode = false;
        recent = -1;
        try {
            splitter.finish();
        } finally {
            code = StartCode.NONE;
            splitter.resume();
        }
    }

    private int split(byte[] data, int offset, int length) {
        if (awaitsCode) {
            awaitsCode = false;
            begin(data[offset] & 0xff);
        }
        return splitter.feed(data, offset, length);
    }

    private void begin(int newCode) {
        code = newCode;
        settled |= StartCode.isPicture(code) || StartCode.isLayer(code);
        listener.begins(code);
    }

    private void switchToShortHeaders() {
        shortHeader = true;
        splitter = new UnitSplitter(new Units(), 0x80, 0xfc);
        byte[] signature = new byte[ShortHeader.SIGNATURE];
        for (int i = 0; i < signature.length; i++) {
            signature[i] = (byte) (recent >> 8 * (signature.length - 1 - i));
        }
        for (int taken = 0; taken < signature.length; ) {
            taken += splitter.feed(signature, taken, signature.length - taken);
        }
    }

    private final class Units implements UnitSplitter.Listener {
        @Override
        public void unit(byte[] data, int length) {
            listener.unit(code, in.reset(data, code > 0xff ? 0 : 8, 8 * length));
        }

        @Override
        public void unitStarts() {
            if (shortHeader) {
                begin(StartCode.SHORT_VOP);
            } else {
                awaitsCode = true;
            }
        }
    }
}
