package quadfield.partition.protect;

import java.util.Arrays;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.BitWriter;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.h264.encode.NalUnits;
import quadfield.codec.h264.encode.PicturePlan;
import quadfield.codec.h264.syntax.Parcel;

/** The descriptions in one packet, which are the contents of a {@link Parcel}. */
final class Bundle {
    /**
     * Where a description lies in a bundle that has been checked.
     *
     * @param in shared by the bundle's descriptions
     */
    record Entry(int address, int phase, int qp, boolean second, BitReader in, int position) {
        Description read() {
            in.seek(position);
            return Description.read(in);
        }
    }

    /** Receives a bundle's descriptions. */
    @FunctionalInterface
    interface Receiver {
        void accept(Entry entry);
    }

    private final BitWriter out = new BitWriter();
    private int nextAddress;

    Bundle(int phase, int qp) {
        out.bits(phase, 2).bits(qp, 6);
    }

    /** Adds a description at a later address than the last, and returns true, unless the unit would get too long. */
    boolean add(int address, Description description, int frameNum, int maxBytes) {
        int before = out.position();
        description.write(out.ue(address - nextAddress + 1));
        // Emulation prevention adds at most half, so a short unit need not be measured.
        if (out.position() / 4 + 2 * Parcel.OVERHEAD > maxBytes && unit(frameNum).length > maxBytes) {
            out.rewind(before);
            return false;
        }
        nextAddress = address + 1;
        return true;
    }

    /** The SEI unit with the descriptions so far. */
    byte[] unit(int frameNum) {
        int end = out.position();
        int length = out.ue(0).align().position() / 8;
        byte[] contents = Arrays.copyOf(out.data(), length);
        out.rewind(end);
        return NalUnits.sei(Parcel.SEI_TYPE, Parcel.wrap(frameNum, contents));
    }

    /** Lists the descriptions of a picture with so many macroblocks, up to the first that is malformed. */
    static void read(byte[] contents, int macroblocks, Receiver receiver) {
        BitReader in = new BitReader()
                .reset(Arrays.copyOf(contents, contents.length + BitReader.PADDING), 0, 8 * contents.length);
        try {
            int phase = in.bits(2);
            int qp = SyntaxException.check("the QP", in.bits(6), 0, PicturePlan.MAX_QP);
            int address = -1;
            for (int step; (step = in.ue("an address", macroblocks - 1 - address)) > 0; ) {
                address += step;
                int position = in.position();
                receiver.accept(new Entry(address, phase, qp, Description.read(in).second, in, position));
            }
        } catch (SyntaxException e) {
            // What the rest described is concealed, as if the packet had been lost.
        }
    }
}
