package quadfield.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import quadfield.DecoderOptions;
import quadfield.Frame;
import quadfield.KernelChoice;
import quadfield.VideoReader;

/** Decodes sound streams, which must give neither a warning nor a damaged frame. */
final class Decoded {
    private Decoded() {}

    static String md5(Path file, int threads, KernelChoice kernels) throws IOException {
        List<String> warnings = new ArrayList<>();
        DecoderOptions options = DecoderOptions.defaults()
                .withThreads(threads)
                .withKernels(kernels)
                .withWarningListener(warnings::add);
        MessageDigest digest = digest();
        try (VideoReader reader = VideoReader.open(file, options)) {
            for (Frame frame = reader.read(); frame != null; frame = reader.read()) {
                assertTrue(
                        frame.damage().isClean(),
                        "frame " + frame.number() + ": " + frame.damage().cause());
                digest.update(frame.toYuv());
                frame.close();
            }
        }
        assertEquals(List.of(), warnings);
        return HexFormat.of().formatHex(digest.digest());
    }

    static String md5(byte[] yuv) {
        return HexFormat.of().formatHex(digest().digest(yuv));
    }

    private static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }
}
