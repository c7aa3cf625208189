package quadfield.partition.quadro;

import org.jspecify.annotations.Nullable;
import quadfield.codec.CodedPicture;
import quadfield.codec.h264.picture.PictureRecord;

/** What passes the stages: a picture of a plain stream, or one field of a {@link Quartet}. */
public final class Task implements CodedPicture {
    final PictureRecord plain;

    @Nullable
    Quartet quartet;

    int field;

    Task(PictureRecord plain) {
        this.plain = plain;
    }

    PictureRecord picture() {
        return quartet == null ? plain : quartet.fields[field];
    }

    @Override
    public void abandon(Throwable cause) {
        if (quartet != null && field == Quartet.LAST) {
            quartet.abandon(cause);
        } else {
            picture().abandon(cause);
        }
    }

    /** Tasks are released in order, so the last field's can let go of all four. */
    @Override
    public void release() {
        if (quartet == null) {
            plain.release();
        } else if (field == Quartet.LAST) {
            quartet.release();
        }
        quartet = null;
    }
}
