package quadfield;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.ToyCodec.receive;
import static quadfield.ToyCodec.send;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stages, their order and their failures, shown with {@link ToyCodec}. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PipelineTest {
    private final ToyCodec codec = new ToyCodec();

    private PacketDecoder decoder(int threads) {
        return codec.decoder(DecoderOptions.defaults().withThreads(threads));
    }

    private static void await(CountDownLatch latch) {
        try {
            assertTrue(latch.await(30, TimeUnit.SECONDS));
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8})
    void framesComeInDisplayOrder(int threads) throws IOException {
        assertEquals(List.of("0:0", "2:2", "3:2", "1:1", "4:2", "5:0"), codec.decode("IPBBPR", threads));
    }

    @Test
    void noWakeUpIsLostInALongRun() throws IOException {
        assertEquals(codec.decode("IPBBP".repeat(6000), 1), codec.decode("IPBBP".repeat(6000), 3));
    }

    @Test
    void oneThreadRunsEveryStageInTheCaller() throws IOException {
        Set<Thread> used = ConcurrentHashMap.newKeySet();
        codec.inEntropy = place -> used.add(Thread.currentThread());
        codec.inPixels = codec.inEntropy;
        codec.decode("IPBP", 1);
        assertEquals(Set.of(Thread.currentThread()), used);
        assertEquals(1, codec.records.get());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eitherStageCanUseEveryCore(boolean pixels) throws IOException {
        CountDownLatch together = new CountDownLatch(4);
        IntConsumer meet = place -> {
            together.countDown();
            await(together);
        };
        if (pixels) {
            codec.inPixels = meet;
        } else {
            codec.inEntropy = meet;
        }
        assertEquals(4, codec.decode("IIII", 4).size());
    }

    /** One worker is held in the first picture, and the other takes the second, which waits for the first. */
    @Test
    void aWorkerThatWaitsForItsReferenceParsesLaterPictures() throws IOException {
        CountDownLatch lastParsed = new CountDownLatch(1);
        codec.inPixels = place -> {
            if (place == 0) {
                await(lastParsed);
            }
        };
        CountDownLatch allSent = new CountDownLatch(1);
        codec.inEntropy = place -> {
            await(allSent);
            if (place == 7) {
                lastParsed.countDown();
            }
        };
        try (PacketDecoder decoder = decoder(2)) {
            ToyCodec.send(decoder, "IPPPPPPP");
            allSent.countDown();
            decoder.finish();
            assertEquals(8, ToyCodec.receive(decoder, new ArrayList<>()).size());
        }
    }

    @Test
    void recordsAndFramesAreReused() throws IOException {
        Set<Object> buffers = ConcurrentHashMap.newKeySet();
        try (PacketDecoder decoder = decoder(2)) {
            for (int i = 0; i < 500; i++) {
                send(decoder, "IP");
                for (Frame frame; (frame = decoder.receive()) != null; frame.close()) {
                    buffers.add(frame.buffer());
                }
            }
        }
        assertTrue(buffers.size() <= 20, buffers.size() + " frames");
        assertTrue(codec.records.get() <= 15, codec.records + " records");
    }

    @ParameterizedTest
    @CsvSource({"1,E", "1,X", "4,E", "4,X"})
    void aFailureFollowsTheGoodFramesAndHidesThoseThatDependOnIt(int threads, String fault) {
        List<String> frames = new ArrayList<>();
        try (PacketDecoder decoder = decoder(threads)) {
            send(decoder, "IPP" + fault + "BB" + "P".repeat(40));
            VideoException failure = assertThrows(VideoException.class, () -> receive(decoder, frames));
            assertSame(codec.fault, failure.getCause());
            assertSame(failure, assertThrows(VideoException.class, decoder::poll));
        }
        assertEquals(List.of("0:0", "1:1", "2:2"), frames);
        assertEquals(List.of(), LibraryThreads.alive());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void runningOutOfMemorySaysWhatToDo(int threads) {
        VideoException failure = assertThrows(VideoLimitException.class, () -> codec.decode("IMP", threads));
        assertInstanceOf(OutOfMemoryError.class, failure.getCause());
        assertTrue(failure.getMessage().contains("-Xmx"), failure.getMessage());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void framesBeforeAnUnsupportedFeatureAreDelivered(int threads) {
        List<String> frames = new ArrayList<>();
        try (PacketDecoder decoder = decoder(threads)) {
            send(decoder, "IPBuPP");
            var failure = assertThrows(UnsupportedVideoException.class, () -> receive(decoder, frames));
            assertEquals("4:4:4 is not supported", failure.getMessage());
        }
        assertEquals(List.of("0:0", "2:2", "1:1"), frames);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aFrameThatIsNeverDecodedIsAnErrorAndNoHang(int threads) {
        VideoException failure = assertThrows(VideoException.class, () -> codec.decode("IPzP", threads));
        assertTrue(failure.getMessage().contains("never decoded"), failure.getMessage());
    }

    @Test
    void pollDoesNotWaitButReceiveDoes() throws IOException {
        CountDownLatch go = new CountDownLatch(1);
        codec.inPixels = place -> await(go);
        try (PacketDecoder decoder = decoder(2)) {
            send(decoder, "IP");
            assertNull(decoder.poll());
            go.countDown();
            assertNotNull(decoder.receive());
            assertNull(decoder.receive());
        }
    }

    @Test
    void idleWorkersAreParkedDaemons() throws IOException {
        try (PacketDecoder decoder = decoder(3)) {
            send(decoder, "IPPPP");
            receive(decoder, new ArrayList<>());
            assertEquals(3, LibraryThreads.alive().size());
            for (Thread worker : LibraryThreads.alive()) {
                assertTrue(worker.isDaemon());
                while (worker.getState() != Thread.State.WAITING) {
                    LockSupport.parkNanos(100_000);
                }
            }
        }
    }

    @Test
    void closingAbandonsThePicturesThatHaveNotStarted() throws InterruptedException {
        CountDownLatch go = new CountDownLatch(1);
        Set<Integer> decoded = ConcurrentHashMap.newKeySet();
        codec.inEntropy = place -> await(go);
        codec.inPixels = decoded::add;
        PacketDecoder decoder = decoder(2);
        send(decoder, "IPPPPP");
        Thread closer = new Thread(decoder::close);
        closer.start();
        while (closer.getState() != Thread.State.WAITING) {
            LockSupport.parkNanos(100_000);
        }
        go.countDown();
        closer.join();
        assertEquals(Set.of(), decoded);
        assertEquals(List.of(), LibraryThreads.alive());
        assertThrows(IllegalStateException.class, decoder::receive);
    }

    @Test
    void anInterruptNeitherBreaksDecodingNorIsLost() throws IOException {
        Thread.currentThread().interrupt();
        assertEquals(200, codec.decode("IP".repeat(100), 2).size());
        assertTrue(Thread.interrupted());
    }
}
