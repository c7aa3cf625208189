package quadfield;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;

/** A seek gives the frame that a full decode gives, with its number and its time. */
class SeekTest {
    private static final Duration MILLISECOND = Duration.ofMillis(1);

    @TempDir
    Path folder;

    static Stream<Path> smallClips() throws IOException {
        return Clips.all().stream()
                .map(Clips.Clip::file)
                .filter(file -> !file.getFileName().toString().startsWith("clip."));
    }

    /** Seeks to so many frames in a random order, by number and by time, and reads on from each. */
    private static void assertSeeksAreExact(Path file, int count) throws IOException {
        List<String> warnings = new ArrayList<>();
        DecoderOptions options = DecoderOptions.defaults()
                .withThreads(2)
                .withKernels(KernelChoice.PACKED)
                .withWarningListener(warnings::add);
        try (VideoReader video = VideoReader.open(file, options)) {
            List<String> full = new ArrayList<>();
            List<Duration> times = new ArrayList<>();
            for (Frame frame; (frame = video.read()) != null; ) {
                times.add(frame.timestamp());
                full.add(Clips.digest(frame));
            }
            full.add("end");
            warnings.clear();
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, times.size()).boxed().toList());
            Collections.shuffle(order, new Random(3));
            for (int number : order.subList(0, Math.min(count, order.size()))) {
                video.seekToFrame(number);
                assertEquals(full.get(number), Clips.digest(video.read()));
                assertEquals(full.get(number + 1), Clips.digest(video.read()));
                assertEquals(full.get(number), Clips.digest(video.frameAt(times.get(number))));
                Duration justBefore = times.get(number).minus(MILLISECOND);
                assertEquals(full.get(Math.max(0, number - 1)), Clips.digest(video.frameAt(justBefore)));
            }
            assertEquals(List.of(), warnings);
        }
    }

    @ParameterizedTest
    @MethodSource("smallClips")
    void toEveryFrameOfEveryContainer(Path file) throws IOException {
        assertSeeksAreExact(file, Integer.MAX_VALUE);
    }

    @ParameterizedTest
    @CsvSource({
        "mp4,intra-refresh=1:keyint=10:bframes=0",
        "ts,intra-refresh=1:keyint=10:bframes=0",
        "avi,open-gop=1:keyint=12:scenecut=0:b-adapt=0",
        "mkv,interlaced=1:keyint=12"
    })
    void inStreamsWithAwkwardEntryPoints(String extension, String settings) throws IOException {
        Path file = folder.resolve("clip." + extension);
        Ffmpeg.run("-i", Corpus.testdata("open-gop.mp4"), "-c:v libx264 -x264-params", settings, file);
        assertSeeksAreExact(file, Integer.MAX_VALUE);
    }

    @Test
    void atAVariableFrameRate() throws IOException {
        Path file = folder.resolve("clip.mkv");
        Ffmpeg.run("-i", Corpus.testdata("open-gop.mp4"), "-vf setpts=N*N/25/TB -fps_mode vfr -g 8", file);
        assertSeeksAreExact(file, Integer.MAX_VALUE);
    }

    @Test
    void inARecordingThatStartsInMidGop() throws IOException {
        byte[] whole = Files.readAllBytes(Corpus.testdata("open-gop.ts"));
        Path file = Files.write(folder.resolve("cut.ts"), Arrays.copyOfRange(whole, 188 * 20, whole.length));
        List<String> full = Clips.digests(file);
        assertTrue(full.size() > 10 && full.size() < 30, full.size() + " frames");
        try (VideoReader video = VideoReader.open(file)) {
            for (int number = full.size() - 1; number >= 0; number--) {
                video.seekToFrame(number);
                assertEquals(full.get(number), Clips.digest(video.read()));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "h264_editlist_preroll.mp4",
                "h264_keyframe_index.flv",
                "h264_large_length.avi",
                "h264_pat_pmt_in_middle.ts",
                "h264_two_video_tracks.mkv"
            })
    void inFilesThatOthersWrote(String name) throws IOException {
        assertSeeksAreExact(Corpus.file("files/" + name), 3);
    }

    @ParameterizedTest
    @MethodSource("smallClips")
    void pastTheEndAndBack(Path file) throws IOException {
        List<String> full = Clips.digests(file);
        try (VideoReader video = VideoReader.open(file)) {
            for (long number : new long[] {full.size(), Long.MAX_VALUE}) {
                video.seekToFrame(number);
                assertNull(video.read());
            }
            video.seekToFrame(full.size() - 1);
            Duration last = video.read().timestamp();
            assertEquals(full.get(full.size() - 1), Clips.digest(video.frameAt(last.plusMillis(39))));
            assertThrows(EOFException.class, () -> video.frameAt(last.plusMillis(41)));
            video.seek(Duration.ofDays(-1));
            assertEquals(full, Clips.digests(video));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"open-gop.264", "open-gop.ts", "open-gop.mkv", "fragmented.mp4"})
    void aStreamSeeksForwardsOnly(String name) throws IOException {
        List<String> full = Clips.digests(Corpus.testdata(name));
        try (VideoReader video = VideoReader.open(Files.newInputStream(Corpus.testdata(name)))) {
            Duration start = video.info().startTime();
            assertEquals(full.get(10), Clips.digest(video.frameAt(start.plusMillis(410))));
            assertEquals(full.get(11), Clips.digest(video.frameAt(start.plusMillis(440))));
            video.seekToFrame(35);
            assertEquals(full.get(35), Clips.digest(video.read()));
            IOException refusal = assertThrows(IOException.class, () -> video.seekToFrame(3));
            assertTrue(refusal.getMessage().contains("backwards"), refusal.getMessage());
            assertEquals(full.get(36), Clips.digest(video.read()));
        }
    }
}
