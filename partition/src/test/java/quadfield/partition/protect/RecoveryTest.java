package quadfield.partition.protect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import quadfield.codec.bits.BitWriter;
import quadfield.codec.h264.picture.Motion;
import quadfield.conceal.block.Patch;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.Borders;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.KernelProvider;
import quadfield.kernels.KernelSet;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/** Recovers the middle macroblock of three by three, whose reference has the luma 2x + 3y. */
class RecoveryTest {
    private static final int MIDDLE = 4;

    private final Kernels kernels = KernelProvider.supplier(KernelSet.PACKED).get();
    private final List<Integer> concealed = new ArrayList<>();

    private static byte[] packet(int phase, int qp, Description description) {
        BitWriter out = new BitWriter().bits(phase, 2).bits(qp, 6).ue(MIDDLE + 1);
        int length = description.write(out).ue(0).align().position() / 8;
        return Arrays.copyOf(out.data(), length);
    }

    private static byte[] moving(int phase, int samplesRight) {
        Description description = new Description(false);
        Arrays.fill(description.vectors, Motion.vector(4 * samplesRight, 0));
        return packet(phase, 28, description);
    }

    private Picture recover(byte[]... packets) {
        Picture reference = new Picture(48, 48);
        for (int i = 0; i < 48 * 48; i++) {
            reference.luma[reference.lumaAt(i % 48, i / 48)] = (byte) (2 * (i % 48) + 3 * (i / 48));
        }
        Borders.fill(reference);
        boolean[] lost = new boolean[9];
        lost[MIDDLE] = true;
        Picture picture = new Picture(48, 48);
        var references = List.of(new DamagedPicture.Reference(reference, 2, () -> new BlockMotion(6, 6)));
        new Recovery((rest, unused) -> concealed.add(rest.lost()[MIDDLE] ? MIDDLE : -1))
                .conceal(
                        new DamagedPicture(picture, lost, new BlockMotion(6, 6), false, references, List.of(packets)),
                        kernels);
        return picture;
    }

    /** How far right the block of a phase in the first quarter was taken from. */
    private static int shift(Picture picture, int phase) {
        int x = 16 + 4 * (phase & 1);
        int y = 16 + 4 * (phase >> 1);
        return ((picture.luma[picture.lumaAt(x, y)] & 0xff) - 2 * x - 3 * y) / 2;
    }

    @Test
    void aMissingPhaseFollowsTheSplitThatTheOthersShow() {
        assertEquals(5, shift(recover(moving(0, 1), moving(1, 1), moving(2, 5)), 3));
        assertEquals(5, shift(recover(moving(0, 1), moving(1, 5), moving(2, 1)), 3));
        assertEquals(7, shift(recover(moving(0, 1), moving(2, 7)), 3));
        assertEquals(-2, shift(recover(moving(0, -2)), 3));
        assertEquals(List.of(), concealed);
    }

    @Test
    void aSecondDescriptionBeatsThePhases() {
        Description second = new Description(true);
        // At QP 28 a DC level of one adds 16 * 16 / 64, and the later blocks continue it.
        second.levels[0][0] = 3;
        Picture picture = recover(packet(1, 28, second), moving(0, 1));
        assertEquals(140, picture.luma[picture.lumaAt(31, 31)] & 0xff);
        assertEquals(128, picture.chroma[picture.chromaAt(15, 15)] & 0xff);
    }

    @Test
    void whatIsMalformedIsLeftToConcealment() {
        recover(Arrays.copyOf(moving(0, 100), 3), packet(0, 52, new Description(true)), new byte[0]);
        assertEquals(List.of(MIDDLE), concealed);
    }

    @Property(tries = 300, seed = "1")
    void anyBytesChangeOnlyTheHole(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = Arrays.copyOf(packet(random.nextInt(4), 51, new Description(random.nextBoolean())), 200);
        for (int i = 2; i < bytes.length; i++) {
            bytes[i] = (byte) (random.nextInt() | 1 << random.nextInt(8));
        }
        Picture picture = recover(bytes);
        new Patch().store(picture, 16, 16, 16);
        assertArrayEquals(new byte[picture.luma.length], picture.luma);
        assertArrayEquals(new byte[picture.chroma.length], picture.chroma);
    }

    @Property(tries = 200, seed = "1")
    void aResidualComesWithinItsStep(@ForAll long seed, @ForAll @IntRange(max = 51) int qp) {
        Random random = new Random(seed);
        Patch target = new Patch();
        Patch patch = new Patch();
        List.of(target.luma, target.chroma, patch.luma, patch.chroma).forEach(random::nextBytes);
        int block = random.nextInt(Blocks.ALL);
        int[] levels = new int[16];
        Residual residual = new Residual(kernels.transform());
        residual.quantise(levels, target, patch, block, qp);
        residual.add(patch, block, levels, qp);
        double error = 0;
        for (int i = 0; i < 16; i++) {
            error += Math.pow(
                    Blocks.sample(target, block, i & 3, i >> 2) - Blocks.sample(patch, block, i & 3, i >> 2), 2);
        }
        assertTrue(Math.sqrt(error / 16) < 0.5 + 0.6 * Math.pow(2, (qp - 4) / 6.0));
    }
}
