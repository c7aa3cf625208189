package quadfield.codec.h264.encode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import quadfield.codec.h264.encode.Macroblock.Mode;
import quadfield.codec.h264.syntax.Marking;
import quadfield.kernels.KernelProvider;
import quadfield.kernels.KernelSet;

class PictureCoderTest {
    private static final PictureFormat SMALL = PictureFormat.ofSize(96, 80);

    private static PictureCoder coder(PictureFormat format, int references, boolean constrained, int sliceBytes) {
        SequencePlan sequence = new SequencePlan(format, references, 4, 6, constrained, 0);
        return new PictureCoder(sequence, sliceBytes, KernelProvider.supplier(KernelSet.PACKED));
    }

    private static PicturePlan idr(PictureCoder coder, int qp) {
        return PicturePlan.idr(0, qp).withUnitsBefore(coder.parameterSets());
    }

    /** Not a jqwik property, which would count the skips for want of FFmpeg as a failure. */
    static LongStream seeds() {
        return new Random(6).longs(24);
    }

    /** The QP runs through all values, and each picture lists some of the buffer's references in any order. */
    @ParameterizedTest
    @MethodSource("seeds")
    void ffmpegDecodesTheReconstructionAndSlicesKeepTheirLimit(long seed) throws IOException {
        Random random = new Random(seed);
        PictureFormat format = PictureFormat.ofSize(2 + 2 * random.nextInt(50), 2 + 2 * random.nextInt(40));
        int sliceBytes =
                random.nextBoolean() ? 0 : PictureCoder.MIN_SLICE_BYTES + random.nextInt(20 << random.nextInt(7));
        int capacity = 1 + random.nextInt(4);
        PictureCoder coder = coder(format, capacity, random.nextBoolean(), sliceBytes);
        Scene scene = new Scene(seed);
        List<EncodedPicture> buffer = new ArrayList<>();
        int firstQp = random.nextInt(52);
        for (int time = 0, frameNum = 0; time < 26; time++) {
            int qp = (firstQp + 2 * time) % 52;
            List<EncodedPicture> list = new ArrayList<>(buffer);
            Collections.shuffle(list, random);
            boolean reference = time == 0 || random.nextInt(5) > 0;
            PicturePlan plan = time == 0
                    ? idr(coder, qp)
                    : PicturePlan.following(
                                    frameNum, 2 * time, reference, list.subList(0, 1 + random.nextInt(list.size())), qp)
                            .withUnitsBefore(List.of(NalUnits.sei(5, new byte[16 + time])));
            EncodedPicture picture = scene.keep(format, coder.code(scene.frame(format, time), plan));
            assertTrue(sliceBytes == 0 || picture.units().stream().allMatch(unit -> unit.length <= sliceBytes));
            if (reference) {
                frameNum++;
                buffer.add(picture);
            }
            if (!reference || buffer.size() > capacity) {
                (reference ? buffer.remove(0) : picture).release();
            }
        }
        scene.assertFfmpegAgrees();
    }

    @Test
    void everyModeAndSubPartitionIsUsed() throws IOException {
        Set<Mode> modes = EnumSet.noneOf(Mode.class);
        Set<Integer> subTypes = new TreeSet<>();
        MacroblockPolicy census = new MacroblockPolicy() {
            @Override
            public void coded(Macroblock chosen, int slice) {
                modes.add(chosen.mode());
                subTypes.add(chosen.subType(0));
            }
        };
        PictureFormat format = PictureFormat.ofSize(176, 144);
        Scene scene = new Scene(1);
        for (int qp : new int[] {0, 20, 36}) {
            StreamCoder coder = new StreamCoder(
                    format, new StreamCoder.Settings(qp, 0, 3, 0, false), KernelProvider.supplier(KernelSet.PACKED));
            for (int time = 0; time < 6; time++) {
                scene.keep(format, coder.code(scene.frame(format, Math.min(time, 4)), census));
            }
        }
        assertEquals(EnumSet.allOf(Mode.class), modes);
        assertEquals(Set.of(0, 1, 2, 3), subTypes);
        scene.assertFfmpegAgrees();
    }

