package quadfield.transport;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Reads MPEG-TS and M2TS (H.222.0 2.4.3). A packet is one PES packet's payload, or the part of it
 * between holes that the continuity counter reveals.
 */
final class TsDemuxer extends Container {
    static final int CLOCK_RATE = 90_000;

    private static final int TIMESTAMP_BITS = 33;
    private static final int PES_FIXED_HEADER = 9;

    /** Scrambled packets in a row that bit errors cannot explain. */
    private static final int SCRAMBLED_RUN = 8;

    /** How much of each end of a file is read to learn its frame rate and duration. */
    private static final int SURVEY_BYTES = 2 << 20;

    private final int stride;
    private final Bookmark origin;
    private final ProgramTables tables = new ProgramTables();
    private final Packet pesHeader = new Packet();
    private int pid;
    private int counter;
    private long lastBytes;
    private long clock;
    private long unitStart;
    private int unitPid;
    private int scrambled;
    private boolean started;
    private boolean inHeader;
    private boolean lost;
    private boolean synced;

    private TsDemuxer(Source source, TsGrid grid, TrackList tracks, Track chosen) {
        super("mpegts", source, tracks, chosen);
        stride = grid.stride();
        origin = new Bookmark(grid.first(), Packet.NO_TIMESTAMP, chosen.id, framing);
        resume(origin);
    }

    static Demuxer open(Source source, TsGrid grid, int index) throws IOException {
        source.moveTo(grid.first());
        TrackList tracks = TsSurvey.tracks(source, grid.stride());
        TsDemuxer demuxer = new TsDemuxer(source, grid, tracks, tracks.choose(index));
        if (source.seekable()) {
            demuxer.measure();
        }
        return demuxer;
    }

    /** Estimates the frame rate and the duration from the timestamps at both ends. */
    private void measure() throws IOException {
        long[] head = sortedTimes(origin.offset() + SURVEY_BYTES, 25);
        if (head.length > 2) {
            long[] steps = new long[head.length - 1];
            for (int i = 0; i < steps.length; i++) {
                steps[i] = head[i + 1] - head[i];
            }
            Arrays.sort(steps);
            long step = steps[(steps.length - 1) / 2];
            chosen.setRoundedRate((double) CLOCK_RATE / step);
            long packets = Math.max(0, source.size() - SURVEY_BYTES - origin.offset()) / stride;
            jump(new Bookmark(origin.offset() + packets * stride, head[0], chosen.id, framing));
            long[] tail = sortedTimes(source.size(), SURVEY_BYTES / stride + 1);
            long last = tail.length > 0 ? tail[tail.length - 1] : head[0];
            chosen.duration = last > head[0] ? last - head[0] + step : -1;
        }
        startAfresh();
    }

    private long[] sortedTimes(long end, int most) throws IOException {
        long[] times = new long[most];
        int count = 0;
        try {
            for (Packet packet; count < most && source.position() < end && (packet = read()) != null; ) {
                if (packet.timestamp != Packet.NO_TIMESTAMP) {
                    times[count++] = packet.timestamp;
                }
            }
        } catch (TransportException encrypted) {
            // Clear frames before the scrambled ones are still worth reading.
            if (count == 0 && end != source.size()) {
                throw encrypted;
            }
        }
        Arrays.sort(times, 0, count);
        return Arrays.copyOf(times, count);
    }

    @Override
    boolean next(Packet out) throws IOException {
        for (Bytes packet = nextPacket(); packet.length > 4; source.skip(stride), packet = nextPacket()) {
            if (packet.length < TsGrid.PACKET) {
                warnTruncated();
            }
            if (TsGrid.hasError(packet)) {
                continue;
            }
            if (TsGrid.pid(packet) != pid) {
                if (tables.accept(packet)) {
                    followProgram();
                }
            } else if (!take(out, packet)) {
                return finish(out);
            }
        }
        if (source.buffered() > 0 && source.u8(0) == TsGrid.SYNC) {
            warnTruncated();
        }
        out.endsPicture = true;
        return out.length > 0 && finish(out);
    }

    private boolean finish(Packet out) {
        out.key = out.timestamp != Packet.NO_TIMESTAMP && isEntry(out);
        return true;
    }

    /** The packet at the position, or after it if sync was lost; the position is then at its start. */
    private Bytes nextPacket() throws IOException {
        while (true) {
            Bytes ahead = source.peek(synced ? TsGrid.PACKET : 2 * stride + 1);
            boolean inStep = synced
                    || ((ahead.length <= stride || ahead.u8(stride) == TsGrid.SYNC)
                            && (ahead.length <= 2 * stride || ahead.u8(2 * stride) == TsGrid.SYNC));
            synced = ahead.u8(0) == TsGrid.SYNC && inStep;
            if (synced || ahead.length == 0) {
                return ahead.slice(0, TsGrid.PACKET);
            }
            warn("the transport stream lost sync: some of the input was skipped");
            source.skip(1);
        }
    }

