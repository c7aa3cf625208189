package quadfield.cli;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.Damage;
import quadfield.Frame;

/** Writes {@code decode --report} as the frames come: an object for one input, or an array of them for a batch. */
final class Report implements Closeable {
    private final Output out;
    private final boolean array;
    private boolean anyInput;
    private boolean anyFrame;

    Report(Output out, boolean array) {
        this.out = out;
        this.array = array;
    }

    void add(Input input, Frame frame) throws IOException {
        Damage damage = frame.damage();
        Json entry = new Json()
                .put("number", frame.number())
                .put("time", frame.timestamp())
                .put("type", frame.type())
                .put("key", frame.isKey())
                .put("width", frame.width())
                .put("height", frame.height())
                .put("macroblock_columns", damage.columns())
                .put("macroblock_rows", damage.rows())
                .put("concealed_macroblocks", damage.concealedCount())
                .put("concealed_runs", runs(damage))
                .put("inherits_damage", damage.isInherited())
                .put("damage", damage.cause());
        out.print((anyFrame ? "," : opening(input)) + "\n  " + entry);
        anyFrame = true;
        out.whole("\n], \"error\": \"interrupted\"}" + closing());
    }

    /** The concealed macroblocks in raster order, as pairs of a first address and a count. */
    private static List<List<Integer>> runs(Damage damage) {
        List<List<Integer>> runs = new ArrayList<>();
        int count = damage.concealedCount() == 0 ? 0 : damage.columns() * damage.rows();
        int length = 0;
        for (int address = 0; address <= count; address++) {
            if (address < count && damage.isConcealed(address % damage.columns(), address / damage.columns())) {
                length++;
            } else if (length > 0) {
                runs.add(List.of(address - length, length));
                length = 0;
            }
        }
        return runs;
    }

    /** Ends an input's object. A report that tells of a failure is still a whole report. */
    void end(Input input, Tally tally, @Nullable String md5, @Nullable String error) throws IOException {
        Json rest = new Json()
                .put("summary", tally.toJson())
                .put("warnings", tally.warnings())
                .put("md5", md5)
                .put("error", error);
        out.print((anyFrame ? "" : opening(input)) + "\n], " + rest.members() + "}");
        anyInput = true;
        anyFrame = false;
        out.whole(closing());
    }

    private String opening(Input input) {
        return (anyInput ? ",\n" : array ? "[" : "") + "{\"input\": " + Json.of(input.name()) + ", \"frames\": [";
    }

    private String closing() {
        return array ? "]\n" : "\n";
    }

    @Override
    public void close() throws IOException {
        try (out) {
            if (anyInput && !anyFrame) {
                out.print(closing());
                out.commit();
            }
        }
    }
}
