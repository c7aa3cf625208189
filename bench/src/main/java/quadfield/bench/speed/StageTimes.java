package quadfield.bench.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import quadfield.bench.speed.ScalingModel.Job;
import quadfield.codec.DecodedFrame;
import quadfield.codec.h264.H264Codec;
import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.MotionField;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.picture.Slice;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.conceal.Concealers;
import quadfield.kernels.KernelProvider;
import quadfield.kernels.KernelSet;

/** Measures, on one thread, what each picture of a progressive stream costs in each stage and which others it waits for. */
final class StageTimes {
    private static final double WARM_UP_SECONDS = 4;

    /** Rows beyond the vectors' reach: the block, the rows that deblocking holds back, and a sleeper's head start. */
    private static final int TRAILING_ROWS = 16 + 24 + 64;

    private final Consumer<PictureRecord> entropy = new H264Codec().newEntropyStage();
    private final Consumer<PictureRecord> pixels =
            new H264Codec().newPixelStage(KernelProvider.supplier(KernelSet.AUTO), Concealers.create("copy"));
    private final IdentityHashMap<DecodedFrame, Integer> numbers = new IdentityHashMap<>();
    private final List<Job> jobs = new ArrayList<>();
    private long last;

    private StageTimes() {}

    static List<Job> of(Path clip) throws IOException {
        StageTimes times = new StageTimes();
        DirectSink sink = new DirectSink(false, times::measure);
        long start = System.nanoTime();
        do {
            times.jobs.clear();
            times.last = System.nanoTime();
            sink.read(clip);
        } while (System.nanoTime() - start < WARM_UP_SECONDS * 1e9);
        return times.jobs;
    }

    private void measure(PictureRecord record) {
        double headerSeconds = lap();
        entropy.accept(record);
        double entropySeconds = lap();
        pixels.accept(record);
        double pixelSeconds = lap();

        List<Integer> references = new ArrayList<>();
        for (int slots = record.usedSlots; slots != 0; slots &= slots - 1) {
            references.add(back(record, Integer.numberOfTrailingZeros(slots)));
        }
        Slice first = record.slices.get(0);
        int colocated =
                first.header.type() == SliceHeader.B ? back(record, References.slot(first.lists[Slice.LIST_SIZE])) : 0;
        double lag = (double) (reach(record.motion()) + TRAILING_ROWS) / record.frame().picture.height;
        numbers.put(record.frame(), jobs.size());
        jobs.add(new Job(headerSeconds, entropySeconds, pixelSeconds, colocated, references, lag));
        lap();
    }

    private double lap() {
        long before = last;
        last = System.nanoTime();
        return (last - before) / 1e9;
    }

    private int back(PictureRecord record, int slot) {
        return jobs.size() - numbers.getOrDefault(record.references.frame(slot), 0);
    }

    /** How many rows the picture's longest downward vector spans. */
    private static int reach(MotionField motion) {
        Grid grid = motion.grid;
        int reach = 0;
        for (int i = 0; i < 32 * grid.columns() * grid.rows(); i++) {
            int cell = grid.cell((i >> 5) % grid.columns(), (i >> 5) / grid.columns());
            reach = Math.max(reach, Motion.y(motion.get(cell, i & 15, i >> 4 & 1)) >> 2);
        }
        return reach;
    }
}
