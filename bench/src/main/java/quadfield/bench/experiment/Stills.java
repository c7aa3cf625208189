package quadfield.bench.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import quadfield.DecoderOptions;
import quadfield.LossyPicture;
import quadfield.Plane;
import quadfield.codec.h264.encode.PictureFormat;
import quadfield.kernels.Picture;
import quadfield.transport.raster.PngWriter;
import quadfield.transport.raster.RgbConverter;

/** An early frame of a sequence as PNG files, kept in a folder for a resumed run: the original, and as each scheme delivers it. */
final class Stills {
    private static final int GREY = 128;

    /** Much later, a plain stream without concealment is all grey. */
    private static final int LATEST_FRAME = 10;

    /** The index of the frame. */
    final int frame;

    private final Path folder;
    private final String prefix;
    private final PictureFormat format;

    Stills(Path folder, String prefix, Sequence sequence) {
        this.folder = folder;
        this.prefix = prefix;
        frame = Math.min(sequence.frames.size() / 2, LATEST_FRAME);
        format = sequence.format();
    }

    PictureFormat format() {
        return format;
    }

    Path original() {
        return file("original");
    }

    /** With grey in place of any concealment. */
    Path damaged(Trial trial) {
        return file("damaged," + trial.toCsv());
    }

    Path concealed(Trial trial) {
        return file(trial.toCsv());
    }

    private Path file(String what) {
        return folder.resolve(UUID.nameUUIDFromBytes((prefix + what).getBytes(UTF_8)) + ".png");
    }

    /** Adds the work of making those that the folder lacks. */
    void plan(List<Callable<?>> work, Laboratory laboratory, Sweep sweep) {
        if (!Files.exists(original())) {
            work.add(() -> save(original(), laboratory.sequence.frames.get(frame)));
        }
        for (Scheme scheme : sweep.schemes) {
            Trial first = sweep.shown(scheme, sweep.concealments.get(0));
            DecoderOptions bare = Sweep.decoding(first).withConcealment(Stills::blank);
            plan(work, laboratory, damaged(first), first, bare);
            for (String concealment : sweep.concealments) {
                Trial trial = sweep.shown(scheme, concealment);
                plan(work, laboratory, concealed(trial), trial, Sweep.decoding(trial));
            }
        }
    }

    private void plan(List<Callable<?>> work, Laboratory laboratory, Path file, Trial trial, DecoderOptions options) {
        if (!Files.exists(file)) {
            work.add(() -> {
                byte[][] last = new byte[1][];
                laboratory.receive(trial, options, frame + 1, (samples, index) -> last[0] = samples);
                return save(file, last[0]);
            });
        }
    }

    private static void blank(LossyPicture picture) {
        for (Plane plane : List.of(picture.luma(), picture.cb(), picture.cr())) {
            int side = plane.width() / picture.columns();
            for (int y = 0; y < plane.height(); y++) {
                for (int x = 0; x < plane.width(); x++) {
                    if (picture.isLost(x / side, y / side)) {
                        plane.set(x, y, GREY);
                    }
                }
            }
        }
    }

    private Path save(Path file, byte[] samples) throws IOException {
        Picture picture = format.newPicture();
        format.load(picture, samples, 0);
        int[] rgb = new int[format.width() * format.height()];
        new RgbConverter(format.matrix(), false, 0).convert(rgb, picture, 0, 0, format.width(), format.height(), 0);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        PngWriter.write(png, rgb, format.width(), format.height());
        return replace(file, png.toByteArray());
    }

    /** Writes a file so that an interruption never leaves half of it. */
    static Path replace(Path file, byte[] bytes) throws IOException {
        Path part = Files.write(file.resolveSibling(file.getFileName() + ".part"), bytes);
        return Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
