package quadfield.transport;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import quadfield.testing.Ffmpeg;

/** Small files that FFmpeg makes once for all tests, and FFmpeg's view of any file. */
final class Clips {
    static final String PATTERN = "-f lavfi -i testsrc2=s=128x96:r=25:d=1.6";

    private static final String TONE = " -f lavfi -i sine=d=1.6:r=22050 -c:a aac -b:a 16k";
    private static final String X264 = " -c:v libx264 -threads 1 -bf 2 -g 10 -crf 35 -x264-params scenecut=0";
    private static final String COPY = "-i @plain.mp4 -c copy";
    private static final Map<String, String> RECIPES = new LinkedHashMap<>();
    private static final Map<String, Path> MADE = new HashMap<>();
    private static final Path FOLDER = folder();

    static {
        RECIPES.put("plain.mp4", PATTERN + TONE + X264);
        RECIPES.put("fast.mp4", COPY + " -movflags faststart");
        RECIPES.put("negative.mp4", COPY + " -movflags faststart+negative_cts_offsets");
        RECIPES.put("unedited.mov", COPY + " -use_editlist 0");
        RECIPES.put("cut.mp4", "-ss 0.5 " + COPY);
        RECIPES.put("delayed.mp4", "-itsoffset 0.7 " + COPY);
        RECIPES.put("fragments.mp4", COPY + " -movflags frag_keyframe+empty_moov");
        RECIPES.put("mixed.mp4", COPY + " -movflags frag_keyframe");
        RECIPES.put("cmaf.mp4", COPY + " -movflags cmaf+dash+delay_moov -frag_duration 130000");
        RECIPES.put("implicit.mp4", COPY + " -map 0:a -map 0:v -movflags frag_keyframe+empty_moov+omit_tfhd_offset");
        RECIPES.put("open.mp4", PATTERN + X264 + ":open-gop=1:b-adapt=0");
        RECIPES.put("plain.ts", COPY);
        RECIPES.put("plain.m2ts", COPY);
        RECIPES.put("wrap.ts", COPY + " -output_ts_offset 95441.5");
        RECIPES.put("open.ts", "-i @open.mp4 -c copy");
        RECIPES.put("plain.mkv", COPY + " -cluster_time_limit 300");
        RECIPES.put("live.mkv", COPY + " -live 1");
        RECIPES.put("plain.flv", COPY);
        RECIPES.put("plain.avi", PATTERN + TONE + X264);
        RECIPES.put("lengths.avi", "-i @plain.mp4 -c copy -an -r 25");
        RECIPES.put("mpeg4.mp4", PATTERN + " -c:v mpeg4 -g 10 -q:v 20");
        RECIPES.put("mpeg4.mkv", "-i @mpeg4.mp4 -c copy");
        RECIPES.put("mpeg4.avi", PATTERN + " -c:v mpeg4 -g 10 -q:v 20");
        RECIPES.put("mpeg4.ts", "-i @mpeg4.avi -c copy");
        RECIPES.put("h263.3gp", PATTERN + " -c:v h263 -g 10 -q:v 20");
        RECIPES.put("h263.avi", PATTERN + " -c:v h263 -g 10 -q:v 20");
        RECIPES.put("h263.mkv", "-i @h263.3gp -c copy");
    }

    private Clips() {}

    static List<String> names() {
        return List.copyOf(RECIPES.keySet());
    }

    /** The clips whose index does not come last. */
    static List<String> streamable() {
        List<String> indexLast =
                List.of("plain.mp4", "unedited.mov", "cut.mp4", "delayed.mp4", "open.mp4", "mpeg4.mp4", "h263.3gp");
        return names().stream().filter(name -> !indexLast.contains(name)).toList();
    }

    static Path get(String name) {
        return make(name, RECIPES.get(name));
    }

    static byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(get(name));
    }

    /** Runs FFmpeg with some arguments, in which {@code @name} stands for a clip. */
    static Path make(String name, String recipe) {
        if (!MADE.containsKey(name)) {
            List<Object> arguments = new ArrayList<>();
            for (String word : recipe.split(" ", -1)) {
                arguments.add(word.startsWith("@") ? get(word.substring(1)) : word);
            }
            Path file = FOLDER.resolve(name);
            file.toFile().deleteOnExit();
            arguments.add(file);
            Ffmpeg.run(arguments.toArray());
            MADE.put(name, file);
        }
        return MADE.get(name);
    }

    /** A file with some content, which the next call replaces. */
    static Path scratch(byte[] content) throws IOException {
        Path file = FOLDER.resolve("scratch");
        file.toFile().deleteOnExit();
        Files.deleteIfExists(file);
        return Files.write(file, content);
    }

    /** The checksum of each frame that FFmpeg decodes from a file's first video track. */
    static List<String> frames(Path file) {
        byte[] listing =
                Ffmpeg.run("-threads 1 -noautorotate -i", file, "-map 0:v:0 -fps_mode passthrough -f framecrc -");
        return new String(listing, US_ASCII)
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.substring(line.indexOf("0x")))
                .toList();
    }

    private static Path folder() {
        try {
            Path folder = Files.createTempDirectory("clips");
            folder.toFile().deleteOnExit();
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