    @Test
    void aPolicyForcesIntraAndPenalisesInterAndSeesEachMacroblockOnce() throws IOException {
        List<Integer> seen = new ArrayList<>();
        List<Integer> intra = new ArrayList<>();
        MacroblockPolicy policy = new MacroblockPolicy() {
            @Override
            public boolean forcesIntra(int address) {
                return address == 7;
            }

            @Override
            public float penalty(Macroblock candidate) {
                return candidate.address() == 20 ? 1e9f : 0;
            }

            @Override
            public void coded(Macroblock chosen, int slice) {
                seen.add(chosen.address());
                if (chosen.mode().isIntra()) {
                    intra.add(chosen.address());
                }
            }
        };
        PictureCoder coder = coder(SMALL, 1, true, 100);
        Scene scene = new Scene(2);
        EncodedPicture first = scene.keep(SMALL, coder.code(scene.frame(SMALL, 0), idr(coder, 30)));
        PicturePlan plan = PicturePlan.following(1, 2, true, List.of(first), 30).withPolicy(policy);
        scene.keep(SMALL, coder.code(first.reconstruction(), plan));
        assertEquals(IntStream.range(0, 30).boxed().toList(), seen);
        assertEquals(List.of(7, 20), intra);
        scene.assertFfmpegAgrees();
    }

    @Test
    void markingKeepsAnOldReferenceThatTheSearchThenFinds() throws IOException {
        PictureCoder coder = coder(SMALL, 2, false, 0);
        Scene scene = new Scene(3);
        EncodedPicture old = scene.keep(SMALL, coder.code(scene.frame(SMALL, 0), idr(coder, 20)));
        scene.keep(SMALL, coder.code(scene.frame(SMALL, 1), PicturePlan.following(1, 2, true, List.of(old), 20)));
        Marking forgetLast = new Marking(false, true, List.of(new Marking.Operation(Marking.FORGET_SHORT_TERM, 0, 0)));
        PicturePlan plan = PicturePlan.following(2, 4, true, List.of(old), 20).withMarking(forgetLast);
        EncodedPicture recent = scene.keep(SMALL, coder.code(scene.frame(SMALL, 2), plan));
        plan = PicturePlan.following(3, 6, true, List.of(recent, old), 20);
        EncodedPicture repeat = scene.keep(SMALL, coder.code(old.reconstruction(), plan));
        assertTrue(5 * NalUnits.annexBLength(repeat.units()) < NalUnits.annexBLength(recent.units()));
        scene.assertFfmpegAgrees();
    }

    @Test
    void neitherKernelsNorATrialChangeTheStream() {
        List<byte[]> streams = new ArrayList<>();
        for (KernelSet set : KernelSet.values()) {
            PictureCoder coder =
                    new PictureCoder(new SequencePlan(SMALL, 1, 4, 0, false, 0), 0, KernelProvider.supplier(set));
            Scene scene = new Scene(4);
            EncodedPicture first = scene.keep(SMALL, coder.code(scene.frame(SMALL, 0), idr(coder, 24)));
            PicturePlan plan = PicturePlan.following(1, 0, true, List.of(first), 24);
            coder.code(scene.frame(SMALL, 5 + set.name().length()), plan).release();
            scene.keep(SMALL, coder.code(scene.frame(SMALL, 1), plan));
            streams.add(scene.stream.toByteArray());
        }
        streams.forEach(stream -> assertArrayEquals(streams.get(0), stream));
    }

    @ParameterizedTest
    @CsvSource({
        "176,144,15,1,0,10",
        "176,144,15,5,0,11",
        "352,288,30,1,0,13",
        "352,288,30,1,1000000,20",
        "1280,720,30,1,0,31",
        "1920,1080,60,1,0,42",
        "4096,16,25,1,0,40"
    })
    void theLevelIsTheLowestThatHoldsTheStream(int width, int height, int rate, int references, long bitRate, int idc) {
        PictureFormat format = new PictureFormat(width, height, rate, 1, 0, 0, 2, false, 0);
        assertEquals(
                idc,
                Level.of(new SequencePlan(format, references, 4, 0, false, bitRate))
                        .idc());
    }
}
