package quadfield.codec.h264.encode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import quadfield.kernels.Picture;
import quadfield.testing.Ffmpeg;

/** Synthetic frames that call for every mode, and a record of what an encoder made of them. */
final class Scene {
    final ByteArrayOutputStream stream = new ByteArrayOutputStream();

    private final ByteArrayOutputStream reconstruction = new ByteArrayOutputStream();
    private final long seed;

    Scene(long seed) {
        this.seed = seed;
    }

    /** Patches of waves that drift as one or block by block, of noise, of black and white, and of still ramps. */
    Picture frame(PictureFormat format, int time) {
        byte[] planes = new byte[format.planarBytes()];
        Random noise = new Random(seed + time);
        for (int i = 0; i < planes.length; i++) {
            int x = i % format.width();
            int y = i / format.width();
            int kind = hash(x / 24, y / 24) % 8;
            int drift = kind == 0
                    ? hash(x / 4, y / 4)
                    : kind == 1 ? hash(x / 8, y / 4) : kind == 2 ? hash(x / 8, y / 16) : 1;
            double u = x + time * (drift % 13 - 6) / 4.0;
            double v = y + time * (drift % 11 - 5) / 4.0;
            planes[i] = (byte)
                    switch (kind) {
                        case 4 -> noise.nextInt(256);
                        case 5 -> -noise.nextInt(2);
                        case 6 -> x + y;
                        case 7 -> -(hash(x / 16 + time, y / 16) & 1);
                        default -> (int) (128 + 70 * Math.sin(u / 2 + Math.sin(v / 5)) + 50 * Math.cos(v / 2));
                    };
        }
        Picture picture = format.newPicture();
        format.load(picture, planes, 0);
        return picture;
    }

    private int hash(int x, int y) {
        return (int) ((seed + 7919L * x + 104_729L * y) * 0x9e37_79b9_7f4a_7c15L >>> 40);
    }

    EncodedPicture keep(PictureFormat format, EncodedPicture coded) {
        stream.writeBytes(NalUnits.annexB(coded.units()));
        Picture picture = coded.reconstruction();
        for (int y = 0; y < format.height(); y++) {
            reconstruction.write(picture.luma, picture.lumaAt(0, y), format.width());
        }
        int columns = format.width() / 2;
        for (int plane = 0; plane < 2; plane++) {
            for (int i = 0; i < columns * format.height() / 2; i++) {
                reconstruction.write(picture.chroma[picture.chromaAt(i % columns, i / columns) + plane]);
            }
        }
        return coded;
    }

    void assertFfmpegAgrees() throws IOException {
        Path file = Files.write(Files.createTempFile("scene", ".264"), stream.toByteArray());
        try {
            byte[] decoded =
                    Ffmpeg.run("-xerror -err_detect explode -f h264 -i", file, "-fps_mode passthrough -f rawvideo -");
            assertArrayEquals(reconstruction.toByteArray(), decoded);
        } finally {
            Files.delete(file);
        }
    }
}
