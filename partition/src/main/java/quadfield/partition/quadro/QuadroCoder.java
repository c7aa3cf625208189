package quadfield.partition.quadro;

import static quadfield.kernels.Polyphase.FIELDS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import quadfield.codec.h264.encode.EncodedPicture;
import quadfield.codec.h264.encode.FrameCoder;
import quadfield.codec.h264.encode.NalUnits;
import quadfield.codec.h264.encode.PictureCoder;
import quadfield.codec.h264.encode.PictureFormat;
import quadfield.codec.h264.encode.PicturePlan;
import quadfield.codec.h264.encode.RateControl;
import quadfield.codec.h264.encode.SequencePlan;
import quadfield.codec.h264.encode.StreamCoder;
import quadfield.kernels.Borders;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;
import quadfield.kernels.Polyphase;

/** Plans a quadro-field stream: four quarter-size pictures to a frame, and a refresh at each key-frame interval. */
public final class QuadroCoder implements FrameCoder {
    private static final int FRAME_NUM_BITS = 12;

    /** Keeps every order count, with the signature added, within an int. */
    private static final int MAX_KEY_INTERVAL = 1 << 26;

    /** Nothing inherits from a field that is no reference, so its bits are the worst spent. */
    private static final int LEAF_QP_OFFSET = 5;

    private final PictureFormat format;
    private final Layout layout;
    private final PictureCoder coder;
    private final RateControl rate;
    private final int keyInterval;
    private final Picture field;

    /** The pictures of the last frame and of this one, oldest first. */
    private final List<EncodedPicture> recent = new ArrayList<>();

    private int sinceKey;
    private int frames;

    /** Creates a coder for frames of a format. */
    public QuadroCoder(PictureFormat format, Layout layout, StreamCoder.Settings settings, Supplier<Kernels> kernels) {
        this.format = format;
        this.layout = layout;
        PictureFormat fields = fieldsOf(format);
        Signature signature = new Signature(layout, format.width() % 4 != 0, format.height() % 4 != 0);
        SequencePlan sequence = new SequencePlan(
                fields,
                layout.window,
                FRAME_NUM_BITS,
                signature.order(),
                settings.constrainedIntra(),
                settings.bitRate());
        coder = new PictureCoder(sequence, settings.sliceBytes(), kernels);
        rate = settings.newRateControl(format);
        keyInterval = Math.min(settings.keyInterval(), MAX_KEY_INTERVAL);
        field = fields.newPicture();
    }

    /** The rate is always stated, or a muxer would take the usual 25 a second for that of the fields. */
    private static PictureFormat fieldsOf(PictureFormat frames) {
        boolean timed = frames.rateNumerator() > 0;
        return new PictureFormat(
                (frames.width() + 2) / 4 * 2,
                (frames.height() + 2) / 4 * 2,
                FIELDS * (timed ? frames.rateNumerator() : (long) frames.rate()),
                timed ? frames.rateDenominator() : 1,
                frames.aspectWidth(),
                frames.aspectHeight(),
                frames.matrix(),
                frames.fullRange(),
                frames.chromaLocation());
    }

    @Override
    public List<byte[]> code(Picture source) {
        boolean key = sinceKey == 0;
        while (recent.size() > (key ? 0 : FIELDS)) {
            recent.remove(0).release();
        }
        Borders.fill(source);
        List<byte[]> units = new ArrayList<>();
        for (int index = 0; index < FIELDS; index++) {
            Polyphase.split(field, source, index);
            EncodedPicture picture = coder.code(field, plan(index, rate.qp(key)));
            recent.add(picture);
            units.addAll(picture.units());
        }
        rate.spent(key, 8L * NalUnits.annexBLength(units));
        sinceKey = (sinceKey + 1) % keyInterval;
        frames = (frames + 1) % Announcement.FRAMES;
        return units;
    }

    private PicturePlan plan(int index, int qp) {
        int position = FIELDS * sinceKey + index;
        if (position == 0) {
            List<byte[]> units = new ArrayList<>(coder.parameterSets());
            units.add(
                    new Announcement(Signature.VERSION, layout.number, format.width(), format.height(), frames).unit());
            return PicturePlan.idr(frames, qp).withUnitsBefore(units);
        }
        List<EncodedPicture> references = new ArrayList<>();
        for (int distance : layout.distances(index)) {
            if (distance <= recent.size()) {
                references.add(recent.get(recent.size() - distance));
            }
        }
        boolean reference = layout.isReference(index);
        int fieldQp = reference ? qp : Math.min(qp + LEAF_QP_OFFSET, PicturePlan.MAX_QP);
        return PicturePlan.following(layout.frameNum(position), 0, reference, references, fieldQp);
    }

    @Override
    public Picture reconstruction() {
        Picture frame = format.newPicture();
        Polyphase.merge(
                frame,
                recent.subList(recent.size() - FIELDS, recent.size()).stream()
                        .map(EncodedPicture::reconstruction)
                        .toArray(Picture[]::new));
        return frame;
    }
}
