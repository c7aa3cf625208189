package quadfield.codec.mpeg4.entropy;

import org.jspecify.annotations.Nullable;
import quadfield.codec.mpeg4.picture.Macroblocks;
import quadfield.codec.mpeg4.picture.Residual;
import quadfield.codec.mpeg4.syntax.Layer;
import quadfield.codec.mpeg4.syntax.VideoPacket;

/** Parses a packet only to learn whether a header fits it. Under a wrong one it hardly ever ends on its stuffing. */
public final class PacketTrial {
    private final Residual residual = new Residual();
    private Macroblocks macroblocks = new Macroblocks(0, 0);
    private @Nullable PacketReader known;

    /** How many macroblocks a packet has under its header, or 0 if it does not parse. */
    public int count(Layer layer, byte[] data, VideoPacket packet) {
        PacketReader reader = PacketReader.of(layer, known);
        known = reader;
        if (macroblocks.columns != layer.columns() || macroblocks.rows != layer.rows()) {
            macroblocks = new Macroblocks(layer.columns(), layer.rows());
        }
        reader.begin(macroblocks, residual);
        // How the bits parse does not depend on where the packet lies, and its number may be damaged.
        int count = reader.read(data, packet.startingAt(0), reader.total);
        return reader.fault == null ? count : 0;
    }
}
