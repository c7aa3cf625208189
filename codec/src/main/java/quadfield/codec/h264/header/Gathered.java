package quadfield.codec.h264.header;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import quadfield.codec.FrameInfo;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.h264.picture.Slice;
import quadfield.codec.h264.picture.SliceData;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.Structure;

/** The slices that have been gathered for one picture, and what came with the first of them. */
final class Gathered {
    /** More redundant slices than any encoder sends; each may cost a whole picture's work. */
    private static final int MAX_REDUNDANT_SLICES = 4096;

    final SliceData slices = new SliceData();
    Preamble preamble = new Preamble();

    /** The first macroblocks of the primary slices. */
    private final BitSet starts = new BitSet();

    private int redundantSlices;

    /** A bit for each slice type. */
    private int types;

    SliceHeader header() {
        return slices.get(0).header;
    }

    @SuppressWarnings("ReferenceEquality") // A repeated parameter set keeps its identity.
    boolean matches(SliceHeader other) {
        // After operation 5, the next picture may have the very same numbers.
        return header().picture().matches(other.picture())
                && header().sps() == other.sps()
                && header().marking().forgetsAll() == other.marking().forgetsAll();
    }

    /** The primary slice that starts where this one does, if this is primary too. */
    @Nullable
    Slice sliceAt(SliceHeader other) {
        if (other.redundantPicCnt() == 0 && starts.get(other.firstMb())) {
            for (int i = slices.count() - 1; i >= 0; i--) {
                if (slices.get(i).header.firstMb() == other.firstMb()
                        && slices.get(i).header.redundantPicCnt() == 0) {
                    return slices.get(i);
                }
            }
        }
        return null;
    }

    void add(SliceHeader header, BitReader in) {
        if (header.redundantPicCnt() > 0) {
            SyntaxException.check("the number of redundant slices", ++redundantSlices, 0, MAX_REDUNDANT_SLICES);
        }
        slices.add(header, in);
        if (header.redundantPicCnt() == 0) {
            starts.set(header.firstMb());
        }
        types |= 1 << header.type();
    }

    boolean lacksFirstSlice() {
        return !starts.get(0);
    }

    /** Whether no two slices of the two start alike, as their first ones would if both were whole. */
    boolean isDisjointFrom(Gathered other) {
        return !starts.intersects(other.starts);
    }

    void clear() {
        slices.clear();
        starts.clear();
        redundantSlices = 0;
        types = 0;
    }

    char type() {
        return (types & 1 << SliceHeader.B) != 0 ? 'B' : (types & 1 << SliceHeader.P) != 0 ? 'P' : 'I';
    }

    /** Describes the frame that this picture starts, given the order counts of its fields. */
    FrameInfo describe(int topOrder, int bottomOrder) {
        SliceHeader header = header();
        boolean key = header.picture().isIdr() || preamble.sei.recoveryPoint();
        return new FrameInfo(
                header.sps().format(), preamble.timestamp, type(), key, scan(header, topOrder, bottomOrder));
    }

    private FrameInfo.Scan scan(SliceHeader header, int topOrder, int bottomOrder) {
        int picStruct = preamble.sei.picStruct(header.sps().vui());
        boolean bottomFirst;
        if (header.isField()) {
            bottomFirst =
                    header.picture().structure() == Structure.BOTTOM ? bottomOrder <= topOrder : bottomOrder < topOrder;
        } else if (picStruct == 3 || picStruct == 4 || (header.isMbaff() && (picStruct == 5 || picStruct == 6))) {
            bottomFirst = picStruct % 2 == 0;
        } else if (header.isMbaff() || (picStruct < 0 && !header.sps().frameMbsOnly() && topOrder != bottomOrder)) {
            bottomFirst = bottomOrder < topOrder;
        } else {
            return FrameInfo.Scan.PROGRESSIVE;
        }
        return bottomFirst ? FrameInfo.Scan.BOTTOM_FIELD_FIRST : FrameInfo.Scan.TOP_FIELD_FIRST;
    }
}
