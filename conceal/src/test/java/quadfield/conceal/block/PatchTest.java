package quadfield.conceal.block;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import quadfield.kernels.Borders;
import quadfield.kernels.Interpolation;
import quadfield.kernels.KernelProvider;
import quadfield.kernels.KernelSet;
import quadfield.kernels.Picture;

class PatchTest {
    private final Interpolation kernel =
            KernelProvider.supplier(KernelSet.SCALAR).get().interpolation();

    @Property(tries = 500, seed = "1")
    void predictsAsIfTheReferenceWentOnForEver(
            @ForAll @IntRange(min = -300, max = 300) int vx, @ForAll @IntRange(min = -300, max = 300) int vy) {
        Picture reference = new Picture(32, 32);
        Random random = new Random(1);
        random.nextBytes(reference.luma);
        random.nextBytes(reference.chroma);
        Borders.fill(reference);
        Patch patch = new Patch();
        patch.predict(kernel, reference, 16, 0, 16, vx, vy);

        Patch expected = new Patch();
        byte[] area = new byte[64 * 24];
        int stride = reference.stride;
        int left = 16 + (vx >> 2) - 2;
        Borders.fetch(
                area, 0, 64, reference.luma, reference.lumaAt(0, 0), stride, 32, 32, left, (vy >> 2) - 2, 21, 21, 1);
        kernel.luma(expected.luma, 0, 16, area, 2 * 64 + 2, 64, 16, 16, vx & 3, vy & 3);
        Borders.fetch(
                area,
                0,
                64,
                reference.chroma,
                reference.chromaAt(0, 0),
                stride,
                16,
                16,
                8 + (vx >> 3),
                vy >> 3,
                9,
                9,
                2);
        kernel.chroma(expected.chroma, 0, 16, area, 0, 64, 16, 8, vx & 7, vy & 7);
        assertArrayEquals(expected.luma, patch.luma);
        assertArrayEquals(expected.chroma, patch.chroma);
    }
}
