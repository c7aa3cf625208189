package quadfield.codec.mpeg4.entropy;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quadfield.codec.mpeg4.picture.Macroblocks;
import quadfield.codec.mpeg4.picture.VopRecord;
import quadfield.codec.mpeg4.syntax.VideoPacket;

/** Parses a picture's packets. It needs no other picture, and leaves lost what no packet gives. */
public final class EntropyStage implements Consumer<VopRecord> {
    private @Nullable PacketReader known;

    @Override
    public void accept(VopRecord record) {
        PacketReader reader = PacketReader.of(record.layer(), known);
        known = reader;
        Macroblocks macroblocks = record.macroblocks();
        macroblocks.repaired = null;
        Arrays.fill(macroblocks.kinds, (byte) Macroblocks.LOST);
        reader.begin(macroblocks, record.residual);
        List<VideoPacket> packets = record.packets;
        int end = 0;
        for (int i = 0; i < packets.size(); i++) {
            VideoPacket packet = packets.get(i);
            if (packet.first() >= end) {
                noteMissing(record, end, packet.first());
                int bound = i + 1 < packets.size() ? packets.get(i + 1).first() : reader.total;
                end = reader.read(record.data, packet, bound);
                if (reader.fault != null && record.damage == null) {
                    record.damage = "in the video packet at macroblock " + packet.first() + ", " + reader.fault;
                }
            }
        }
        noteMissing(record, end, reader.total);
        record.reach = reader.vectors.reach;
    }

    private static void noteMissing(VopRecord record, int from, int to) {
        if (from < to && record.damage == null) {
            record.damage = "macroblocks " + from + " to " + (to - 1) + " are missing";
        }
    }
}
