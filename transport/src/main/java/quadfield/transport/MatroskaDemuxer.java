package quadfield.transport;

import static quadfield.transport.MatroskaHeader.CLUSTER;
import static quadfield.transport.MatroskaHeader.SEGMENT;

import java.io.IOException;

/**
 * Reads the clusters of Matroska and WebM (RFC 9559 5.1.3 and 10). It walks the elements as one flat
 * list, so clusters need no size. After damage it goes on at the next cluster or sound block.
 */
final class MatroskaDemuxer extends FramedContainer {
    private static final int TIMESTAMP = 0xE7;
    private static final int SIMPLE_BLOCK = 0xA3;
    private static final int BLOCK_GROUP = 0xA0;
    private static final int BLOCK = 0xA1;
    private static final int REFERENCE_BLOCK = 0xFB;

    private static final int XIPH_LACING = 1;
    private static final int FIXED_LACING = 2;

    private final Bookmark origin;
    private final long segmentEnd;
    private final double frameDuration;
    private final long[] laceSizes = new long[256];
    private int laces;
    private int nextLace;
    private long nextElement;
    private long clusterTime;
    private long blockTime;

    /** The offset after the cluster, or 0 if its size is unknown. */
    private long clusterEnd;

    private long groupStart;
    private long groupEnd;
    private boolean groupRefers;
    private long blockStart;
    private boolean lost;

    private MatroskaDemuxer(Source source, MatroskaHeader header, Track chosen) {
        super("matroska", source, header.tracks, chosen);
        segmentEnd = header.segmentEnd;
        frameDuration = header.frameDuration(chosen);
        strippedPrefix = header.strippedPrefix(chosen);
        origin = new Bookmark(header.firstCluster, 0, 0, framing);
        relocate(origin);
    }

    static Demuxer open(Source source, int index) throws IOException {
        MatroskaHeader header = new MatroskaHeader(source);
        return new MatroskaDemuxer(source, header, header.tracks.choose(index));
    }

    @Override
    long locate() throws IOException {
        while (nextLace == laces) {
            source.moveTo(nextElement);
            Bytes head = peekHeader();
            Ebml element = Ebml.at(head);
            if (element == null && source.endsBefore(nextElement + Ebml.LONGEST_HEADER)) {
                if ((head.length > 0 && !lost)
                        || source.endsBefore(Math.max(nextElement, Math.max(clusterEnd, segmentEnd)))) {
                    warnTruncated();
                }
                return -1;
            }
            if (element != null && isSound(element)) {
                enter(element);
            } else {
                lose();
                nextElement++;
            }
        }
        boolean timed = clusterTime != Packet.NO_TIMESTAMP && (nextLace == 0 || frameDuration > 0);
        frame.timestamp = timed ? blockTime + (long) (nextLace * frameDuration) : Packet.NO_TIMESTAMP;
        frame.key &= nextLace == 0;
        return laceSizes[nextLace++];
    }

    /** Asks for no more than the header, so that a small last element does not wait for a pipe. */
    private Bytes peekHeader() throws IOException {
        int idLength = Math.min(4, Ebml.numberLength(source.peek(1).u8(0)));
        int sizeLength = Math.min(8, Ebml.numberLength(source.peek(idLength + 1).u8(idLength)));
        return source.peek(idLength + sizeLength);
    }

    private void lose() {
        damaged();
        lost = true;
    }

    private boolean isSound(Ebml element) throws IOException {
        if (element.id() == CLUSTER || element.id() == SEGMENT) {
            return true;
        }
        if (lost || element.size() < 0) {
            return lost && isBlockInChain(element);
        }
        if (nextElement < clusterEnd) {
            return nextElement + element.headerLength() + element.size() <= clusterEnd;
        }
        return switch (element.id()) {
            // The children of a cluster and of a block group, then Void and CRC-32.
            case TIMESTAMP, SIMPLE_BLOCK, BLOCK_GROUP, 0xA7, 0xAB, 0xAF, 0x5854 -> true;
            case BLOCK, REFERENCE_BLOCK, 0x9B, 0xFA, 0xFD, 0xA4, 0x8E, 0x75A1, 0x75A2, 0xEC, 0xBF -> true;
            // Every element at the top of a segment has a four-byte id.
            default -> element.id() >> 28 == 1;
        };
    }

