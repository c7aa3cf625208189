package quadfield.mpeg4;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.Frame;
import quadfield.PacketDecoder;
import quadfield.VideoCodec;
import quadfield.codec.mpeg4.syntax.Layer.Layout;

/** Built streams, with what FFmpeg cannot encode. Its decoder confirms each. */
class SyntaxTest {
    private static final String PICTURES = "IPPPPIPPP";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"COMBINED, 1", "PARTITIONED, 2", "REVERSIBLE, 3", "REVERSIBLE, 4"})
    void everyLayoutWithHeaderExtensions(Layout layout, int seed) throws IOException {
        StreamBuilder builder = new StreamBuilder(layout, seed);
        builder.width = 170;
        builder.height = 130;
        builder.packetLength = 11 + 3 * seed;
        builder.extensions = true;
        builder.version2 = seed % 2 == 0;
        builder.matrices = seed % 2 == 0;
        assertEquals(27, confirm(builder.build(PICTURES.repeat(3))).frames.size());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7})
    void dcAmongTheOtherCoefficients(int thresholdCode) throws IOException {
        StreamBuilder builder = new StreamBuilder(Layout.COMBINED, thresholdCode);
        builder.dcThresholdCode = thresholdCode;
        confirm(builder.build(PICTURES));
    }

    /** FFmpeg cannot confirm this one: it fails on the stream. */
    @Test
    void complexityEstimatesChangeNothing() throws IOException {
        StreamBuilder builder = new StreamBuilder(Layout.COMBINED, 3);
        builder.estimates = true;
        Clip.of(builder.build(PICTURES))
                .assertSound(Clip.of(new StreamBuilder(Layout.COMBINED, 3).build(PICTURES))
                        .yuv());
    }

    @Test
    void groupsOfBlocksNeedNotStartOnAByte() throws IOException {
        StreamBuilder builder = new StreamBuilder(Layout.SHORT_HEADER, 1);
        builder.width = 128;
        builder.height = 96;
        builder.packetLength = 16;
        Clip.confirmed(builder.build("IPP-P--PPIP"), folder, "short.h263");
    }

    @ParameterizedTest
    @ValueSource(strings = {"XviD0012", "XviD0050", "DivX400Build1", "DivX503b1393", "FFmpeg0.4.6b4640"})
    void followsTheEncoderThatSigned(String signature) throws IOException {
        StreamBuilder builder = new StreamBuilder(Layout.COMBINED, 5);
        builder.width = 70;
        builder.height = 54;
        builder.userData = signature;
        confirm(builder.build(PICTURES));
    }

    @ParameterizedTest
    @ValueSource(strings = {"IPPNPPNNPIP", "IPPPP-PPP-P--PI", "I--PPP-P"})
    void uncodedAndSkippedPicturesGiveNoFrame(String types) throws IOException {
        Clip clip = confirm(new StreamBuilder(Layout.COMBINED, 6).build(types));
        assertEquals(types.replaceAll("[N-]", "").length(), clip.frames.size());
    }

    @Test
    void picturesWithoutStuffing() throws IOException {
        StreamBuilder builder = new StreamBuilder(Layout.COMBINED, 7);
        builder.stuffing = false;
        builder.packetLength = 20;
        confirm(builder.build(PICTURES.repeat(2)));
    }

    @Test
    void aLayerThatMisstatesItsClock() throws IOException {
        StreamBuilder builder = new StreamBuilder(Layout.COMBINED, 8);
        builder.statedRate = 8;
        byte[] expected =
                Clip.of(new StreamBuilder(Layout.COMBINED, 8).build(PICTURES)).yuv();
        Clip.of(builder.build(PICTURES)).assertSound(expected);
    }

    @Test
    void fillerAfterAPictureIsIgnored() throws IOException {
        StreamBuilder builder = new StreamBuilder(Layout.COMBINED, 9);
        byte[] stream = builder.build(PICTURES);
        ByteArrayOutputStream padded = new ByteArrayOutputStream();
        byte[][] fillers = {{0x7f}, new byte[40], {0, 0, 1, (byte) 0xc3, -1, -1, -1, -1, -1, -1}, {0x7f, 0x7f, -1}};
        int from = 0;
        for (int i = 0; i < fillers.length; i++) {
            int to = builder.packet(i + 1, 0).start();
            padded.write(stream, from, to - from);
            padded.writeBytes(fillers[i]);
            from = to;
        }
        padded.write(stream, from, stream.length - from);
        Clip.of(padded.toByteArray()).assertSound(Clip.of(stream).yuv());
    }

    @Test
    void theSizeCanChangeAtALayer() throws IOException {
        byte[] small = new StreamBuilder(Layout.COMBINED, 1).build("IPPP");
        StreamBuilder builder = new StreamBuilder(Layout.REVERSIBLE, 2);
        builder.width = 112;
        byte[] large = builder.build("IPPP");
        Clip.of(join(small, large))
                .assertSound(join(Clip.of(small).yuv(), Clip.of(large).yuv()));
    }

    @Test
    void aStreamCanBeCutAnywhere() throws IOException {
        byte[] stream = new StreamBuilder(Layout.PARTITIONED, 10).build(PICTURES);
        Clip clip = new Clip();
        try (PacketDecoder decoder = PacketDecoder.create(VideoCodec.MPEG4, Clip.ONE_THREAD)) {
            for (int i = 0; i < stream.length; i++) {
                decoder.send(stream, i, 1);
            }
            decoder.finish();
            for (Frame frame = decoder.receive(); frame != null; frame = decoder.receive()) {
                clip.add(frame);
            }
        }
        clip.assertSound(Clip.of(stream).yuv());
    }

    @Test
    void aStreamThatStartsInMidGroupWaitsForAnIntraPicture() throws IOException {
        byte[] stream = new StreamBuilder(Layout.COMBINED, 11).build("PPIP");
        Clip waiting = Clip.of(stream);
        Clip all = Clip.of(stream, Clip.ONE_THREAD.withAllFrames(true));
        assertEquals(2, waiting.frames.size());
        assertEquals(4, all.frames.size());
        assertArrayEquals(waiting.frames.get(1), all.frames.get(3));
        assertFalse(all.damage.get(1).isClean());
    }

    private Clip confirm(byte[] stream) throws IOException {
        return Clip.confirmed(stream, folder, "built.m4v");
    }

    private static byte[] join(byte[] first, byte[] second) {
        byte[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
