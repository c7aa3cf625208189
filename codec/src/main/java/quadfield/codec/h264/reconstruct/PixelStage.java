package quadfield.codec.h264.reconstruct;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;
import quadfield.codec.Progress;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.syntax.Structure;
import quadfield.kernels.Borders;
import quadfield.kernels.Concealer;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/**
 * Turns a parsed picture into samples, row by row, and publishes each row as it becomes final.
 *
 * <p>Deblocking trails by one row. The samples are then still in cache, and intra prediction finds
 * its neighbours unfiltered without any copy of them.
 */
public final class PixelStage implements Consumer<PictureRecord> {
    /** The luma rows at the foot of a deblocked row that the next row's filter may yet change, rounded up. */
    private static final int UNSETTLED_ROWS = 8;

    private final Supplier<Kernels> kernelSupply;
    private final MacroblockBuilder builder;
    private final Deblocker deblocker;
    private final Repair repair;
    private final ReadAhead readAhead = new ReadAhead();

    public PixelStage(Supplier<Kernels> kernelSupply, Concealer concealer) {
        this.kernelSupply = kernelSupply;
        Kernels kernels = kernelSupply.get();
        builder = new MacroblockBuilder(kernels);
        deblocker = new Deblocker(kernels.deblock());
        repair = new Repair(concealer);
    }

    @Override
    public void accept(PictureRecord record) {
        Kernels kernels = kernelSupply.get();
        boolean whole = record.damage == null && !record.hasHoles;
        int finished = build(record, kernels, whole);
        if (!whole) {
            repair.apply(record, kernels);
        }
        fillBorders(record, finished, record.frame().picture.height);
        record.publish(Progress.DONE);
    }

    /** Builds and deblocks what arrived, and leaves the holes, the borders and the publishing to the caller. */
    public void draft(PictureRecord record) {
        build(record, kernelSupply.get(), false);
    }

    /** Returns how many luma rows it published, which it does only for a whole picture. */
    private int build(PictureRecord record, Kernels kernels, boolean whole) {
        Repair.traceDamage(record);
        if (!record.sps().hasChroma()) {
            fillGreyChroma(record);
        }
        builder.beginPicture(record, kernels);
        deblocker.beginPicture(record, kernels.deblock());
        int rows = record.macroblocks().grid.rows();
        int step = record.isMbaff() ? 2 : 1;
        int finished = 0;
        builder.buildRow(0);
        for (int row = step; row < rows; row += step) {
            readAhead.before(record, row, step);
            builder.buildRow(row);
            deblocker.filterRow(row - step);
            if (whole) {
                int settled = (16 * row - UNSETTLED_ROWS) * (record.isField() ? 2 : 1);
                fillBorders(record, finished, settled);
                record.publish(settled);
                finished = settled;
            }
        }
        deblocker.filterRow(rows - step);
        return finished;
    }

    private static void fillGreyChroma(PictureRecord record) {
        Picture picture = record.frame().picture;
        for (int y = Structure.parity(record.structure); y < picture.height / 2; y += record.isField() ? 2 : 1) {
            Arrays.fill(picture.chroma, picture.chromaAt(0, y), picture.chromaAt(picture.width / 2, y), (byte) 128);
        }
    }

    private static void fillBorders(PictureRecord record, int fromRow, int toRow) {
        Picture picture = record.frame().picture;
        int parity = Structure.parity(record.structure);
        int step = record.isField() ? 2 : 1;
        Borders.fill(picture, fromRow + parity, toRow, step);
        Borders.fillChroma(picture, fromRow / 2 + parity, toRow / 2, step);
    }
}