    /** Whether bytes found after damage are a block of the track, with another element right after it. */
    private boolean isBlockInChain(Ebml element) throws IOException {
        if (element.id() != SIMPLE_BLOCK || element.size() < 5 || element.size() > PIECE) {
            return false;
        }
        Bytes start = peekContent(element, 4);
        if (start.u8(0) != (0x80 | chosen.id) || (start.u8(3) & 0x7E) != 0) {
            return false;
        }
        int next = peekContent(element, element.size() + 1).u8((int) element.size());
        return next == SIMPLE_BLOCK || next == BLOCK_GROUP || next == CLUSTER >> 24;
    }

    private void enter(Ebml element) throws IOException {
        long content = nextElement + element.headerLength();
        long end = content + element.size();
        int id = element.id();
        if (id == CLUSTER) {
            clusterEnd = element.size() < 0 ? 0 : end;
        } else if (id == BLOCK_GROUP) {
            groupStart = nextElement;
            groupEnd = end;
            groupRefers = false;
        } else if (id == TIMESTAMP) {
            int length = (int) Math.min(element.size(), 8);
            clusterTime = source.peek(element.headerLength() + length).number(element.headerLength(), length);
        } else if (id == SIMPLE_BLOCK || id == BLOCK) {
            readBlock(element);
        }
        lost = false;
        groupRefers |= id == REFERENCE_BLOCK;
        nextElement = id == SEGMENT || id == CLUSTER || id == BLOCK_GROUP ? content : end;
    }

    /** Lists the frames of a block of the chosen track, and moves to the first. */
    private void readBlock(Ebml element) throws IOException {
        Bytes block = peekContent(element, Math.min(element.size(), 11));
        int header = Ebml.numberLength(block.u8(0)) + 3;
        if (Ebml.number(block, 0) != chosen.id || block.length < header) {
            return;
        }
        int flags = block.u8(header - 1);
        short delay = (short) block.u16(header - 3);
        boolean simple = element.id() == SIMPLE_BLOCK;
        boolean key = simple ? flags >= 0x80 : !groupRefers && !refersLater(element);
        int count = 1;
        long rest = element.size() - header;
        int lacing = flags >> 1 & 3;
        if (lacing != 0) {
            Bytes table = peekContent(element, Math.min(element.size(), PIECE)).from(header);
            count = table.u8(0) + 1;
            int tableLength = readLaceSizes(table, lacing, count, rest);
            header += tableLength;
            rest -= tableLength;
        }
        for (int i = 0; i < count - 1 && rest >= 0; i++) {
            rest = laceSizes[i] < 0 ? -1 : rest - laceSizes[i];
        }
        if (rest < 0) {
            damaged();
            return;
        }
        laceSizes[count - 1] = rest;
        laces = count;
        nextLace = 0;
        // The damage may have hidden the start of another cluster.
        clusterTime = lost && nextElement >= clusterEnd ? Packet.NO_TIMESTAMP : clusterTime;
        blockTime = clusterTime + delay;
        blockStart = simple || nextElement >= groupEnd ? nextElement : groupStart;
        frame.key = key;
        source.skip(element.headerLength() + header);
    }

    private Bytes peekContent(Ebml element, long count) throws IOException {
        return source.peek(element.headerLength() + (int) count).from(element.headerLength());
    }

    /** Whether the rest of a block's group names a frame that it depends on. */
    private boolean refersLater(Ebml block) throws IOException {
        long rest = groupEnd - nextElement - block.headerLength();
        return rest > block.size()
                && rest <= PIECE
                && Ebml.seek(peekContent(block, rest).from(block.size()), REFERENCE_BLOCK).length > 0;
    }

    /** Reads the sizes of all laced frames but the last, and returns the length of their table. */
    private int readLaceSizes(Bytes table, int lacing, int count, long total) {
        int at = 1;
        for (int i = 0; i < count - 1; i++) {
            if (lacing == FIXED_LACING) {
                laceSizes[i] = (total - 1) / count;
            } else if (lacing == XIPH_LACING) {
                laceSizes[i] = 0;
                do {
                    laceSizes[i] += table.u8(at);
                } while (table.u8(at++) == 255);
            } else {
                int length = Math.min(8, Ebml.numberLength(table.u8(at)));
                long number = Ebml.number(table, at);
                laceSizes[i] = i == 0 ? number : laceSizes[i - 1] + number - (1L << 7 * length - 1) + 1;
                at += length;
            }
        }
        return at;
    }

    @Override
    Bookmark origin() {
        return origin;
    }

    @Override
    Bookmark bookmark() {
        return new Bookmark(blockStart, clusterTime, clusterEnd, framing);
    }

    @Override
    void relocate(Bookmark bookmark) {
        nextElement = bookmark.offset();
        clusterTime = bookmark.clock();
        clusterEnd = bookmark.part();
        groupEnd = 0;
        nextLace = laces;
        lost = false;
    }
}
