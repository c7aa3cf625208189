package quadfield.bench.experiment;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import quadfield.DecoderOptions;
import quadfield.EncoderOptions;
import quadfield.Frame;
import quadfield.LossyChannel;
import quadfield.QuadroStructure;
import quadfield.Quality;
import quadfield.VideoReader;

/** One sequence's streams for the {@code quadro} command, and what a receiver makes of them. */
final class QuadroClip {
    static final int KEY_INTERVAL = 30;

    private static final int QP = 28;
    private static final int PACKET_BYTES = 1200;
    private static final DecoderOptions ONE_THREAD = DecoderOptions.defaults().withThreads(1);

    final Sequence sequence;

    private final Map<String, byte[]> streams = new HashMap<>();

    QuadroClip(Sequence sequence) {
        this.sequence = sequence;
    }

    private static EncoderOptions options(int qp) {
        return EncoderOptions.defaults()
                .withQp(qp)
                .withKeyInterval(KEY_INTERVAL)
                .withPacketSize(PACKET_BYTES);
    }

    byte[] quadro(QuadroStructure structure) {
        return streams.computeIfAbsent(
                structure.name(), unused -> sequence.encode(options(QP).withQuadro(structure)));
    }

    byte[] plain() {
        return plain(QP);
    }

    private byte[] plain(int qp) {
        return streams.computeIfAbsent("plain " + qp, unused -> sequence.encode(options(qp)));
    }

    /** The plain stream at the QP that brings its length nearest to SPQFC's. */
    byte[] rival() {
        int budget = quadro(QuadroStructure.SPQFC).length;
        int qp = QP;
        int step = plain().length < budget ? -1 : 1;
        while (qp % 51 != 0 && Math.abs(plain(qp + step).length - budget) < Math.abs(plain(qp).length - budget)) {
            qp += step;
        }
        return plain(qp);
    }

    static byte[] transmit(byte[] stream, LossyChannel channel) throws IOException {
        ByteArrayOutputStream arrived = new ByteArrayOutputStream();
        channel.transmit(new ByteArrayInputStream(stream), ONE_THREAD, arrived);
        return arrived.toByteArray();
    }

    /** The PSNR of one SPQFC frame that loses the fields of a mask. */
    double withoutFields(int frame, int pattern, String concealment) throws IOException {
        StringBuilder trace = new StringBuilder();
        for (int picture = 0; picture < 4 * sequence.frames.size(); picture++) {
            trace.append(picture / 4 == frame ? pattern >> picture % 4 & 1 : 0);
        }
        LossyChannel channel = LossyChannel.perfect()
                .withWholePictures(true)
                .withTrace(new ByteArrayInputStream(trace.toString().getBytes(US_ASCII)));
        return psnr(transmit(quadro(QuadroStructure.SPQFC), channel), concealment, frame, frame + 1);
    }

    double psnr(byte[] stream) throws IOException {
        return psnr(stream, "auto", 0, sequence.frames.size());
    }

    /** The mean of some frames' luma PSNR. In place of frames lost at the end, the one before stays. */
    private double psnr(byte[] stream, String concealment, int from, int to) throws IOException {
        byte[] shown = new byte[sequence.frames.get(0).length];
        double sum = 0;
        try (VideoReader video =
                VideoReader.open(new ByteArrayInputStream(stream), ONE_THREAD.withConcealment(concealment))) {
            for (int index = 0; index < to; index++) {
                try (Frame frame = video.read()) {
                    shown = frame == null ? shown : frame.toYuv();
                }
                if (index >= from) {
                    sum += Quality.of(sequence.frames.get(index), shown, sequence.width, sequence.height)
                            .psnr(Quality.Part.Y);
                }
            }
        }
        return sum / (to - from);
    }
}
