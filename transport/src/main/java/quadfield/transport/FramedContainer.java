package quadfield.transport;

import java.io.IOException;
import quadfield.transport.TransportException.Reason;

/** A container that stores each frame in one run of bytes of known size. A subclass only finds the runs. */
abstract class FramedContainer extends Container {
    private static final long LARGEST_PICTURE = 256 << 20;

    /** The description of the frame that {@link #locate} finds. */
    final Packet frame = new Packet();

    /** Bytes that the container leaves out of the start of every frame. */
    Bytes strippedPrefix = Bytes.EMPTY;

    private final Unframer unframer = new Unframer();
    private final Packet joined = new Packet();
    private long left;
    private boolean atStart;

    FramedContainer(String format, Source source, TrackList tracks, Track chosen) {
        super(format, source, tracks, chosen);
    }

    /**
     * Moves the source to the next frame's first byte, and describes it in {@link #frame}.
     *
     * @return its size, or -1 at the end
     */
    abstract long locate() throws IOException;

    /** As {@link #resume}, for the subclass's own state. */
    abstract void relocate(Bookmark bookmark) throws IOException;

    /** Whether {@link #locate} tells key frames; if not, their content does. */
    boolean flagsKeys() {
        return true;
    }

    /** Notes that frames may be missing before the next one. */
    final void damaged() {
        warn("the " + format() + " structure is damaged: some of the input was skipped");
        frame.lossBefore = true;
    }

    @Override
    final void resume(Bookmark bookmark) throws IOException {
        left = 0;
        frame.clear();
        relocate(bookmark);
    }

    @Override
    final boolean next(Packet packet) throws IOException {
        while (true) {
            while (left == 0) {
                left = locate();
                atStart = true;
            }
            if (left < 0) {
                return false;
            }
            if (left > LARGEST_PICTURE && !source.endsBefore(source.position() + left)) {
                throw new TransportException(
                        Reason.LIMIT, "a coded picture of " + left + " bytes passes the limit of 256 MiB");
            }
            if (skimming && atStart && flagsKeys() ? skim(packet) : readPiece(packet)) {
                return true;
            }
            warnTruncated();
            frame.lossBefore = true;
            left = source.seekable() ? 0 : -1;
        }
    }

    private boolean skim(Packet packet) {
        if (source.endsBefore(source.position() + 1)) {
            return false;
        }
        describe(packet);
        source.skip(left);
        left = 0;
        packet.endsPicture = true;
        return true;
    }

    private boolean readPiece(Packet packet) throws IOException {
        int wanted = (int) Math.min(left, PIECE);
        Bytes piece = source.peek(wanted);
        int count = piece.length;
        if (count == 0) {
            return false;
        }
        if (atStart) {
            piece = withPrefix(piece);
            unframer.begin(chosen.codec, framing, piece, left + strippedPrefix.length);
            describe(packet);
            appendHeaders(packet);
        }
        if (!unframer.convert(packet, piece) && !source.endsBefore(source.position() + left)) {
            warn("a NAL unit's length passes the end of its frame");
        }
        packet.key |= atStart && !flagsKeys() && isEntry(packet);
        atStart = false;
        if (count < wanted) {
            warnTruncated();
        }
        long passed = count < wanted ? left : count;
        source.skip(passed);
        left -= passed;
        packet.endsPicture = left == 0;
        return true;
    }

    private Bytes withPrefix(Bytes piece) {
        if (strippedPrefix.length == 0) {
            return piece;
        }
        joined.clear();
        joined.append(strippedPrefix);
        joined.append(piece);
        return joined.bytes();
    }

    private void describe(Packet packet) {
        packet.timestamp = frame.timestamp;
        packet.key = frame.key;
        packet.hidden = frame.hidden;
        packet.spliced = frame.spliced;
        packet.lossBefore = frame.lossBefore;
        frame.clear();
    }
}
