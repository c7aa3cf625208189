package quadfield.codec.h264.reconstruct;

import quadfield.codec.h264.picture.PictureRecord;
import quadfield.kernels.Borders;
import quadfield.kernels.Deblock;

/** Finishes a frame that the encoder has built: deblocks it (H.264 8.7), and fills its borders. */
public final class PictureFilter {
    private final Deblocker deblocker;

    public PictureFilter(Deblock kernel) {
        deblocker = new Deblocker(kernel);
    }

    public void apply(PictureRecord record, Deblock kernel) {
        deblocker.beginPicture(record, kernel);
        for (int row = 0; row < record.macroblocks().grid.rows(); row++) {
            deblocker.filterRow(row);
        }
        Borders.fill(record.frame().picture);
    }
}
