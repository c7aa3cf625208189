package quadfield.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamageTest {
    private static final int MUTATIONS = Integer.getInteger("quadfield.mutations", 100);
    private static final int[] CLAIMS = {
        0, 1, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 0x0FFFFFFF, 0xFFFFFF, 0x01FFFFFF
    };
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @ParameterizedTest
    @ValueSource(strings = {"fast.mp4", "fragments.mp4", "plain.ts", "plain.mkv", "plain.flv", "plain.avi"})
    void truncationKeepsEveryByteBeforeIt(String name) throws IOException {
        byte[] content = Clips.bytes(name);
        Demuxed whole = Demuxed.of(content);
        String stream = String.join("", whole.hex());
        int delivered = 0;
        int warned = 0;
        int cuts = 0;
        for (int length = content.length * 2 / 5; length < content.length * 4 / 5; length += 97, cuts++) {
            byte[] part = Arrays.copyOf(content, length);
            Demuxed cut = Demuxed.of(part);
            Demuxed piped = Demuxed.piped(part);
            assertEquals(cut.packets(), piped.packets());
            assertEquals(cut.warnings(), piped.warnings(), "cut at " + length);
            String got = String.join("", cut.hex());
            assertTrue(stream.startsWith(got) && got.length() >= delivered, "cut at " + length);
            assertFalse(cut.flags().contains("L"));
            delivered = got.length();
            warned += cut.warned("truncated") ? 1 : 0;
        }
        assertTrue(delivered > stream.length() * 2 / 3);
        // A cut between two tags, fragments or transport packets leaves a whole file.
        assertTrue(warned > cuts * 0.9, warned + " of " + cuts);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cmaf.mp4", "plain.ts", "plain.m2ts", "plain.mkv", "live.mkv", "plain.flv", "plain.avi"})
    void readingResumesAfterAHole(String name) throws IOException {
        byte[] content = Clips.bytes(name);
        List<String> whole = Demuxed.of(content).hex();
        byte[] noise = new byte[3000];
        new Random(5).nextBytes(noise);
        Demuxed damaged = Demuxed.of(Build.patch(content, content.length / 2 - 1000, noise));
        assertTrue(damaged.flags().contains("L"), damaged.flags());
        assertFalse(damaged.warnings().isEmpty());
        int count = damaged.packets().size();
        assertEquals(whole.subList(31, 40), damaged.hex().subList(count - 9, count));
    }

    @ParameterizedTest
    @MethodSource("quadfield.transport.Clips#names")
    void mutationsEndCleanly(String name) throws IOException {
        byte[] content = Clips.bytes(name);
        int index = Math.max(0, Build.indexOf(content, "moov"));
        int readable = 0;
        for (int seed = 0; seed < MUTATIONS; seed++) {
            Random random = new Random(seed * 7919L + name.hashCode());
            byte[] mutant = content.clone();
            for (int i = 1 << random.nextInt(6); i > 0; i--) {
                int at = (random.nextBoolean() ? index + random.nextInt(1500) : random.nextInt(1 << 20))
                        % (mutant.length - 4);
                Object value = random.nextBoolean()
                        ? CLAIMS[random.nextInt(CLAIMS.length)]
                        : new byte[] {(byte) (mutant[at] ^ 1 << random.nextInt(8))};
                mutant = Build.patch(mutant, at, value);
            }
            int length = random.nextInt(8) == 0 ? random.nextInt(mutant.length) : mutant.length;
            readable += survives(Arrays.copyOf(mutant, length), "seed " + seed) ? 1 : 0;
        }
        assertTrue(readable > MUTATIONS / 4, "most mutants should get past the header: " + readable);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fast.mp4", "cmaf.mp4", "plain.mkv", "plain.flv", "plain.avi"})
    void noHeaderFieldCanClaimMemory(String name) throws IOException {
        byte[] content = Clips.bytes(name);
        int reach = name.endsWith("mp4") ? 1600 : 600;
        for (int at = 0; at < reach; at++) {
            survives(Build.patch(content, at, at % 2 == 0 ? 0x03FFFFF0 : 0x7FFFFFF0), "a claim at " + at);
        }
    }

    /** Reads and seeks in a file, and reads it from a pipe. Returns whether any packet came. */
    private static boolean survives(byte[] content, String label) throws IOException {
        Path file = Clips.scratch(content);
        long before = THREADS.getCurrentThreadAllocatedBytes();
        int packets = 0;
        for (boolean piped : new boolean[] {false, true}) {
            try (Demuxer demuxer =
                    piped ? Demuxers.open(new ByteArrayInputStream(content), -1) : Demuxers.open(file, -1)) {
                packets += drain(demuxer);
                demuxer.seek(demuxer.timeOfFrame(25));
                demuxer.seek(Long.MAX_VALUE);
                packets += drain(demuxer);
            } catch (TransportException refusal) {
                assertFalse(refusal.getMessage().isBlank());
            } catch (RuntimeException e) {
                throw new AssertionError(label, e);
            }
        }
        long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
        assertTrue(allocated < 32 << 20, label + " allocated " + allocated);
        return packets > 0;
    }

    private static int drain(Demuxer demuxer) throws IOException {
        int packets = 0;
        while (demuxer.read() != null) {
            packets++;
        }
        return packets;
    }
}
