package quadfield.cli;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quadfield.Frame;
import quadfield.VideoFormat;
import quadfield.transport.Ratio;
import quadfield.transport.raster.YuvFormat;
import quadfield.transport.raster.YuvWriter;

/** Writes planar frames: bare, each at its own size, or as Y4M, which has one size and so scales the others. */
final class YuvSink implements FrameSink {
    private final Output out;
    private final boolean y4m;
    private final Consumer<String> warnings;
    private final Planes planes = new Planes();
    private @Nullable YuvWriter writer;
    private byte[] scaled = new byte[0];
    private int width;
    private int height;

    YuvSink(Output out, boolean y4m, Consumer<String> warnings) {
        this.out = out;
        this.y4m = y4m;
        this.warnings = warnings;
    }

    @Override
    public void accept(Frame frame) throws IOException {
        if (y4m && writer == null) {
            writer = YuvWriter.y4m(out, formatOf(frame));
        }
        if (width != 0 && (width != frame.width() || height != frame.height())) {
            warnings.accept("the size changes to " + frame.width() + "x" + frame.height() + " at frame "
                    + frame.number() + "; " + remedy());
        }
        width = frame.width();
        height = frame.height();
        if (writer == null) {
            out.write(planes.of(frame));
        } else {
            writer.write(fitted(planes.of(frame), writer.format()));
        }
        out.whole("");
    }

    private String remedy() {
        return writer == null
                ? "each frame is written at its own size"
                : "Y4M has one size, so frames are scaled to " + writer.format().width() + "x"
                        + writer.format().height() + " (a .yuv output keeps them exact)";
    }

    private byte[] fitted(byte[] samples, YuvFormat format) {
        if (width == format.width() && height == format.height()) {
            return samples;
        }
        if (scaled.length == 0) {
            scaled = new byte[format.frameBytes()];
        }
        Scaler.scale(scaled, format.width(), format.height(), samples, width, height);
        return scaled;
    }

    /** Describes frames like this one, for a Y4M header. */
    static YuvFormat formatOf(Frame frame) {
        VideoFormat format = frame.format();
        YuvFormat.Scan scan =
                switch (frame.fieldOrder()) {
                    case PROGRESSIVE -> YuvFormat.Scan.PROGRESSIVE;
                    case TOP_FIRST -> YuvFormat.Scan.TOP_FIELD_FIRST;
                    case BOTTOM_FIRST -> YuvFormat.Scan.BOTTOM_FIELD_FIRST;
                };
        return new YuvFormat(
                format.width(),
                format.height(),
                ratio(format.frameRate()),
                ratio(format.pixelAspect()),
                scan,
                format.isFullRange(),
                format.chromaLocation());
    }

    private static Ratio ratio(Optional<quadfield.Ratio> stated) {
        return stated.isEmpty()
                ? Ratio.UNKNOWN
                : Ratio.of(stated.get().numerator(), stated.get().denominator());
    }

    @Override
    public void commit() {
        out.commit();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
