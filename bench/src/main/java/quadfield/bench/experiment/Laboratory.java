package quadfield.bench.experiment;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.ObjIntConsumer;
import quadfield.DecoderOptions;
import quadfield.Frame;
import quadfield.VideoReader;
import quadfield.bench.experiment.Trial.Match;
import quadfield.bench.experiment.Trial.Outcome;
import quadfield.codec.h264.encode.PicturePlan;

/** Runs the trials of one sequence, from any threads. Trials that come to the same stream or the same transmission share it. */
final class Laboratory {
    private static final Scheme PLAIN = Scheme.parse("plain");

    /** About how many steps of QP halve a stream. */
    private static final double HALVING = 5;

    final Sequence sequence;

    private final Sweep sweep;
    private final Map<List<Object>, FutureTask<byte[]>> streams = new ConcurrentHashMap<>();
    private final Map<List<Object>, FutureTask<Double>> scores = new ConcurrentHashMap<>();

    Laboratory(Sequence sequence, Sweep sweep) {
        this.sequence = sequence;
        this.sweep = sweep;
    }

    Outcome measure(Trial trial) throws IOException, InterruptedException {
        int qp = codedQp(trial);
        String concealment = trial.loss().signum() == 0 ? "" : trial.concealment();
        double psnr =
                once(scores, List.of(trial.scheme(), qp, concealment, trial.loss(), trial.seed()), () -> psnr(trial));
        return new Outcome(qp, stream(trial.scheme(), qp).length * sequence.rate / sequence.frames.size() / 125, psnr);
    }

    private double psnr(Trial trial) throws IOException, InterruptedException {
        int samples = sequence.width * sequence.height;
        long[] error = {0};
        receive(trial, Sweep.decoding(trial), sequence.frames.size(), (frame, index) -> {
            error[0] += squaredError(frame, sequence.frames.get(index), samples);
        });
        return 10 * Math.log10(255.0 * 255 * samples * sequence.frames.size() / (double) Math.max(error[0], 1));
    }

    private static long squaredError(byte[] a, byte[] b, int samples) {
        long sum = 0;
        for (int i = 0; i < samples; i++) {
            int difference = (a[i] & 0xff) - (b[i] & 0xff);
            sum += (long) difference * difference;
        }
        return sum;
    }

    /** Shows the first frames as a receiver gets them. Nothing reveals that the last frames were lost, so the one before stays. */
    void receive(Trial trial, DecoderOptions options, int count, ObjIntConsumer<byte[]> viewer)
            throws IOException, InterruptedException {
        ByteArrayOutputStream arrived = new ByteArrayOutputStream();
        sweep.channel(trial)
                .transmit(new ByteArrayInputStream(stream(trial.scheme(), codedQp(trial))), options, arrived);
        byte[] shown = new byte[sequence.frames.get(0).length];
        try (VideoReader video = VideoReader.open(new ByteArrayInputStream(arrived.toByteArray()), options)) {
            for (int index = 0; index < count; index++) {
                try (Frame frame = video.read()) {
                    if (frame != null) {
                        frame.toYuv(shown, 0);
                    }
                }
                viewer.accept(shown, index);
            }
        }
    }

    private int codedQp(Trial trial) throws IOException, InterruptedException {
        Scheme scheme = trial.scheme();
        if (trial.match() == Match.QP || scheme.name().equals(PLAIN.name())) {
            return trial.qp();
        }
        int budget = stream(PLAIN, trial.qp()).length;
        double excess = Math.log((double) stream(scheme, trial.qp()).length / budget) / Math.log(2);
        int qp = (int) Math.max(0, Math.min(trial.qp() + Math.ceil(HALVING * excess), PicturePlan.MAX_QP));
        while (qp < PicturePlan.MAX_QP && stream(scheme, qp).length > budget) {
            qp++;
        }
        while (qp > 0 && stream(scheme, qp - 1).length <= budget) {
            qp--;
        }
        return qp;
    }

    private byte[] stream(Scheme scheme, int qp) throws IOException, InterruptedException {
        return once(streams, List.of(scheme.name(), qp), () -> {
            try {
                return sequence.encode(sweep.encoding(scheme, qp));
            } catch (IllegalArgumentException e) {
                throw new IOException(sequence.name + ", " + scheme.name() + ": " + e.getMessage(), e);
            }
        });
    }

    private static <T> T once(Map<List<Object>, FutureTask<T>> known, List<Object> key, Callable<T> work)
            throws IOException, InterruptedException {
        FutureTask<T> task = known.computeIfAbsent(key, unused -> new FutureTask<>(work));
        // Does nothing if another thread has begun.
        task.run();
        return await(task);
    }

    /** Waits for a result, and throws what its task threw. */
    static <T> T await(Future<T> future) throws IOException, InterruptedException {
        try {
            return future.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e.getCause());
        }
    }
}
