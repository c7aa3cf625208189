package quadfield.mpeg4;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.Frame;
import quadfield.PacketDecoder;
import quadfield.VideoCodec;
import quadfield.codec.mpeg4.syntax.Layer.Layout;
import quadfield.mpeg4.StreamBuilder.Packet;

/** Each test damages one known place of a built stream, whose pictures are two packets of 20 macroblocks, or four of 10. */
class ResilienceTest {
    private static final String PICTURES = "IPPPPPIPPP";

    private StreamBuilder builder;
    private byte[] stream;
    private Clip sound;

    @ParameterizedTest
    @EnumSource(names = {"COMBINED", "PARTITIONED", "REVERSIBLE"})
    void aLostPacketCostsOnlyItsMacroblocks(Layout layout) throws IOException {
        build(layout, 10, false, PICTURES);
        Clip clip = Clip.of(without(packet -> packet.picture() == 3 && packet.first() == 20));
        assertEquals(range(20, 30), concealed(clip, 3));
        assertTrue(clip.damage.get(5).isInherited());
        assertArrayEquals(sound.frames.get(6), clip.frames.get(6));
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "true, 4", "true, 6", "true, 9", "false, 1", "false, 4", "false, 6", "false, 9"})
    void theOtherPacketsOutliveTheirVopHeader(boolean extensions, int picture) throws IOException {
        build(Layout.COMBINED, 10, extensions, PICTURES);
        Clip clip = Clip.of(without(packet -> packet.picture() == picture && packet.first() == 0));
        assertEquals(range(0, 10), concealed(clip, picture));
        assertEquals("the VOP header is lost", clip.damage.get(picture).cause().orElseThrow());
    }

    /** The numbers still rise, so only an extension can tell that the packets are of two pictures. */
    @Test
    void anExtensionPartsPicturesWhoseNumbersRunOn() throws IOException {
        build(Layout.COMBINED, 10, true, PICTURES);
        Clip clip = Clip.of(without(packet -> packet.picture() == (packet.first() < 20 ? 6 : 5)));
        assertEquals(List.of(5, 6), clip.damaged());
        assertEquals(PICTURES.length(), clip.frames.size());
        assertArrayEquals(sound.macroblock(6, 39), clip.macroblock(6, 39));
    }

    @ParameterizedTest
    @CsvSource({"2, 2", "3, 3", "4, 5", "5, 5", "6, 6", "7, 7", "25, 25", "24, 26"})
    void timeStampsShowWholeLostPictures(int from, int to) throws IOException {
        build(Layout.COMBINED, 20, false, "IPPPPPI" + "P".repeat(23));
        Clip clip = Clip.of(without(packet -> packet.picture() >= from && packet.picture() <= to));
        assertEquals(30, clip.frames.size());
        assertEquals(range(from, to + 1), clip.damaged());
    }

    @Test
    void aFlippedBitInAVopHeaderChangesNoCount() throws IOException {
        build(Layout.COMBINED, 10, true, PICTURES);
        Packet packet = builder.packet(4, 0);
        for (int bit = 8 * packet.start() + 24; bit < packet.data(); bit++) {
            Clip clip = Clip.of(flipped(bit), Clip.ONE_THREAD.withConcealment("copy"));
            assertEquals(PICTURES.length(), clip.frames.size(), "bit " + (bit - 8 * packet.start()));
            assertArrayEquals(sound.frames.get(9), clip.frames.get(9));
        }
    }

    @Test
    void aDamagedMacroblockNumberIsPutRight() throws IOException {
        build(Layout.COMBINED, 10, false, PICTURES);
        // Before the quantiser and the extension flag, 20 becomes 4.
        Clip.of(flipped(builder.packet(4, 2).data() - 6 - 5)).assertSound(sound.yuv());
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 6})
    void aDamagedFirstPartitionLosesThePacket(int picture) throws IOException {
        build(Layout.PARTITIONED, 20, false, PICTURES);
        assertEquals(
                range(20, 40),
                concealed(Clip.of(spoiled(builder.packet(picture, 1).data() + 20)), picture));
    }

    @Test
    void damagedTextureKeepsItsMotion() throws IOException {
        build(Layout.PARTITIONED, 20, false, PICTURES);
        Packet packet = builder.packet(3, 1);
        Clip clip = Clip.of(spoiled(packet.texture()));
        List<Integer> concealed = concealed(clip, 3);
        for (int i = 0; i < 20; i++) {
            RandomMacroblock macroblock = packet.macroblocks().get(i);
            assertEquals(macroblock.intra || macroblock.hasTexture(), concealed.contains(20 + i));
        }
        // Where a block had no texture of its own, its vector alone gives it exactly.
        long exactBlocks = concealed.stream()
                .filter(i -> !packet.macroblocks().get(i - 20).intra)
                .filter(i -> Arrays.equals(corner(sound, 3, i), corner(clip, 3, i)))
                .count();
        assertTrue(exactBlocks >= 3, exactBlocks + " blocks");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 6})
    void damagedTextureKeepsItsDcValues(int picture) throws IOException {
        build(Layout.PARTITIONED, 20, false, PICTURES);
        Clip clip = Clip.of(spoiled(builder.packet(picture, 1).texture()));
        assertEquals(range(20, 40), concealed(clip, picture));
        for (int i = 20; i < 40; i++) {
            assertEquals(mean(corner(sound, picture, i)), mean(corner(clip, picture, i)), 2.5);
        }
    }

    @Test
    void reversibleCodesGiveBackTheTextureAfterAnError() throws IOException {
        int[] lost = new int[2];
        for (Layout layout : List.of(Layout.PARTITIONED, Layout.REVERSIBLE)) {
            build(layout, 20, false, PICTURES);
            for (int picture = 1; picture < 6; picture++) {
                Packet packet = builder.packet(picture, 1);
                Clip clip = Clip.of(spoiled((3 * packet.texture() + 8 * packet.end()) / 4));
                lost[layout == Layout.REVERSIBLE ? 1 : 0] +=
                        concealed(clip, picture).size();
            }
        }
        assertTrue(lost[1] > 0 && 3 * lost[1] < lost[0], Arrays.toString(lost));
    }

    @Test
    void packetsThatFollowAReportedLossAreUsed() throws IOException {
        build(Layout.COMBINED, 10, false, PICTURES);
        Clip clip = new Clip();
        try (PacketDecoder decoder = PacketDecoder.create(VideoCodec.MPEG4, Clip.ONE_THREAD)) {
            decoder.send(stream, 0, builder.packet(0, 0).start());
            for (Packet packet : builder.packets) {
                if (packet.picture() == 4 && packet.first() % 20 == 0) {
                    decoder.markLoss();
                } else {
                    decoder.send(stream, packet.start(), packet.end() - packet.start());
                }
                if (packet.first() == 30) {
                    decoder.endPicture();
                    try (Frame frame = decoder.receive()) {
                        clip.add(frame);
                    }
                }
            }
        }
        assertEquals(20, concealed(clip, 4).size());
    }

    @Test
    void aTruncatedPictureKeepsItsStart() throws IOException {
        build(Layout.COMBINED, 40, false, PICTURES);
        Packet last = builder.packet(9, 0);
        List<Integer> concealed = concealed(Clip.of(Arrays.copyOf(stream, (last.start() + last.end()) / 2)), 9);
        assertTrue(concealed.size() < 32 && concealed.contains(39), concealed.toString());
    }

    private void build(Layout layout, int packetLength, boolean extensions, String types) throws IOException {
        builder = new StreamBuilder(layout, 8);
        builder.width = 128;
        builder.height = 80;
        builder.packetLength = packetLength;
        builder.extensions = extensions;
        stream = builder.build(types);
        sound = Clip.of(stream);
    }

    /** The concealed macroblocks of the only damaged frame, after asserting that all its others are exact. */
    private List<Integer> concealed(Clip clip, int frame) {
        assertEquals(sound.frames.size(), clip.frames.size());
        assertEquals(List.of(frame), clip.damaged());
        for (int i = 0; i < 40; i++) {
            if (!clip.isConcealed(frame, i)) {
                assertArrayEquals(sound.macroblock(frame, i), clip.macroblock(frame, i), "macroblock " + i);
            }
        }
        return range(0, 40).stream().filter(i -> clip.isConcealed(frame, i)).toList();
    }

    private byte[] without(Predicate<Packet> lost) {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        kept.write(stream, 0, builder.packet(0, 0).start());
        for (Packet packet : builder.packets) {
            kept.write(stream, packet.start(), lost.test(packet) ? 0 : packet.end() - packet.start());
        }
        return kept.toByteArray();
    }

    private byte[] flipped(int bit) {
        byte[] copy = stream.clone();
        copy[bit / 8] ^= (byte) (0x80 >> bit % 8);
        return copy;
    }

    /** Overwrites the bytes after a bit with runs of zeros that are no code, and yet too short for a marker. */
    private byte[] spoiled(int bit) {
        byte[] copy = stream.clone();
        System.arraycopy(new byte[] {-128, 0, -128, 0, -128, 0, -128}, 0, copy, bit / 8 + 1, 7);
        return copy;
    }

    /** A macroblock's first luma block. */
    private static int[] corner(Clip clip, int frame, int macroblock) {
        int[] samples = clip.macroblock(frame, macroblock);
        return IntStream.range(0, 64).map(i -> samples[i / 8 * 16 + i % 8]).toArray();
    }

    private static double mean(int[] samples) {
        return Arrays.stream(samples).average().orElseThrow();
    }

    private static List<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }
}
