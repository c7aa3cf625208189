package quadfield.bench.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import quadfield.codec.h264.encode.EncodedPicture;
import quadfield.codec.h264.encode.MacroblockPolicy;
import quadfield.codec.h264.encode.PictureCoder;
import quadfield.codec.h264.encode.PictureFormat;
import quadfield.codec.h264.encode.PicturePlan;
import quadfield.codec.h264.encode.StreamCoder;
import quadfield.codec.h264.picture.Motion;
import quadfield.conceal.Concealers;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.KernelProvider;
import quadfield.kernels.KernelSet;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;
import quadfield.partition.protect.Choices;

/** Codes a sequence, and loses and conceals each inter macroblock in turn, to see what its loss would cost. */
final class Survey {
    /** Holes this many macroblocks apart are concealed in one pass, since no repair sees another. */
    private static final int SPACING = 3;

    /** The distance between frames in picture order, as the decoder gives it to concealment. */
    private static final int DISTANCE = 2;

    /**
     * A predicted picture.
     *
     * @param drops by how many dB each macroblock's loss would lower the luma PSNR; 0 for an intra one
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Sample(Choices choices, double[] drops) {}

    private final List<Sample> samples = new ArrayList<>();
    private final PictureFormat format;
    private final Concealer concealer;
    private final Kernels kernels = KernelProvider.supplier(KernelSet.PACKED).get();
    private final Picture scratch;
    private Choices previous;

    private Survey(PictureFormat format, String concealment) {
        this.format = format;
        concealer = Concealers.create(concealment);
        scratch = format.newPicture();
        previous = new Choices(format);
    }

    static List<Sample> of(Sequence sequence, int qp, String concealment) {
        PictureFormat format = sequence.format();
        Survey survey = new Survey(format, concealment);
        StreamCoder.Settings settings = new StreamCoder.Settings(qp, 0, Integer.MAX_VALUE, 0, true);
        StreamCoder coder = new StreamCoder(format, settings, () -> survey.kernels, survey::code);
        Picture source = format.newPicture();
        for (byte[] frame : sequence.frames) {
            format.load(source, frame, 0);
            coder.code(source, MacroblockPolicy.NONE);
        }
        return survey.samples;
    }

    private EncodedPicture code(PictureCoder coder, Picture source, PicturePlan plan) {
        Choices choices = new Choices(format);
        EncodedPicture picture = coder.code(source, plan.withPolicy(choices));
        if (!plan.references().isEmpty()) {
            BlockMotion earlier = motion(previous, new boolean[choices.count]);
            var reference =
                    new DamagedPicture.Reference(plan.references().get(0).reconstruction(), DISTANCE, () -> earlier);
            samples.add(new Sample(choices, drops(choices, source, picture.reconstruction(), reference)));
        }
        previous = choices;
        return picture;
    }

    private double[] drops(Choices choices, Picture source, Picture clean, DamagedPicture.Reference reference) {
        double[] errors = new double[choices.count];
        Arrays.setAll(errors, address -> error(choices, address, source, clean));
        double total = Math.max(Arrays.stream(errors).sum(), 1);
        double[] drops = new double[choices.count];
        for (int pass = 0; pass < SPACING * SPACING; pass++) {
            boolean[] lost = new boolean[choices.count];
            for (int i = 0; i < lost.length; i++) {
                lost[i] = !choices.isIntra(i)
                        && i / choices.columns % SPACING * SPACING + i % choices.columns % SPACING == pass;
            }
            System.arraycopy(clean.luma, 0, scratch.luma, 0, clean.luma.length);
            System.arraycopy(clean.chroma, 0, scratch.chroma, 0, clean.chroma.length);
            concealer.conceal(
                    new DamagedPicture(scratch, lost, motion(choices, lost), false, List.of(reference)), kernels);
            for (int i = 0; i < lost.length; i++) {
                if (lost[i]) {
                    drops[i] = 10 * Math.log10(1 + Math.max(error(choices, i, source, scratch) - errors[i], 0) / total);
                }
            }
        }
        return drops;
    }

    private int error(Choices choices, int address, Picture source, Picture picture) {
        int pos = source.lumaAt(choices.x(address), choices.y(address));
        return kernels.distance().ssd(source.luma, pos, source.stride, picture.luma, pos, source.stride, 16, 16);
    }

    private BlockMotion motion(Choices choices, boolean[] lost) {
        BlockMotion motion = new BlockMotion(2 * format.columns(), 2 * format.rows());
        for (int row = 0; row < motion.rows; row++) {
            for (int column = 0; column < motion.columns; column++) {
                int address = row / 2 * choices.columns + column / 2;
                if (!lost[address] && !choices.isIntra(address)) {
                    int vector = choices.vector(address, 8 * (row & 1) + 2 * (column & 1));
                    motion.set(column, row, 0, Motion.x(vector), Motion.y(vector), DISTANCE);
                }
            }
        }
        return motion;
    }
}
