package quadfield.transport;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the video tracks of a transport stream by looking ahead, so that frames that come before the
 * tables are not lost. Video that no table describes is recognised by its content.
 */
final class TsSurvey {
    private static final int REACH = 8 << 20;

    /** How far to look for video that the tables do not list as such. */
    private static final int DOUBT = 1 << 18;

    private static final int MOST_SAMPLES = 16;
    private static final int SAMPLE_LENGTH = 1 << 19;

    private final ProgramTables tables = new ProgramTables();
    private final TrackList tracks = new TrackList();

    /** The first bytes of each PID whose PES packets have a video stream id. */
    private final Map<Integer, Packet> samples = new LinkedHashMap<>();

    private TsSurvey() {}

    /** The tracks of the stream that starts at a source's position, which stays. A track's id is its PID. */
    static TrackList tracks(Source source, int stride) throws IOException {
        TsSurvey survey = new TsSurvey();
        boolean listed = false;
        for (int at = 0; at < (listed ? DOUBT : REACH) && source.has(at + TsGrid.PACKET); ) {
            Bytes packet = source.peek(at + TsGrid.PACKET).from(at);
            at += packet.u8(0) == TsGrid.SYNC ? stride : 1;
            if (packet.u8(0) != TsGrid.SYNC || TsGrid.hasError(packet)) {
                continue;
            }
            if (!survey.tables.accept(packet)) {
                survey.sample(packet);
            } else if (!listed && survey.tables.complete()) {
                listed = true;
                if (survey.listMapped()) {
                    return survey.tracks;
                }
            }
        }
        if (listed || !survey.listMapped()) {
            survey.listSampled();
        }
        return survey.tracks;
    }

    private void sample(Bytes packet) {
        Bytes payload = TsGrid.payload(packet);
        int pid = TsGrid.pid(packet);
        if (TsGrid.startsUnit(packet)) {
            tracks.hasAudio |= payload.s32(0) >> 5 == 0x1C0 >> 5 || payload.s32(0) == 0x1BD;
            if (payload.s32(0) >> 4 == 0x1E && samples.size() < MOST_SAMPLES) {
                samples.putIfAbsent(pid, new Packet());
            }
            payload = TsGrid.afterPesHeader(payload);
        }
        Packet sample = samples.get(pid);
        if (sample != null && sample.length < SAMPLE_LENGTH) {
            sample.append(payload);
        }
    }

    /** Returns whether the tables list any video. */
    private boolean listMapped() throws TransportException {
        boolean[] seen = new boolean[0x2000];
        for (List<ProgramTables.Stream> program : tables.programs.values()) {
            for (ProgramTables.Stream stream : program) {
                Track track = newTrack(stream.pid());
                tracks.hasAudio |= ProgramTables.isAudio(stream.type());
                if (!seen[stream.pid()] && ProgramTables.identify(track, stream.type())) {
                    seen[stream.pid()] = true;
                    tracks.add(track);
                }
            }
        }
        return !tracks.videos.isEmpty();
    }

    private void listSampled() throws IOException {
        for (Map.Entry<Integer, Packet> entry : samples.entrySet()) {
            Packet sample = entry.getValue();
            Track track = newTrack(entry.getKey());
            track.setCodec(RawSniffer.recognise(new Source(new ByteArrayInputStream(sample.data, 0, sample.length))));
            tracks.add(track);
        }
    }

    private static Track newTrack(int pid) {
        Track track = new Track();
        track.id = pid;
        track.timeBase = new Ratio(1, TsDemuxer.CLOCK_RATE);
        return track;
    }
}
