package quadfield;

import java.util.function.Supplier;
import quadfield.conceal.Concealers;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.KernelProvider;
import quadfield.kernels.Kernels;
import quadfield.partition.protect.Recovery;
import quadfield.partition.quadro.QuadroCodec;
import quadfield.pipeline.PixelTools;

/** The kernels and the concealment that the options ask for. */
record Toolbox(DecoderOptions options) implements PixelTools {
    @Override
    public Supplier<Kernels> newKernels() {
        return KernelProvider.supplier(options.kernels().set());
    }

    @Override
    public Concealer newConcealer() {
        Concealment own = options.concealment();
        // The published quadro-field repair has nothing to say about other streams.
        String name = options.concealmentName().equals(QuadroCodec.BASIC) ? "copy" : options.concealmentName();
        return new Recovery(own == null ? Concealers.create(name) : new Adapter(own, Concealers.create("copy")));
    }

    /** Copies into the holes first, so that no output depends on what a pooled buffer held. */
    private record Adapter(Concealment method, Concealer copy) implements Concealer {
        @Override
        public void conceal(DamagedPicture damaged, Kernels kernels) {
            copy.conceal(damaged, kernels);
            Lease lease = new Lease();
            try {
                method.conceal(new LossyPicture(damaged, lease));
            } finally {
                lease.end();
            }
        }
    }
}
