package quadfield.codec.h264.encode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import quadfield.codec.bits.BitReader;
import quadfield.codec.h264.picture.FrameMotion;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.reconstruct.PictureFilter;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.Structure;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/**
 * Codes pictures as H.264 Constrained Baseline, each as its {@link PicturePlan} says. The result depends
 * on the source and the plan alone, so a picture can be coded on trial, released, and coded again. One
 * thread at a time may use a coder.
 */
public final class PictureCoder {
    /** The shortest limit on a slice that any macroblock can be made to meet. */
    public static final int MIN_SLICE_BYTES = 100;

    /** How much coarser a macroblock is tried when it overfills a slice on its own. */
    private static final int QP_RETREAT = 3;

    private final PictureFormat format;
    private final Supplier<Kernels> kernels;
    private final HeaderWriter headers;
    private final Workspace work;
    private final Reconstructor reconstructor;
    private final ModeDecision decision;
    private final SliceWriter slices;
    private final PictureFilter filter;
    private final PictureRecord record = new PictureRecord();

    /** The deblocker reads only the slices' headers. */
    private final BitReader noData = new BitReader().reset(new byte[BitReader.PADDING + 1], 0, 0);

    private final ArrayDeque<EncodedPicture> spares = new ArrayDeque<>();

    /**
     * Creates a coder for one sequence.
     *
     * @param sliceBytes the longest NAL unit of a slice, or 0 for one slice in each picture
     */
    public PictureCoder(SequencePlan sequence, int sliceBytes, Supplier<Kernels> kernels) {
        if (sliceBytes != 0 && sliceBytes < MIN_SLICE_BYTES) {
            throw new IllegalArgumentException("a slice needs at least " + MIN_SLICE_BYTES + " bytes");
        }
        this.kernels = kernels;
        format = sequence.format();
        headers = new HeaderWriter(sequence);
        work = new Workspace(format, headers.level, kernels.get());
        MacroblockWriter writer = new MacroblockWriter(work);
        reconstructor = new Reconstructor(work);
        decision = new ModeDecision(work, writer, reconstructor);
        slices = new SliceWriter(headers, writer, sliceBytes);
        filter = new PictureFilter(work.kernels.deblock());
    }

    /** The SPS and the PPS, for {@link PicturePlan#unitsBefore}. */
    public List<byte[]> parameterSets() {
        return headers.parameterSets.stream().map(byte[]::clone).toList();
    }

    /** Codes a {@link PictureFormat#newPicture}, whose borders do not matter. */
    public EncodedPicture code(Picture source, PicturePlan plan) {
        if (source.width != 16 * format.columns() || source.height != 16 * format.rows()) {
            throw new IllegalArgumentException("the picture is not of the sequence's size");
        }
        EncodedPicture picture = spares.isEmpty() ? new EncodedPicture(format, spares::push) : spares.pop();
        List<byte[]> units = new ArrayList<>(plan.unitsBefore());
        picture.begin(plan, units);
        begin(source, plan, picture);
        for (int address = 0; address < picture.vectors.length; ) {
            address = codeSlice(plan, picture, address);
            units.add(slices.finish());
        }
        filter.apply(record, work.kernels.deblock());
        record.release();
        return picture;
    }

    private void begin(Picture source, PicturePlan plan, EncodedPicture picture) {
        work.kernels = kernels.get();
        work.source = source;
        work.target = picture.reconstruction();
        work.references = plan.references();
        for (EncodedPicture reference : plan.references()) {
            reference.halfSamples.prepare(work.kernels.interpolation());
        }
        FrameMotion.attachTo(picture.frame, false);
        record.begin(headers.parsed.sps(0), picture.frame, Structure.FRAME, 0, 0);
        work.context.beginPicture(record.macroblocks(), record.motion());
    }

    /** Fills a slice, and returns the address after it. A macroblock that is too long for any slice gets a coarser one to itself. */
    private int codeSlice(PicturePlan plan, EncodedPicture picture, int first) {
        for (int qp = plan.qp(); ; qp = Math.min(qp + QP_RETREAT, PicturePlan.MAX_QP)) {
            SliceHeader header = slices.begin(plan, first, qp);
            work.beginSlice(record.slices.count() + 1, header);
            int end = qp == plan.qp() ? picture.vectors.length : first + 1;
            int address = first;
            while (address < end
                    && codeMacroblock(plan, picture, address, address == first && qp == PicturePlan.MAX_QP)) {
                address++;
            }
            if (address > first) {
                record.slices.add(header, noData);
                return address;
            }
        }
    }

    /** Returns whether it fitted the slice. */
    private boolean codeMacroblock(PicturePlan plan, EncodedPicture picture, int address, boolean forced) {
        work.moveTo(address);
        Macroblock mb = decision.choose(plan.policy());
        if (!slices.add(mb, forced)) {
            return false;
        }
        reconstructor.commit(mb, record.macroblocks());
        picture.vectors[address] = mb.vector(0);
        plan.policy().coded(mb, record.slices.count());
        return true;
    }
}
