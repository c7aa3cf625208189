package quadfield;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class VideoReaderTest {
    private static final DecoderOptions TWO_THREADS = DecoderOptions.defaults().withThreads(2);

    private static byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(Corpus.testdata(name));
    }

    @ParameterizedTest
    @MethodSource("quadfield.Clips#all")
    void everyClipDecodesAsInFfmpegAndIsProbedRightly(Clips.Clip clip) throws Exception {
        MessageDigest md5 = MessageDigest.getInstance("MD5");
        VideoInfo probed = VideoInfo.probe(clip.file());
        long frames = 0;
        try (VideoReader video = VideoReader.open(clip.file(), TWO_THREADS.withStrict(true))) {
            assertEquals(probed.startTime(), video.info().startTime());
            assertEquals(probed.format().toString(), video.info().format().toString());
            for (Frame frame; (frame = video.read()) != null; frame.close()) {
                assertEquals(frames++, frame.number());
                md5.update(frame.toYuv());
            }
            assertNull(video.read());
        }
        assertEquals(clip.md5(), HexFormat.of().formatHex(md5.digest()));
        assertEquals(frames, probed.frameCount().orElseThrow());
        assertEquals(Optional.of(new Ratio(25, 1)), probed.format().frameRate());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "open-gop.mp4",
                "edited.mp4",
                "fragmented.mp4",
                "open-gop.ts",
                "open-gop.mkv",
                "open-gop.flv",
                "plain.avi"
            })
    void timestampsEqualFfprobes(String name) throws IOException {
        Path file = Corpus.testdata(name);
        String judge = Ffmpeg.probe("-show_entries frame=best_effort_timestamp_time -of default=nw=1:nk=1", file);
        try (VideoReader video = VideoReader.open(file)) {
            for (String line : judge.lines().toList()) {
                assertEquals(Double.parseDouble(line), video.read().timestamp().toNanos() / 1e9, 1e-6);
            }
            assertNull(video.read());
        }
    }

    @Test
    void anUnsupportedProfileIsProbedButNotDecoded() throws IOException {
        Path file = Corpus.testdata("yuv444.264");
        VideoInfo info = VideoInfo.probe(file);
        assertEquals(ChromaFormat.YUV444, info.format().chromaFormat());
        assertEquals(Optional.of(Duration.ofMillis(120)), info.duration());
        var failure = assertThrows(UnsupportedVideoException.class, () -> Clips.digests(file));
        assertTrue(failure.getMessage().contains("4:4:4"), failure.getMessage());
    }

    @Test
    void whatIsNotVideoIsRefusedAndClosed(@TempDir Path folder) {
        AtomicBoolean closed = new AtomicBoolean();
        InputStream text = new ByteArrayInputStream(new byte[] {'h', 'i'}) {
            @Override
            public void close() {
                closed.set(true);
            }
        };
        assertThrows(InvalidVideoException.class, () -> VideoReader.open(text));
        assertTrue(closed.get());
        assertThrows(InvalidVideoException.class, () -> VideoInfo.probe(Corpus.testdata("make.sh")));
        assertThrows(NoSuchFileException.class, () -> VideoReader.open(folder.resolve("none.mp4")));
    }

    @Test
    void framesUnderWayAreDeliveredBeforeTheSourceIsWaitedFor() throws IOException {
        IOException waited = new IOException("the reader waited for the source");
        AtomicBoolean asked = new AtomicBoolean();
        InputStream silent = new InputStream() {
            @Override
            public int read() throws IOException {
                asked.set(true);
                throw waited;
            }

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                return read();
            }
        };
        var source = new SequenceInputStream(new ByteArrayInputStream(bytes("baseline.264")), silent);
        try (VideoReader video = VideoReader.open(source, TWO_THREADS)) {
            // Only the next start code can tell that the thirtieth picture is whole.
            for (int number = 0; number < 29; number++) {
                assertNotNull(video.read());
                assertEquals(false, asked.get(), "before frame " + number);
            }
            assertNotNull(video.read());
            assertSame(waited, assertThrows(IOException.class, video::read));
        }
    }

    @Test
    void aTruncatedFileGivesItsGoodFramesAndAWarning(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("cut.mp4"), Arrays.copyOf(bytes("clip.mp4"), 30_000));
        List<String> warnings = new ArrayList<>();
        try (VideoReader video = VideoReader.open(file, TWO_THREADS.withWarningListener(warnings::add))) {
            assertTrue(Clips.digests(video).size() > 40);
        }
        assertTrue(warnings.size() > 0);
        try (VideoReader video = VideoReader.open(file, TWO_THREADS.withStrict(true))) {
            assertThrows(DamagedVideoException.class, () -> Clips.digests(video));
        }
    }

    @Test
    void pushedBytesMayBeCutAnywhere() throws IOException {
        byte[] stream = bytes("resized.264");
        Random random = new Random(5);
        List<String> digests = new ArrayList<>();
        try (PacketDecoder decoder = PacketDecoder.create(VideoCodec.H264, TWO_THREADS)) {
            for (int at = 0; at < stream.length; ) {
                int length = Math.min(random.nextInt(40), stream.length - at);
                decoder.send(stream, at, length);
                at += length;
            }
            decoder.finish();
            for (Frame frame; (frame = decoder.receive()) != null; ) {
                digests.add(Clips.digest(frame));
            }
        }
        assertEquals(Clips.digests(Corpus.testdata("resized.264")), digests);
    }

    @Test
    void aPushedPictureKeepsItsStampAndNeedNotWaitForTheNext() throws IOException {
        try (PacketDecoder decoder = PacketDecoder.create(VideoCodec.H264, TWO_THREADS)) {
            decoder.stamp(Duration.ofSeconds(7));
            decoder.send(bytes("baseline.264"));
            decoder.endPicture();
            for (int number = 0; number < 30; number++) {
                assertEquals(
                        Duration.ofMillis(7000 + 40 * number), decoder.receive().timestamp());
            }
        }
    }

    @Test
    void aThousandDecodersLeaveNoThreadAndNoFileBehind() throws IOException {
        File descriptors = new File("/proc/self/fd");
        assumeTrue(descriptors.isDirectory(), "open files cannot be counted here");
        List<Path> files = SeekTest.smallClips().toList();
        Clips.digests(files.get(0));
        int before = descriptors.list().length;
        // Kept reachable, so that no cleaner closes what the reader failed to.
        List<VideoReader> readers = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            try (VideoReader video =
                    VideoReader.open(files.get(i % files.size()), TWO_THREADS.withThreads(1 + i % 4))) {
                readers.add(video);
                for (int frames = i % 3; frames > 0; frames--) {
                    assertNotNull(video.read());
                }
            }
        }
        assertEquals(List.of(), LibraryThreads.alive());
        assertTrue(descriptors.list().length <= before + 2, before + " files, then " + descriptors.list().length);
        assertThrows(IllegalStateException.class, readers.get(0)::read);
    }
}
