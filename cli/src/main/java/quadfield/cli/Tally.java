package quadfield.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quadfield.Damage;
import quadfield.Frame;
import quadfield.PacketCounts;
import quadfield.VideoReader;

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
    private @Nullable VideoReader video;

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

    /** Counts a reader's RTP packets too, if it has any. */
    void watch(VideoReader reader) {
        video = reader;
    }

    private @Nullable PacketCounts packets() {
        return video == null ? null : video.packetCounts().orElse(null);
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
        line += packets() == null ? "" : "; " + packets();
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
        Json json = new Json()
                .put("frames", frames)
                .put("damaged_frames", damagedFrames)
                .put("inheriting_frames", inheritingFrames)
                .put("concealed_macroblocks", concealed)
                .put("warnings", warningCount);
        PacketCounts packets = packets();
        return packets == null ? json : json.put("packets", toJson(packets));
    }

    private static Json toJson(PacketCounts packets) {
        return new Json()
                .put("received", packets.received())
                .put("lost", packets.lost())
                .put("reordered", packets.reordered())
                .put("late", packets.late())
                .put("duplicates", packets.duplicates())
                .put("ignored", packets.ignored());
    }
}
