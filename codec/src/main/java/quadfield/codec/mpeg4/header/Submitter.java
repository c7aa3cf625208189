package quadfield.codec.mpeg4.header;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.codec.DecodedFrame;
import quadfield.codec.FrameInfo;
import quadfield.codec.HeaderStage;
import quadfield.codec.PictureSink;
import quadfield.codec.StreamException;
import quadfield.codec.mpeg4.picture.VopRecord;
import quadfield.codec.mpeg4.syntax.Layer;

/** Allocates frames, keeps the references, and hands pictures to the pipeline and to the display. */
final class Submitter {
    private static final int MAX_MACROBLOCKS = 139_264;

    /** One to predict from, and one more for concealment to follow motion through. */
    private static final int REFERENCES = 2;

    private final PictureSink<VopRecord> sink;
    private final boolean allFrames;
    private final boolean postFilter;
    private final List<DecodedFrame> references = new ArrayList<>();

    Submitter(PictureSink<VopRecord> sink, boolean allFrames, boolean postFilter) {
        this.sink = sink;
        this.allFrames = allFrames;
        this.postFilter = postFilter;
    }

    /**
     * Decodes and shows a picture of a span, unless it has nothing to be predicted from.
     *
     * @param damage what is already known to be wrong with it
     * @param reference whether the next picture is predicted from it
     */
    void submit(Span span, Vop vop, int rounding, long timestamp, @Nullable String damage, boolean reference) {
        Layer layer = span.layer();
        if (layer.macroblocks() > MAX_MACROBLOCKS) {
            throw new StreamException(
                    StreamException.Reason.LIMIT,
                    "pictures of " + layer.format().width() + "x"
                            + layer.format().height() + " are larger than the limit of 139,264 macroblocks");
        }
        if (!references.isEmpty() && !fits(references.get(0), layer)) {
            clear();
        }
        boolean intra = vop.isIntra();
        if (references.isEmpty() && !intra) {
            if (!allFrames || vop.packets().isEmpty()) {
                sink.skipped();
                return;
            }
            DecodedFrame blank = allocate(layer, false, HeaderStage.NO_TIMESTAMP);
            send(span, Vop.LOST, 0, "the picture is lost", blank, blank);
            keep(blank);
        }
        DecodedFrame frame = allocate(layer, intra, timestamp);
        DecodedFrame shown = postFilter ? allocate(layer, intra, timestamp) : frame;
        if (!postFilter) {
            frame.hold();
        }
        send(span, vop, rounding, damage, frame, shown);
        sink.display(shown);
        if (reference) {
            keep(frame);
        } else {
            frame.release();
        }
    }

    /** Lets go of the references. */
    void clear() {
        for (DecodedFrame reference : references) {
            reference.release();
        }
        references.clear();
    }

    private void send(
            Span span, Vop vop, int rounding, @Nullable String damage, DecodedFrame frame, DecodedFrame shown) {
        VopRecord record = sink.claim();
        record.setData(span.data, vop.packets().isEmpty() ? 0 : span.length);
        record.begin(span.layer(), frame, shown, references);
        record.packets.addAll(vop.packets());
        record.encoder = span.encoder;
        record.intra = vop.isIntra();
        record.rounding = rounding;
        record.damage = damage;
        sink.submit();
    }

    private DecodedFrame allocate(Layer layer, boolean intra, long timestamp) {
        DecodedFrame frame = sink.allocate(16 * layer.columns(), 16 * layer.rows());
        frame.describe(new FrameInfo(layer.format(), timestamp, intra ? 'I' : 'P', intra, FrameInfo.Scan.PROGRESSIVE));
        return frame;
    }

    private void keep(DecodedFrame frame) {
        references.add(0, frame);
        if (references.size() > REFERENCES) {
            references.remove(REFERENCES).release();
        }
    }

    private static boolean fits(DecodedFrame frame, Layer layer) {
        return frame.picture.width == 16 * layer.columns() && frame.picture.height == 16 * layer.rows();
    }
}
