package quadfield.transport;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import quadfield.transport.EditList.Edit;
import quadfield.transport.TransportException.Reason;

/** Reads MP4, QuickTime and 3GP (ISO/IEC 14496-12): the sample table under its edit list, then any fragments. */
final class Mp4Demuxer extends FramedContainer {
    private static final int LONGEST_FRAGMENT_HEADER = 16 << 20;

    /** The offset of a bookmark into the sample table; its clock is then an edit, and its part a sample. */
    private static final long IN_TABLE = -1;

    private final Movie movie;
    private final Mp4Track boxes;
    private final SampleTable table;
    private final EditList editList;
    private final Sample sample = new Sample();
    private final boolean fragmented;
    private int edit;
    private boolean sampleWaits;

    /** The offset of the first box at the top level that has not been looked at. */
    private long nextBox;

    private @Nullable Fragment fragment;
    private long fragmentOffset;
    private long fragmentTime;
    private long samplesInFragment;
    private long fragmentSamples;

    /**
     * What FFmpeg adds to the times of fragments with negative composition offsets, so that no frame is
     * shown before it is decoded; -1 until it is known. A pipe can only go by its first fragment.
     */
    private long lead = -1;

    private Mp4Demuxer(Source source, Movie movie, Track chosen) throws IOException {
        super("mp4", source, movie.tracks, chosen);
        this.movie = movie;
        fragmented = movie.extensions.length > 0;
        boxes = movie.boxesOf(chosen);
        table = new SampleTable(boxes.sampleTable);
        editList = new EditList(boxes, table, fragmented);
        relocate(origin());
    }

    static Demuxer open(Source source, int index) throws IOException {
        Movie movie = new Movie(source);
        Mp4Demuxer demuxer = new Mp4Demuxer(source, movie, movie.tracks.choose(index));
        demuxer.measure();
        return demuxer;
    }

    private void measure() throws IOException {
        if (!fragmented) {
            if (editList.duration == 0 && editList.frames == 0) {
                throw new TransportException(Reason.MALFORMED, "the MP4 index lists no video frames");
            }
            setLength(editList.frames, editList.duration);
        } else if (source.seekable()) {
            measureFragments();
        } else {
            chosen.frameRate = Ratio.of(
                    boxes.timescale,
                    Fragment.defaults(movie.extensions, chosen.id).u32(12));
        }
        if (editList.ignored) {
            warn("the edit list shows no frame, and was ignored");
        }
    }

    private void measureFragments() throws IOException {
        long frames = 0;
        long duration = 0;
        try {
            while (nextSample()) {
                frames += sample.size > 0 ? 1 : 0;
                duration += sample.duration;
                lead = Math.max(lead, fragment == null ? 0 : fragment.lead);
            }
            setLength(frames, duration);
        } catch (TransportException e) {
            // Reading reports the fault on getting there, after the frames before it.
            chosen.frameCount = -1;
        }
        startAfresh();
    }

    private void setLength(long frames, long duration) {
        chosen.frameCount = frames;
        chosen.duration = duration;
        chosen.frameRate = Ratio.of(frames * boxes.timescale, duration);
    }

    @Override
    long locate() throws IOException {
        while (sampleWaits || nextSample()) {
            sampleWaits = true;
            // A pipe cannot come back for the headers of the boxes that lie before the sample.
            while (fragmented && !source.seekable() && nextBox < sample.offset && peekBox().length > 0) {
                nextBox += Box.size(peekBox());
            }
            if (sample.offset >= 0 && !source.canReach(sample.offset)) {
                throw new TransportException(
                        Reason.MALFORMED,
                        "this MP4's frames are not stored in order, so it cannot be read from a pipe: give it as a file");
            }
            useDescription(boxes.description(sample.description));
            sampleWaits = false;
            if (sample.offset >= 0) {
                source.moveTo(sample.offset);
                frame.key = sample.sync;
                return sample.size;
            }
            damaged();
        }
        return -1;
    }

    private void useDescription(Track description) throws TransportException {
        if (description.encrypted) {
            throw TrackList.encrypted();
        }
        if (description.codec != chosen.codec) {
            throw new TransportException(
                    Reason.UNSUPPORTED, "a change of codec within a track is not supported: " + description.codecName);
        }
        if (!description.framing.headers().equals(framing.headers())
                || description.framing.lengthSize() != framing.lengthSize()) {
            configure(description.framing);
        }
    }

