package quadfield.cli;

import java.io.Closeable;
import java.io.IOException;
import quadfield.Frame;

/** Takes the frames of one input. */
interface FrameSink extends Closeable {
    /** Uses a frame, which stays the caller's. */
    void accept(Frame frame) throws IOException;

    /** Says that every frame has come. Closing without this means that the job failed. */
    void commit() throws IOException;
}
