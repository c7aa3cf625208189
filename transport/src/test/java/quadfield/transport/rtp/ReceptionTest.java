package quadfield.transport.rtp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.transport.rtp.Bench.LATENCY;
import static quadfield.transport.rtp.Bench.MILLI;
import static quadfield.transport.rtp.Bench.hex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import quadfield.transport.Bytes;

/** Order, loss, sources and feedback, on a simulated clock. */
class ReceptionTest {
    private static Bench started(Bench bench, int sequence) {
        bench.picture(1, sequence);
        bench.pass(LATENCY + 1);
        assertEquals(1, bench.take().size());
        return bench;
    }

    private static List<Integer> requested(Bench bench) {
        List<Integer> wanted = new ArrayList<>();
        byte[] feedback = bench.reception.feedback(bench.now * MILLI);
        Rtcp.parse(feedback == null ? Bytes.EMPTY : new Bytes(feedback), new Rtcp.Listener() {
            @Override
            public void nack(int ssrc, int sequence) {
                assertEquals(1, ssrc);
                wanted.add(sequence);
            }
        });
        return wanted;
    }

    @Property(seed = "1", tries = 50)
    void reorderingAndDuplicatesWithinTheLatencyChangeNothing(@ForAll long seed) {
        Random random = new Random(seed);
        // Both the sequence number and the timestamp wrap on the way.
        int first = 11 * 65536 - 5200;
        int count = 5400;
        Bench plain = new Bench();
        List<int[]> arrivals = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            plain.picture(1, first + i);
            plain.pass(1);
            for (int copies = random.nextInt(20) == 0 ? 2 : 1; copies > 0; copies--) {
                arrivals.add(new int[] {i + random.nextInt(LATENCY), first + i});
            }
        }
        arrivals.sort(Comparator.comparingInt(arrival -> arrival[0]));
        Bench shaken = new Bench();
        for (int[] arrival : arrivals) {
            shaken.pass(arrival[0] - shaken.now);
            shaken.picture(1, arrival[1]);
        }
        List<String> pictures = plain.finish();
        assertEquals(pictures, shaken.finish());
        assertTrue(pictures.get(count - 1).startsWith("@" + 3000 * (count - 1) + "|"));
        assertEquals(0, shaken.counts.lost.get());
        assertEquals(arrivals.size() - count, shaken.counts.duplicates.get());
    }

    @Test
    void aGapIsWaitedForExactlyAsLongAsTheLatency() {
        Bench bench = started(new Bench(), 10);
        bench.picture(1, 13);
        bench.pass(LATENCY);
        assertEquals(List.of(), bench.take());
        bench.pass(1);
        assertEquals(List.of("!@9000|41000d."), bench.take());
        bench.picture(1, 11);
        bench.picture(1, 13);
        assertEquals(List.of(), bench.take());
        assertEquals(
                List.of(2L, 1L, 1L),
                List.of(bench.counts.lost.get(), bench.counts.late.get(), bench.counts.duplicates.get()));
    }

    @Test
    void aStrayNumberCostsNoOtherPacket() {
        Bench bench = started(new Bench(), 0);
        bench.picture(1, 2000);
        bench.picture(1, 30000);
        for (int i = 1; i <= 100; i++) {
            bench.pass(20);
            bench.picture(1, i);
        }
        assertEquals(100, bench.finish().size());
        assertEquals(List.of(0L, 2L), List.of(bench.counts.lost.get(), bench.counts.ignored.get()));
    }

    @Test
    void aNewSourceOrNumberingTakesOverWithoutLoss() {
        Bench bench = started(new Bench(), 0);
        for (int[] run : new int[][] {{2, 500}, {2, 20000}, {2, 100}}) {
            for (int i = 0; i < 20; i++) {
                bench.pass(40);
                bench.picture(run[0], run[1] + i);
            }
        }
        List<String> pictures = bench.finish();
        assertEquals(60, pictures.size());
        assertEquals("@3600|4101f4.", pictures.get(0));
        assertEquals("@180600|410077.", pictures.get(59));
        assertEquals(List.of(0L, 0L), List.of(bench.counts.lost.get(), bench.counts.ignored.get()));
    }

    @Test
    void aStreamAlongsideNeverTakesOver() {
        Bench bench = started(new Bench(), 0);
        for (int i = 1; i <= 80; i++) {
            bench.picture(2, 7000 + i);
            if (i <= 40) {
                bench.picture(1, i);
            }
            bench.pass(40);
        }
        assertEquals(40, bench.finish().size());
        assertEquals(80, bench.counts.ignored.get());
    }

    @Test
    void theJitterBufferIsBoundedWhileTimeStandsStill() {
        for (int size : new int[] {10, 60_000}) {
            Counts counts = new Counts();
            JitterBuffer buffer = new JitterBuffer(Long.MAX_VALUE, counts, (packet, lost) -> {});
            RtpPacket packet = new RtpPacket(96, false, 0, 0, 1, new Bytes(new byte[size]));
            for (int i = 0; i < 50_000; i++) {
                buffer.add(new Arrival(packet, 0, 2L * i, 0, false));
                int held = buffer.waiting().size();
                assertTrue(held <= JitterBuffer.MOST_PACKETS && (long) held * size <= JitterBuffer.MOST_BYTES);
            }
            assertEquals(50_000, counts.received.get() + buffer.waiting().size());
        }
    }

    @Property(seed = "1", tries = 30)
    void junkFromOtherSourcesLeavesTheStreamWhole(@ForAll long seed) {
        Random random = new Random(seed);
        Bench bench = started(new Bench(), 0);
        for (int i = 1; i <= 50; i++) {
            for (int j = 0; j < 100; j++) {
                byte[] junk = new byte[2 + random.nextInt(60)];
                random.nextBytes(junk);
                junk[0] = (byte) (0x80 | (junk[0] & 0x31));
                junk[1] = (byte) (random.nextBoolean() ? 96 : 200 + random.nextInt(6));
                bench.accept(junk);
            }
            bench.picture(1, i);
            bench.pass(20);
        }
        assertEquals(50, bench.finish().size());
    }

    @Test
    void missingPacketsAreAskedForUntilTheyComeOrAreGivenUp() {
        Bench bench = new Bench(new PayloadFormat(96, "H264", Map.of(), 97, true));
        bench.picture(1, 65530);
        assertEquals(IntStream.range(65514, 65530).boxed().toList(), requested(bench));
        bench.pass(LATENCY + 1);
        bench.picture(1, 65534);
        bench.picture(1, 1);
        assertEquals(List.of(65531, 65532, 65533, 65535, 0), requested(bench));
        assertEquals(List.of(), requested(bench));
        bench.picture(1, 65535);
        bench.accept(hex("80e1 0000 00000000 00000009 fffb 41").array);
        bench.pass(LATENCY / 2);
        assertEquals(List.of(65532, 65533, 0), requested(bench));
        bench.pass(LATENCY);
        bench.accept(Rtcp.senderReport(1, 0, 0, 10, 0, false));
        assertEquals(List.of(2, 3), requested(bench));
    }

    @Test
    void aReceiverReportHasTheStandardsFields() {
        Bench bench = started(new Bench(), 65535);
        bench.picture(1, 65538);
        assertEquals(List.of(), requested(bench));
        bench.accept(hex("80c8 0006 00000001 1111 2222 3333 4444 00000000 00000004 00000000").array);
        bench.pass(500);
        Bytes report = new Bytes(bench.reception.feedback(bench.now * MILLI));
        // 101 ms are 9,090 ticks, where the timestamps differ by 9,000: the jitter is 90 / 16.
        List<Integer> fields =
                IntStream.of(0, 8, 12, 16, 20, 24, 28).mapToObj(report::s32).toList();
        assertEquals(List.of(0x81c90007, 1, 0x80000002, 0x10002, 5, 0x22223333, 0x8000), fields);
        assertEquals(0x81ca, report.u16(32));
        assertEquals(report.length, 36 + 4 * report.u16(34));
    }

    @Test
    void onlyTheFollowedSourcesByeEndsTheStream() {
        Bench bench = started(new Bench(), 0);
        bench.accept(Rtcp.senderReport(2, 0, 0, 1, 0, true));
        assertFalse(bench.reception.hasEnded((bench.now + 1000) * MILLI));
        bench.accept(Rtcp.senderReport(1, 0, 0, 1, 0, true));
        assertFalse(bench.reception.hasEnded(bench.now * MILLI));
        assertTrue(bench.reception.hasEnded((bench.now + LATENCY + 1) * MILLI));
    }
}
