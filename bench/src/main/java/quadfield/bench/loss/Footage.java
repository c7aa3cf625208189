package quadfield.bench.loss;

import java.util.List;
import java.util.stream.Stream;

/** Which video is used for what. Nothing is fitted to the held-out sequences. */
final class Footage {
    static final List<String> TUNING = List.of("foreman", "mobile", "mother_daughter", "news");
    static final List<String> HELD_OUT = List.of("akiyo", "highway", "silent", "stefan");
    static final List<String> ALL =
            Stream.concat(TUNING.stream(), HELD_OUT.stream()).toList();

    private static final int TEST_FRAMES = 90;
    private static final String TEST_QP = "28";
    private static final int TRAINING_FRAMES = 50;

    /** Freezes a frame, for a pan in which nothing else changes. */
    private static final String STILL = "loop=loop=60:size=1";

    private Footage() {}

    /** The start of each CIF sequence. */
    static List<Clip> forTests(Workshop workshop, List<String> sequences) {
        return sequences.stream()
                .map(sequence -> new Clip(workshop, cif(sequence), "null", TEST_FRAMES, TEST_QP))
                .toList();
    }

    /** The tuning sequences and other video, turned, reversed, sped up and quantised in various ways. */
    static List<Clip> forTraining(Workshop workshop) {
        String tennis = "sequences/tennis_sif.mp4";
        String camera = "speed/camera_720p_baseline.264";
        return List.of(
                clip(workshop, cif("foreman"), 0, "vflip", "26"),
                clip(workshop, cif("foreman"), 70, "transpose", "30 -refs 1"),
                clip(workshop, cif("foreman"), 140, "null", "28"),
                clip(workshop, cif("foreman"), 175, "hflip", "24"),
                clip(workshop, cif("foreman"), 190, "framestep=2,transpose", "32"),
                clip(workshop, cif("mobile"), 40, "hflip", "28"),
                clip(workshop, cif("mobile"), 130, "framestep=3,transpose", "32"),
                clip(workshop, cif("mother_daughter"), 20, "hflip", "28"),
                clip(workshop, cif("mother_daughter"), 140, "framestep=2,vflip", "23"),
                clip(workshop, cif("news"), 70, "null", "28"),
                clip(workshop, cif("news"), 190, "transpose", "25 -refs 1 -preset veryfast"),
                clip(workshop, cif("news"), 130, "fade=in:0:60,hflip", "28"),
                clip(workshop, cif("mobile"), 0, STILL + ",crop=240:200:2*n:60+40*sin(n/6)", "24"),
                clip(workshop, tennis, 10, "null", "28"),
                clip(workshop, tennis, 70, "hflip", "30"),
                clip(workshop, "sequences/carphone_pristine_qcif.mp4", 50, "null", "27"),
                clip(workshop, "sequences/salesman_qcif.mp4", 0, "null", "26"),
                clip(workshop, camera, 0, "null", "28"),
                clip(workshop, camera, 150, "crop=704:576", "24 -refs 1"),
                clip(workshop, "speed/camera_1080p_high.264", 0, "crop=704:576", "28"),
                clip(workshop, "speed/animation_1080p_high.264", 0, "framestep=2", "28"));
    }

    private static Clip clip(Workshop workshop, String source, int start, String filters, String coding) {
        return new Clip(workshop, source, "trim=start_frame=" + start + "," + filters, TRAINING_FRAMES, coding);
    }

    private static String cif(String sequence) {
        return "sequences/" + sequence + "_cif.mp4";
    }
}
