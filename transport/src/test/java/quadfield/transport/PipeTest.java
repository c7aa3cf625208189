package quadfield.transport;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PipeTest {
    /** A pipe whose bytes arrive when the test says so, or one at a time while a reader waits. */
    private static final class Trickle extends ByteArrayInputStream {
        int arrived;
        int waits;
        boolean closed;

        Trickle(byte[] content) {
            super(content);
        }

        boolean finished() {
            return arrived >= count;
        }

        @Override
        public synchronized int available() {
            return Math.min(arrived, count) - pos;
        }

        @Override
        public synchronized int read(byte[] bytes, int offset, int length) {
            if (available() == 0) {
                waits++;
                arrived++;
            }
            return super.read(bytes, offset, Math.min(length, available()));
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    @ParameterizedTest
    @MethodSource("quadfield.transport.Clips#streamable")
    void aSlowPipeGivesTheFilesPacketsWithoutWaiting(String name) throws IOException {
        Trickle pipe = new Trickle(Clips.bytes(name));
        Random random = new Random(2);
        List<Demuxed.Item> packets = new ArrayList<>();
        try (Demuxer demuxer = Demuxers.open(pipe, 0)) {
            pipe.waits = 0;
            while (!pipe.finished()) {
                pipe.arrived += 1 + random.nextInt(40);
                for (Packet packet; demuxer.ready() && (packet = demuxer.read()) != null; ) {
                    demuxer.ready();
                    packets.add(Demuxed.Item.of(packet));
                }
            }
            assertEquals(0, pipe.waits);
            Demuxed rest = Demuxed.rest(demuxer);
            assertEquals(List.of(), rest.warnings());
            assertEquals(rest.format().equals("mpegts") ? 1 : 0, rest.packets().size(), "held back until the end");
            packets.addAll(rest.packets());
        }
        assertEquals(Demuxed.of(Clips.get(name)).packets(), packets);
        assertTrue(pipe.closed);
    }

    @Test
    void aRawStreamStartsAtItsFirstSlice() throws IOException {
        byte[] stream = Demuxed.of(Clips.get("plain.ts")).stream();
        Trickle pipe = new Trickle(stream);
        try (Demuxer demuxer = Demuxers.open(pipe, 0)) {
            assertEquals(Build.indexOf(stream, Build.hex("00000165")) + 7, pipe.arrived);
            assertTrue(demuxer.ready());
            assertEquals(pipe.arrived, demuxer.read().length());
            assertFalse(demuxer.ready());
        }
        assertArrayEquals(stream, Demuxed.piped(stream).stream());
    }

    @Test
    void anIndexAtTheEndIsExplainedAndThePipeClosed() throws IOException {
        Trickle pipe = new Trickle(Clips.bytes("plain.mp4"));
        TransportException refusal = assertThrows(TransportException.class, () -> Demuxers.open(pipe, 0));
        assertTrue(refusal.getMessage().contains("cannot be read from a pipe"));
        assertTrue(pipe.closed);
    }
}
