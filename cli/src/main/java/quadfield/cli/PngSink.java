package quadfield.cli;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quadfield.Frame;

/** Writes a PNG file for each frame, named by its number, or all of them in a row to standard output. */
final class PngSink implements FrameSink {
    static final String EXAMPLE = "%04d.png";

    private static final Pattern NUMBER = Pattern.compile("%(\\d{0,2})d");

    private final Outputs outputs;
    private final String before;
    private final String after;

    /** The least number of digits, or -1 if the name takes no number. */
    private final int digits;

    /** Takes the name as the user gave it, since a percent sign in the input's name is no pattern. */
    PngSink(Outputs outputs, String pattern, Input input) throws IOException {
        this.outputs = outputs;
        Matcher number = NUMBER.matcher(pattern);
        boolean numbered = number.find();
        before = Destination.fill(numbered ? pattern.substring(0, number.start()) : pattern, input);
        after = numbered ? Destination.fill(pattern.substring(number.end()), input) : "";
        digits = numbered ? Integer.parseInt("0" + number.group(1)) : -1;
        // Claims the series, so that a later input of the same name cannot write over it.
        outputs.open(Destination.fill(pattern, input)).close();
    }

    static boolean isNumbered(String pattern) {
        return NUMBER.matcher(pattern).find();
    }

    @Override
    public void accept(Frame frame) throws IOException {
        String number = digits < 0 ? "" : Long.toString(frame.number());
        String padding = "0".repeat(Math.max(0, digits - number.length()));
        try (Output out = outputs.openOneOfMany(before + padding + number + after)) {
            frame.writePng(out);
            out.commit();
        }
    }

    @Override
    public void commit() {}

    @Override
    public void close() {}
}
