package quadfield.kernels.inter;

/** A kernel with the parameters of {@link quadfield.kernels.Weighting#blend}, which are set before it runs. */
public abstract class WeightedKernel extends BlockKernel {
    protected int logWd;
    protected int dstWeights;
    protected int srcWeights;
    protected int offsets;

    protected WeightedKernel(int stripWidth) {
        super(stripWidth);
    }

    final void set(int logWd, int dstWeights, int srcWeights, int offsets) {
        this.logWd = logWd;
        this.dstWeights = dstWeights;
        this.srcWeights = srcWeights;
        this.offsets = offsets;
    }
}
