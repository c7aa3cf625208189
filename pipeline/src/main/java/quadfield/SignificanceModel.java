package quadfield;

import java.io.IOException;
import java.io.InputStream;
import quadfield.partition.protect.ModelText;
import quadfield.partition.protect.Significance;

/** Tells {@link Protection#SIGNIFICANT} which macroblocks concealment would repair worst. It is immutable. */
public final class SignificanceModel {
    final Significance tables;

    private SignificanceModel(Significance tables) {
        this.tables = tables;
    }

    /** Returns the default, which is fitted to the default concealment. A later release may fit it anew. */
    public static SignificanceModel fitted() {
        return new SignificanceModel(ModelText.builtIn("fitted"));
    }

    /** Returns the model that Shao published in 2006. */
    public static SignificanceModel published() {
        return new SignificanceModel(ModelText.builtIn("published"));
    }

    /**
     * Reads a model file, such as the training command writes. The stream is left open.
     *
     * @throws IOException if the text is no model, or one of a later version; the message names the line
     */
    public static SignificanceModel read(InputStream text) throws IOException {
        return new SignificanceModel(ModelText.read(text));
    }
}
