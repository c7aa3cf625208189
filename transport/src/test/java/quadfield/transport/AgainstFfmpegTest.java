package quadfield.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;

class AgainstFfmpegTest {
    static Stream<Path> files() {
        return Clips.names().stream().map(Clips::get);
    }

    @ParameterizedTest
    @MethodSource("files")
    void packetsHoldTheFramesThatFfmpegShows(Path file) throws IOException {
        Demuxed demuxed = Demuxed.of(file);
        assertEquals(List.of(), demuxed.warnings());
        assertSameTimes(file, demuxed);

        List<String> decoded = Clips.frames(Clips.scratch(demuxed.stream()));
        List<Demuxed.Item> onDisplay = new ArrayList<>(demuxed.packets());
        onDisplay.sort(Comparator.comparingLong(Demuxed.Item::time));
        assertEquals(onDisplay.size(), decoded.size());
        List<String> shown = new ArrayList<>();
        for (int i = 0; i < decoded.size(); i++) {
            if (!onDisplay.get(i).hidden()) {
                shown.add(decoded.get(i));
            }
        }
        assertEquals(Clips.frames(file), shown);
    }

    @Test
    void corpusFilesHaveFfprobesTimestamps() throws IOException {
        int containers = 0;
        for (Corpus.Entry entry : Corpus.groups("container", "mpeg4", "deep")) {
            Demuxed demuxed = Demuxed.of(entry.file());
            assertEquals(List.of(), demuxed.warnings(), entry.toString());
            if (demuxed.track().timeBase().known()) {
                assertSameTimes(entry.file(), demuxed);
                containers++;
            }
        }
        assertTrue(containers >= 14);
    }

    @Test
    void truncatedCorpusFilesGiveFfprobesPacketsAndAWarning() throws IOException {
        for (Corpus.Entry entry : Corpus.groups("truncated")) {
            Demuxed demuxed = Demuxed.of(entry.file());
            List<String> expected = probe(entry.file(), "packet=pts");
            assertEquals(expected, text(demuxed.times()).subList(0, expected.size()));
            assertTrue(demuxed.warned("truncated"));
        }
    }

    private static void assertSameTimes(Path file, Demuxed demuxed) {
        String stamp = demuxed.format().equals("avi") ? "dts" : "pts";
        List<String> rows = probe(file, "packet=" + stamp + ",flags:stream=time_base");
        String timeBase = demuxed.track().timeBase().toString().replace(':', '/');
        assertEquals(rows.get(rows.size() - 1), timeBase, file.toString());
        // FFmpeg's H.263 parser flags every packet as a key.
        boolean allKeys =
                demuxed.track().codec() == VideoCodec.H263 && !demuxed.format().equals("mp4");
        List<String> ours = demuxed.packets().stream()
                .map(p -> p.time() + "," + (p.key() || allKeys ? "K" : "_") + (p.hidden() ? "D" : "_"))
                .toList();
        assertEquals(rows.stream().filter(row -> !row.contains("/")).toList(), ours, file.toString());
    }

    private static List<String> probe(Path file, String entries) {
        return Ffmpeg.probe("-select_streams v:0 -of csv=p=0 -show_entries", entries, file)
                .lines()
                .map(line -> line.replaceAll(",+$", ""))
                .filter(line -> !line.isEmpty())
                .toList();
    }

    private static List<String> text(List<Long> numbers) {
        return numbers.stream().map(String::valueOf).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp4", "mkv", "avi", "flv", "ts"})
    void tracksAreDescribed(String extension) throws IOException {
        String recipe = "-f lavfi -i testsrc2=s=64x48:r=30000/1001:d=1.001 -vf setsar=4/3 -c:v libx264 -bf 0"
                + " -colorspace bt709 -color_primaries bt709 -color_trc bt709 -color_range pc";
        VideoTrack track =
                Demuxed.of(Clips.make("described." + extension, recipe)).track();
        assertEquals(VideoCodec.H264, track.codec());
        assertEquals(new Ratio(30000, 1001), track.frameRate());
        assertEquals(
                1.001,
                (double) track.duration()
                        * track.timeBase().numerator()
                        / track.timeBase().denominator(),
                0.002);
        assertEquals(extension.equals("ts") ? 0 : 64 * 48, track.width() * track.height());
        if (extension.equals("mp4") || extension.equals("mkv")) {
            assertEquals(new Ratio(4, 3), track.aspect());
            assertEquals(1, track.matrix());
            assertTrue(track.fullRange());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {90, 180, 270})
    void rotationIsClockwise(int degrees) throws IOException {
        Path file = Clips.make(degrees + ".mp4", "-i @plain.mp4 -c copy -metadata:s:v rotate=" + degrees);
        int anticlockwise =
                Integer.parseInt(probe(file, "stream_side_data=rotation").get(0).replace(",", ""));
        VideoTrack track = Demuxed.of(file).track();
        assertEquals(Math.floorMod(-anticlockwise, 360), track.rotation());
        assertFalse(track.rotation() == 0);
        assertEquals(new Ratio(1, 1), track.aspect());
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp4", "mkv", "avi", "ts"})
    void anyVideoTrackCanBeChosen(String extension) throws IOException {
        String recipe = Clips.PATTERN + " -i @mpeg4.avi -i @plain.mp4 -map 0 -map 2:a -map 1 -map 2:v -c copy"
                + " -c:v:0 mpeg2video";
        Path file = Clips.make("three." + extension, recipe);
        assertEquals(1, Demuxed.of(file).track().index(), "the first that can be decoded");
        try (Demuxer demuxer = Demuxers.open(file, 2)) {
            assertEquals(
                    List.of(VideoCodec.OTHER, VideoCodec.MPEG4, VideoCodec.H264),
                    demuxer.tracks().stream().map(VideoTrack::codec).toList());
            assertEquals(
                    Clips.frames(Clips.get("plain.mp4")), Clips.frames(Clips.scratch(Demuxed.rest(demuxer).stream())));
        }
    }
}
