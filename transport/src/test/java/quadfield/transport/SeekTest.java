package quadfield.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.testing.Corpus;

class SeekTest {
    @ParameterizedTest
    @MethodSource("quadfield.transport.Clips#names")
    void everyFrameIsReachedFromTheKeyBeforeIt(String name) throws IOException {
        Demuxed whole = Demuxed.of(Clips.get(name));
        List<Long> times = new ArrayList<>(whole.shownTimes());
        Collections.shuffle(times, new Random(1));
        try (Demuxer demuxer = Demuxers.open(Clips.get(name), 0)) {
            for (long time : times) {
                int key = 0;
                for (int i = 0; i < whole.packets().size(); i++) {
                    key = whole.packets().get(i).key() && whole.times().get(i) <= time ? i : key;
                }
                assertTrue(demuxer.seek(time));
                Demuxed rest = Demuxed.rest(demuxer);
                int count = whole.packets().size();
                assertEquals(whole.times().subList(key, count), rest.times());
                assertTrue(rest.hex().get(0).endsWith(whole.hex().get(key)));
                assertEquals(
                        whole.packets().subList(key + 1, count), rest.packets().subList(1, count - key));
                assertEquals(List.of(), rest.warnings());
            }
            assertTrue(demuxer.rewind());
            assertEquals(whole, Demuxed.rest(demuxer));
        }
    }

    @ParameterizedTest
    @MethodSource("quadfield.transport.Clips#names")
    void framesAreNumberedInDisplayOrder(String name) throws IOException {
        Demuxed whole = Demuxed.of(Clips.get(name));
        List<Long> times = whole.shownTimes();
        try (Demuxer demuxer = Demuxers.open(Clips.get(name), 0)) {
            for (int frame = 0; frame <= times.size(); frame++) {
                long expected = frame < times.size() ? times.get(frame) : Long.MAX_VALUE;
                assertEquals(expected, demuxer.timeOfFrame(frame));
            }
            assertEquals(whole, Demuxed.rest(demuxer), "asking does not move the demuxer");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain.mp4", "open.mp4", "open.ts", "plain.flv", "plain.avi", "mpeg4.mkv", "h263.3gp"})
    void aFreshDecoderGivesTheSameFramesAfterASeek(String name) throws IOException {
        assertSeekIsExact(Clips.get(name), 20);
    }

    @Test
    void parameterSetsThatCameOnceAreCarriedToTheKey() throws IOException {
        String once = "-i @mpeg4.mp4 -c copy -bsf:v dump_extra=freq=k";
        byte[] ts = Files.readAllBytes(Clips.make("once.ts", once));
        // Turning the later object layers into user data leaves only the first.
        int first = Build.indexOf(ts, 0x120);
        byte[] rest = Arrays.copyOfRange(ts, first + 4, ts.length);
        for (int at; (at = Build.indexOf(rest, 0x120)) >= 0; ) {
            rest = Build.patch(rest, at, 0x1B2);
        }
        try (Demuxer demuxer = Demuxers.open(Clips.scratch(Build.patch(ts, first + 4, rest)), 0)) {
            demuxer.seek(Long.MAX_VALUE);
            Demuxed last = Demuxed.rest(demuxer);
            assertEquals(10, last.packets().size());
            assertTrue(last.hex().get(0).contains("00000120"));
        }
    }

    @Test
    void gradualRefreshIsNoEntryPointThoughFlaggedAsKey() throws IOException {
        Path file = Clips.make("refresh.mkv", Clips.PATTERN + " -c:v libx264 -g 10 -bf 0 -intra-refresh 1");
        assertTrue(Demuxed.of(file).flags().lastIndexOf('K') > 0);
        assertSeekIsExact(file, 40);
    }

    @Test
    void framesCannotBeNumberedAfterAStartInMidGop() throws IOException {
        Path file = Clips.make("mid.mkv", "-i @plain.mp4 -ss 0.2 -c copy -copyinkf -an");
        try (Demuxer demuxer = Demuxers.open(file, 0)) {
            assertEquals(Packet.NO_TIMESTAMP, demuxer.timeOfFrame(12));
        }
    }

    @ParameterizedTest
    @CsvSource({"features/fields_cabac_spatial.264, mkv", "conformance/HPCVFL_BRCM_A.264, ts"})
    void twoFieldsInTwoPacketsAreOneFrame(String stream, String extension) throws IOException {
        Path fields = Corpus.file(stream);
        Path file = Clips.make("fields." + extension, "-i " + fields + " -c copy -bsf:v setts=ts=N*48000");
        int frames = Clips.frames(file).size();
        assertTrue(Demuxed.of(file).packets().size() > frames);
        try (Demuxer demuxer = Demuxers.open(file, 0)) {
            long last = demuxer.timeOfFrame(frames - 1);
            assertTrue(last > 0 && last < Long.MAX_VALUE);
            assertEquals(Long.MAX_VALUE, demuxer.timeOfFrame(frames));
        }
    }

    @Test
    void framesCannotBeNumberedIfAPacketHoldsSeveral() throws IOException {
        byte[] ts = Clips.bytes("mpeg4.ts");
        byte[] twoInOne = Build.patch(ts, Build.indexOf(ts, 0x1B6) + 20, 0x1B6);
        try (Demuxer demuxer = Demuxers.open(Clips.scratch(twoInOne), 0)) {
            assertEquals(Packet.NO_TIMESTAMP, demuxer.timeOfFrame(12));
        }
    }

    @Test
    void aPipeSaysThatItCannotSeek() throws IOException {
        try (Demuxer demuxer = Demuxers.open(new ByteArrayInputStream(Clips.bytes("plain.mkv")), 0)) {
            assertFalse(demuxer.seek(1000));
            assertFalse(demuxer.rewind());
            assertEquals(Packet.NO_TIMESTAMP, demuxer.timeOfFrame(3));
            assertEquals(-1, demuxer.size());
            assertEquals(40, Demuxed.rest(demuxer).packets().size());
            assertNull(demuxer.read());
        }
    }

    /** Seeks to frame 25 of 40, and expects about so many packets from there on. */
    private static void assertSeekIsExact(Path file, int packetsLeft) throws IOException {
        List<String> all = Clips.frames(file);
        try (Demuxer demuxer = Demuxers.open(file, 0)) {
            demuxer.seek(Demuxed.of(file).shownTimes().get(25));
            Demuxed rest = Demuxed.rest(demuxer);
            assertEquals(packetsLeft, rest.packets().size(), 2);
            List<String> frames = Clips.frames(Clips.scratch(rest.stream()));
            assertEquals(all.subList(25, 40), frames.subList(frames.size() - 15, frames.size()));
        }
    }
}
