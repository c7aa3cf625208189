package quadfield.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import quadfield.Damage;
import quadfield.Frame;

/** Counts what happens to one input, and shows its first warnings. */
final class Tally implements Consumer<String> {
    private static final int WARNINGS_SHOWN = 10;
    private static final int WARNINGS_KEPT = 1000;

    private final Console console;
    private final Input input;
    private final long startNanos = System.nanoTime();
    private final List<String> warnings = new ArrayList<>();
    private long warningCount;
    private long frames;
    private long damagedFrames;
    private long inheritingFrames;
    private long concealed;
    private String size = "";

    Tally(Console console, Input input) {
        this.console = console;
        this.input = input;
    }

    @Override
    public void accept(String warning) {
        if (++warningCount <= WARNINGS_SHOWN) {
            console.warn(input + ": " + warning);
        }
        if (warningCount <= WARNINGS_KEPT) {
            warnings.add(warning);
        }
    }

    void add(Frame frame) {
        if (frames++ == 0) {
            size = " of " + frame.width() + "x" + frame.height();
        }
        Damage damage = frame.damage();
        concealed += damage.concealedCount();
        if (damage.cause().isPresent()) {
            damagedFrames++;
        } else if (damage.isInherited()) {
            inheritingFrames++;
        }
    }

    long frames() {
        return frames;
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** The line that ends a job that succeeded. */
    String summary() {
        long nanos = Math.max(1, System.nanoTime() - startNanos);
        String line = input + ": " + count(frames, "frame") + size + " in " + Math.round(nanos / 1e7) / 100.0 + " s ("
                + Math.round(frames * 1e9 / nanos) + " fps)";
        if (warningCount > WARNINGS_SHOWN) {
            line += ", " + count(warningCount - WARNINGS_SHOWN, "more warning") + " not shown";
        }
        if (damagedFrames + inheritingFrames == 0) {
            return line;
        }
        return "warning: " + line + "; concealed " + count(concealed, "macroblock") + " in "
                + count(damagedFrames, "damaged frame") + ", inherited by " + inheritingFrames + " more";
    }

    List<String> warnings() {
        return warnings;
    }

    Json toJson() {
        return new Json()
                .put("frames", frames)
                .put("damaged_frames", damagedFrames)
                .put("inheriting_frames", inheritingFrames)
                .put("concealed_macroblocks", concealed)
                .put("warnings", warningCount);
    }
}