    /** Steps to the next sample, and sets its place in time. */
    private boolean nextSample() throws IOException {
        while (edit < editList.edits.size()) {
            Edit current = editList.edits.get(edit);
            if (table.index() < current.end() && table.next(sample)) {
                frame.timestamp = sample.time + current.shift();
                frame.hidden = !current.shows(sample.time);
                return true;
            }
            if (table.index() < current.end()) {
                warn("the MP4 index is damaged: it does not place all of its frames");
            }
            fragmentTime = table.decodingTime();
            if (++edit < editList.edits.size()) {
                table.moveTo(editList.edits.get(edit).first());
                frame.spliced = true;
            }
        }
        while (fragment == null || !fragment.next(sample)) {
            if (!fragmented || !nextFragment()) {
                return false;
            }
        }
        if (++fragmentSamples > (source.seekable() ? source.size() : source.position() + PIECE)) {
            throw new TransportException(Reason.MALFORMED, "the MP4 fragments claim more frames than they have bytes");
        }
        samplesInFragment++;
        frame.timestamp = sample.time + editList.fragmentShift + lead;
        return true;
    }

    private boolean nextFragment() throws IOException {
        for (Bytes header = peekBox(); header.length > 0; header = peekBox()) {
            long size = Box.size(header);
            long offset = nextBox;
            if (!header.text(4, 4).equals("moof")) {
                nextBox += size;
                continue;
            }
            int headerLength = Box.headerLength(header);
            Bytes moof = source.peek((int) size).from(headerLength).copy();
            nextBox += size;
            fragmentTime = fragment == null ? fragmentTime : fragment.decodingTime;
            fragment = new Fragment(moof, offset, movie.extensions, chosen.id, fragmentTime);
            if (lead < 0) {
                lead = new Fragment(moof, offset, movie.extensions, chosen.id, 0).leadOfFirstSamples();
            }
            fragmentOffset = offset;
            samplesInFragment = 0;
            return true;
        }
        return false;
    }

    /** The header of the box at {@link #nextBox}, or of the next fragment after damage; empty at the end. */
    private Bytes peekBox() throws IOException {
        if (nextBox >= Box.TO_THE_END || !source.canReach(nextBox)) {
            return Bytes.EMPTY;
        }
        for (boolean lost = false; ; lost = true) {
            source.moveTo(nextBox);
            Bytes header = source.peek(Box.headerLength(source.peek(8)));
            if (header.length < Box.headerLength(header)) {
                if (source.endsBefore(nextBox) || (header.length > 0 && !lost)) {
                    warnTruncated();
                }
                return Bytes.EMPTY;
            }
            String type = header.text(4, 4);
            long size = Box.size(header);
            boolean sound = type.equals("moof") ? size <= LONGEST_FRAGMENT_HEADER : !lost && isTopLevel(type);
            if (sound && size >= header.length) {
                return header;
            }
            damaged();
            nextBox++;
        }
    }

    private static boolean isTopLevel(String type) {
        for (int i = 0; i < type.length(); i++) {
            if (!Character.isLetterOrDigit(type.charAt(i)) && type.charAt(i) != ' ') {
                return false;
            }
        }
        return true;
    }

    @Override
    Bookmark origin() {
        return new Bookmark(IN_TABLE, 0, editList.edits.get(0).first(), chosen.framing);
    }

    @Override
    Bookmark bookmark() {
        return edit < editList.edits.size()
                ? new Bookmark(IN_TABLE, edit, table.index() - 1, framing)
                : new Bookmark(fragmentOffset, fragmentTime, samplesInFragment - 1, framing);
    }

    @Override
    void relocate(Bookmark bookmark) throws IOException {
        sampleWaits = false;
        fragment = null;
        fragmentSamples = 0;
        if (bookmark.offset() == IN_TABLE) {
            edit = (int) bookmark.clock();
            table.moveTo((int) bookmark.part());
            nextBox = movie.end;
        } else {
            edit = editList.edits.size();
            nextBox = bookmark.offset();
            fragmentTime = bookmark.clock();
            for (long i = 0; i < bookmark.part(); i++) {
                nextSample();
            }
        }
    }
}
