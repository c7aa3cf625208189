package quadfield.bench.speed;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jcodec.codecs.h264.BufferH264ES;
import org.jcodec.codecs.h264.H264Decoder;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Packet;
import org.jcodec.common.model.Picture;
import org.jcodec.common.model.Size;

/** Times JCodec in this JVM. It decodes one picture at a time, so it has one figure whatever the cores. */
final class JCodecPeer {
    private static final double WARM_UP_SECONDS = 2;
    private static final double SECONDS = 2;

    private JCodecPeer() {}

    /** Frames a second over complete passes, after a warm-up. */
    static double fps(Path clip) throws IOException {
        List<ByteBuffer> pictures = new ArrayList<>();
        BufferH264ES stream = new BufferH264ES(ByteBuffer.wrap(Files.readAllBytes(clip)));
        for (Packet packet = stream.nextFrame(); packet != null; packet = stream.nextFrame()) {
            pictures.add(packet.getData());
        }
        H264Decoder decoder = new H264Decoder();
        Size size = decoder.getCodecMeta(copy(pictures.get(0))).getSize();
        byte[][] target = Picture.create(size.getWidth() + 16, size.getHeight() + 16, ColorSpace.YUV420)
                .getData();
        long start = System.nanoTime();
        for (int i = 0; since(start) < WARM_UP_SECONDS; i++) {
            decoder.decodeFrame(copy(pictures.get(i % pictures.size())), target);
        }
        start = System.nanoTime();
        int frames = 0;
        while (since(start) < SECONDS) {
            for (ByteBuffer picture : pictures) {
                decoder.decodeFrame(copy(picture), target);
            }
            frames += pictures.size();
        }
        return frames / since(start);
    }

    /** JCodec unescapes its input in place. */
    private static ByteBuffer copy(ByteBuffer data) {
        return ByteBuffer.allocate(data.remaining()).put(data.duplicate()).flip();
    }

    private static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
