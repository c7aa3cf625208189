package quadfield.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import quadfield.codec.DecodedFrame;

/** The ring's size, the frame pool and the warm-up rule. */
class TuningTest {
    private static final int HD = 8160;

    @Property(tries = 300, seed = "2")
    void theRingAlwaysOverlapsPicturesAndNeverOutgrowsItsSlots(
            @ForAll @IntRange(min = 2, max = 256) int threads,
            @ForAll @IntRange(min = 1, max = 139_264) int macroblocks,
            @ForAll @LongRange(min = 1 << 24) long heap) {
        RingSize size = RingSize.of(threads, macroblocks, heap);
        assertTrue(size.depth() >= 2 && size.depth() <= RingSize.limit(threads), size.toString());
        assertTrue(size.batch() >= 1 && size.batch() < size.depth(), size.toString());
    }

    @Example
    void hugePicturesOnManyCoresAreBoundedByMemory() {
        assertEquals(10, RingSize.of(64, 139_264, 64L << 30).depth());
        assertEquals(2, RingSize.of(64, 139_264, 1L << 30).depth());
        assertTrue(RingSize.of(2, HD, 256L << 20).depth() > 4);
    }

    @Example
    void thePoolGivesTheBufferThatCameBackLast() {
        FramePool pool = new FramePool(16, 16, 4);
        DecodedFrame first = pool.take();
        DecodedFrame second = pool.take();
        first.release();
        second.release();
        assertSame(second, pool.take());
        pool.drop();
        assertNotSame(first, pool.take());
    }

    @Example
    void onlyALongJobWarmsTheVectorKernels() {
        assertFalse(WarmUp.repays(2 * HD, 2 * HD, 0.0001), "a few frames of a long file");
        assertFalse(WarmUp.repays(20 * HD, 20 * HD, 0.5), "a short file");
        assertFalse(WarmUp.repays(20 * HD, 20 * HD, 1), "a pipe so far short");
        assertTrue(WarmUp.repays(20 * HD, 20 * HD, 0.01), "a long file");
        assertTrue(WarmUp.repays(HD, 1000 * HD, 1), "many short jobs");
    }
}