    /** Moves to another PID when the tables no longer list this one, as where recordings were joined. */
    private void followProgram() {
        int successor = -1;
        for (List<ProgramTables.Stream> program : tables.programs.values()) {
            for (ProgramTables.Stream stream : program) {
                if (stream.pid() == pid) {
                    return;
                }
                Track track = new Track();
                if (ProgramTables.identify(track, stream.type()) && track.codec == chosen.codec && successor < 0) {
                    successor = stream.pid();
                }
            }
        }
        if (successor >= 0 && tables.programs.size() == 1) {
            pid = successor;
            counter = -1;
        }
    }

    /** Adds a packet of the track to the output, or returns false if the output has to be delivered first. */
    private boolean take(Packet out, Bytes packet) throws TransportException {
        if (!TsGrid.hasPayload(packet)) {
            counter = TsGrid.isDiscontinuity(packet) ? -1 : counter;
            return true;
        }
        int count = packet.u8(3) & 15;
        long bytes = packet.number(TsGrid.PACKET - 8, 8) ^ packet.number(TsGrid.PACKET / 2, 8) * 31;
        if (count == counter && bytes == lastBytes) {
            return true;
        }
        boolean gap = counter >= 0 && count != (counter + 1 & 15) && !TsGrid.isDiscontinuity(packet);
        boolean unreadable = TsGrid.isScrambled(packet);
        Bytes payload = TsGrid.payload(packet);
        if (out.length > 0 && (gap || unreadable || TsGrid.startsUnit(packet) || out.length >= PIECE)) {
            out.endsPicture = !gap && TsGrid.startsUnit(packet) && beginsPicture(TsGrid.afterPesHeader(payload));
            return false;
        }
        if (unreadable && scrambled + 1 >= SCRAMBLED_RUN) {
            throw TrackList.encrypted();
        }
        // Scramblers often leave the packets that start a PES packet clear.
        scrambled = unreadable ? scrambled + 1 : TsGrid.startsUnit(packet) ? scrambled : 0;
        counter = count;
        lastBytes = bytes;
        if (started && (gap || unreadable)) {
            lose();
        }
        if (!unreadable) {
            append(out, payload, TsGrid.startsUnit(packet));
        }
        return true;
    }

    private void lose() {
        warn("transport stream packets of the video are missing or damaged");
        lost = true;
        inHeader = false;
    }

    private boolean beginsPicture(Bytes data) {
        int code = data.u8(data.u8(2) == 1 ? 3 : 4);
        return data.startsWithStartCode()
                && (chosen.codec == VideoCodec.H264 ? code == 9 : code == 0xB0 || code == 0xB3 || code == 0xB6);
    }

    private void append(Packet out, Bytes payload, boolean startsUnit) {
        if (startsUnit) {
            started = true;
            inHeader = true;
            pesHeader.clear();
            unitStart = source.position();
            unitPid = pid;
        }
        Bytes data = inHeader ? passHeader(out, payload) : payload;
        if (started && data.length > 0) {
            appendHeaders(out);
            out.append(data);
            out.lossBefore |= lost;
            lost = false;
        }
    }

    /** Reads a PES header (2.4.3.6), which may span packets, and returns the bytes after it. */
    private Bytes passHeader(Packet out, Bytes payload) {
        pesHeader.append(payload);
        Bytes header = pesHeader.bytes();
        if (header.length >= 3 && header.number(0, 3) != 1) {
            lose();
        } else if (header.length >= PES_FIXED_HEADER + header.u8(8)) {
            inHeader = false;
            if (header.u8(7) >= 0x80 && header.u8(8) >= 5) {
                long stamp = (header.u8(9) & 14L) << 29 | (long) (header.u16(10) >> 1) << 15 | header.u16(12) >> 1;
                out.timestamp = unwrap(stamp);
            }
            return TsGrid.afterPesHeader(header);
        }
        return Bytes.EMPTY;
    }

    /** Takes the time nearest the last. A stream that starts within a minute of the wrap starts below zero. */
    private long unwrap(long stamp) {
        long period = 1L << TIMESTAMP_BITS;
        if (clock == Packet.NO_TIMESTAMP) {
            clock = stamp >= period - 60L * CLOCK_RATE ? stamp - period : stamp;
        } else {
            clock += stamp - clock << Long.SIZE - TIMESTAMP_BITS >> Long.SIZE - TIMESTAMP_BITS;
        }
        return clock;
    }

    @Override
    Bookmark origin() {
        return origin;
    }

    @Override
    Bookmark bookmark() {
        return new Bookmark(unitStart, clock, unitPid, framing);
    }

    @Override
    void resume(Bookmark bookmark) {
        source.moveTo(bookmark.offset());
        clock = bookmark.clock();
        pid = (int) bookmark.part();
        tables.programs.clear();
        counter = -1;
        scrambled = 0;
        started = false;
        inHeader = false;
        lost = false;
        synced = true;
    }
}
