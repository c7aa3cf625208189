package quadfield.codec.h264.header;

import quadfield.codec.HeaderStage;
import quadfield.codec.h264.syntax.Sei;

/** What came just before a picture's first slice. */
final class Preamble {
    final Mailbox mailbox = new Mailbox();
    Sei sei = Sei.NONE;
    long timestamp = HeaderStage.NO_TIMESTAMP;

    /** Whether a sequence parameter set did, as one does before most IDR pictures. */
    boolean afterSps;

    /** Whether the end of a sequence did, so that a jump in the numbering is no loss. */
    boolean afterEnd;

    void clear() {
        mailbox.clear();
        sei = Sei.NONE;
        timestamp = HeaderStage.NO_TIMESTAMP;
        afterSps = false;
        afterEnd = false;
    }
}
