package quadfield.bench.kernels;

import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import quadfield.kernels.Family;
import quadfield.kernels.Picture;

/**
 * Filters one macroblock in one direction. Filtering flattens the samples until every line passes the
 * thresholds, which is the most work but also the easiest for scalar code's branches.
 */
public class DeblockBenchmark extends KernelBenchmark {
    private static final int THRESHOLDS = 0x2020_2020;

    /** The strengths of the four edges. */
    @Param({"1000", "2020", "4333"})
    public String edges = "";

    private final Picture picture = noise(1);
    private final int luma = picture.lumaAt(16, 16);
    private final int chroma = picture.chromaAt(8, 8);
    private long strengths;

    public DeblockBenchmark() {
        super(Family.DEBLOCK);
    }

    @Setup
    public void prepare() {
        strengths = 0;
        for (int edge = 0; edge < 4; edge++) {
            strengths |= Character.digit(edges.charAt(edge), 10) * 0x1111L << 16 * edge;
        }
        Random random = new Random(1);
        for (byte[] plane : new byte[][] {picture.luma, picture.chroma}) {
            for (int i = 0; i < plane.length; i++) {
                plane[i] = (byte) (120 + random.nextInt(8));
            }
        }
    }

    @Benchmark
    public void lumaVertical() {
        kernels.deblock().lumaVertical(picture.luma, luma, picture.stride, strengths, THRESHOLDS, THRESHOLDS);
    }

    @Benchmark
    public void lumaHorizontal() {
        kernels.deblock().lumaHorizontal(picture.luma, luma, picture.stride, strengths, THRESHOLDS, THRESHOLDS);
    }

    @Benchmark
    public void chromaVertical() {
        kernels.deblock().chromaVertical(picture.chroma, chroma, picture.stride, strengths, THRESHOLDS, THRESHOLDS);
    }

    @Benchmark
    public void chromaHorizontal() {
        kernels.deblock().chromaHorizontal(picture.chroma, chroma, picture.stride, strengths, THRESHOLDS, THRESHOLDS);
    }
}
