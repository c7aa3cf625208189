package quadfield.mpeg4;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import quadfield.DecoderOptions;
import quadfield.InvalidVideoException;
import quadfield.KernelChoice;
import quadfield.UnsupportedVideoException;
import quadfield.VideoLimitException;
import quadfield.VideoReader;
import quadfield.codec.mpeg4.syntax.Layer.Layout;

/** 10,000 seeded mutations: none hangs, none throws an undocumented exception, and the output does not depend on how it is made. */
class MutationTest {
    private static final int MUTATIONS = Integer.getInteger("quadfield.mutations", 10_000) / Layout.values().length;
    private static final int COMPARE_EVERY = 25;

    @ParameterizedTest
    @EnumSource
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void damagedStreamsDecodeOrAreRefused(Layout layout) throws IOException {
        Random random = new Random(layout.name().hashCode());
        DecoderOptions options = Clip.ONE_THREAD.withConcealment("copy").withKernels(KernelChoice.PACKED);
        byte[] stream = {};
        int decoded = 0;
        for (int i = 0; i < MUTATIONS; i++) {
            stream = i % 100 == 0 ? original(layout, random) : stream;
            byte[] mutant = mutate(stream, random);
            options = options.withAllFrames(random.nextBoolean()).withPostFilter(random.nextInt(8) == 0);
            Clip clip = decode(mutant, options);
            decoded += clip.frames.isEmpty() ? 0 : 1;
            if (i % COMPARE_EVERY == 0) {
                Clip other = decode(mutant, options.withThreads(3).withKernels(KernelChoice.SCALAR));
                assertArrayEquals(clip.yuv(), other.yuv(), "mutation " + i);
            }
        }
        assertTrue(decoded > MUTATIONS / 2, decoded + " gave frames");
    }

    private static byte[] original(Layout layout, Random random) {
        StreamBuilder builder = new StreamBuilder(layout, random.nextLong());
        boolean shortHeader = layout == Layout.SHORT_HEADER;
        builder.width = shortHeader ? 128 : random.nextInt(1, 65);
        builder.height = shortHeader ? 96 : random.nextInt(1, 49);
        builder.packetLength = shortHeader ? 16 : random.nextInt(1, 7);
        builder.extensions = random.nextBoolean();
        builder.matrices = random.nextBoolean();
        builder.version2 = random.nextBoolean();
        builder.dcThresholdCode = shortHeader ? 0 : random.nextInt(3);
        builder.userData = random.nextBoolean() ? "XviD0009" : "";
        return builder.build(shortHeader ? "IPP" : "IPPPPIP");
    }

    private static byte[] mutate(byte[] stream, Random random) {
        byte[] mutant = stream.clone();
        for (int edits = 1 << random.nextInt(4); edits > 0; edits--) {
            int at = random.nextInt(random.nextInt(8) == 0 ? Math.min(32, mutant.length) : mutant.length);
            int from = random.nextInt(mutant.length);
            int length = Math.min(1 << random.nextInt(9), mutant.length - Math.max(at, from));
            switch (random.nextInt(12)) {
                case 0 -> Arrays.fill(mutant, at, at + length, (byte) -random.nextInt(2));
                case 1, 2 -> System.arraycopy(mutant, from, mutant, at, length);
                case 3 -> {
                    System.arraycopy(mutant, at + length, mutant, at, mutant.length - at - length);
                    mutant = Arrays.copyOf(mutant, Math.max(1, mutant.length - length));
                }
                case 4 -> {
                    byte[] code = {0, 0, (byte) (1 << random.nextInt(8)), (byte) (0xb0 + random.nextInt(8))};
                    System.arraycopy(code, 0, mutant, at, Math.min(length, code.length));
                }
                default -> mutant[at] ^= (byte) (1 << random.nextInt(8));
            }
        }
        return mutant;
    }

    private static Clip decode(byte[] stream, DecoderOptions options) throws IOException {
        Clip clip = new Clip();
        try {
            clip.read(VideoReader.open(new ByteArrayInputStream(stream), options));
        } catch (InvalidVideoException | UnsupportedVideoException | VideoLimitException e) {
            // Documented. A fault inside the decoder is a plain VideoException, which fails the test.
        }
        return clip;
    }
}
