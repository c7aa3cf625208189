package quadfield.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import quadfield.transport.TransportException.Reason;

/** All that a demuxer delivered, in a form that tests can compare. */
record Demuxed(String format, VideoTrack track, List<Item> packets, List<String> warnings) {
    /** A copy of a packet. */
    record Item(String hex, long time, boolean key, boolean ends, boolean loss, boolean hidden, boolean spliced) {
        static Item of(Packet p) {
            String hex = HexFormat.of().formatHex(p.data(), p.offset(), p.offset() + p.length());
            return new Item(hex, p.timestamp(), p.key(), p.endsPicture(), p.lossBefore(), p.hidden(), p.spliced());
        }
    }

    /** Reads what is left. */
    static Demuxed rest(Demuxer demuxer) throws IOException {
        List<Item> packets = new ArrayList<>();
        for (Packet packet; (packet = demuxer.read()) != null; ) {
            packets.add(Item.of(packet));
        }
        return new Demuxed(demuxer.format(), demuxer.track(), packets, demuxer.takeWarnings());
    }

    static Demuxed of(Path file) throws IOException {
        try (Demuxer demuxer = Demuxers.open(file, Demuxers.DEFAULT_TRACK)) {
            return rest(demuxer);
        }
    }

    static Demuxed of(byte[] content) throws IOException {
        return of(Clips.scratch(content));
    }

    static Demuxed piped(byte[] content) throws IOException {
        try (Demuxer demuxer = Demuxers.open(new ByteArrayInputStream(content), Demuxers.DEFAULT_TRACK)) {
            return rest(demuxer);
        }
    }

    static void assertRefused(Reason reason, String words, byte[] content) {
        TransportException refusal = assertThrows(TransportException.class, () -> of(content));
        assertEquals(reason, refusal.reason(), refusal.getMessage());
        assertTrue(refusal.getMessage().contains(words), refusal.getMessage());
    }

    List<String> hex() {
        return packets.stream().map(Item::hex).toList();
    }

    List<Long> times() {
        return packets.stream().map(Item::time).toList();
    }

    List<Long> shownTimes() {
        return packets.stream()
                .filter(p -> !p.hidden())
                .map(Item::time)
                .sorted()
                .toList();
    }

    /** A letter or dash for each packet: Spliced, after Loss, Hidden or Key, whichever comes first. */
    String flags() {
        return packets.stream()
                .map(p -> p.spliced() ? "S" : p.loss() ? "L" : p.hidden() ? "H" : p.key() ? "K" : "-")
                .collect(Collectors.joining());
    }

    byte[] stream() {
        return HexFormat.of().parseHex(String.join("", hex()));
    }

    boolean warned(String word) {
        return warnings.stream().anyMatch(warning -> warning.contains(word));
    }
}
