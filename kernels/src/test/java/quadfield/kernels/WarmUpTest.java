package quadfield.kernels;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import quadfield.kernels.scalar.ScalarKernels;

@Timeout(60)
class WarmUpTest {
    private static final Set<Family> ALL = EnumSet.allOf(Family.class);

    private long allocated;
    private int rounds;
    private long cpuPerRound;

    /** For so long the compiler works on other methods, each of which takes it a thousand rounds. */
    private int busyRounds;

    @Test
    void switchesFamiliesInOrderAndResumesAfterCancelling() {
        WarmUp warmUp = warmUp(family -> compilesAfter(10));
        warmUp.run(ALL, () -> rounds == 15);
        assertFalse(warmUp.isFinished());
        assertEquals("vector for interpolation; packed for the rest (not warmed up)", KernelProvider.describe(warmUp));

        warmUp.run(ALL, () -> false);
        assertEquals("vector", KernelProvider.describe(warmUp));
        assertEquals(10 * Family.values().length, rounds);
    }

    @Test
    void drillsOnlyTheFamiliesThatAJobNeeds() {
        WarmUp warmUp = warmUp(family -> compilesAfter(10));
        warmUp.run(EnumSet.of(Family.IDCT, Family.HALF_PEL), () -> false);
        assertEquals(20, rounds);
        assertTrue(WarmUp.contains(warmUp.ready(), Family.HALF_PEL));
        assertEquals("vector", KernelProvider.describe(warmUp));
        assertFalse(warmUp.isFinished(EnumSet.of(Family.INTERPOLATION)));

        warmUp.run(EnumSet.of(Family.INTERPOLATION, Family.IDCT), () -> false);
        assertEquals(30, rounds);
    }

    @Test
    void aFamilyThatKeepsAllocatingStaysPackedAndHoldsUpNoOther() {
        WarmUp warmUp = warmUp(family -> compilesAfter(family == Family.INTERPOLATION ? Integer.MAX_VALUE : 10));
        warmUp.run(ALL, () -> rounds == 2 * WarmUp.WAITS_PER_TURN * Training.ROUNDS_PER_WAIT);
        assertTrue(WarmUp.contains(warmUp.ready(), Family.INTRA));

        warmUp.run(ALL, () -> false);
        assertFalse(WarmUp.contains(warmUp.ready(), Family.INTERPOLATION));
        assertEquals(
                "vector; packed for interpolation (this JVM did not compile the vector kernels)",
                KernelProvider.describe(warmUp));
    }

    @Test
    void givesUpAfterThreeSecondsOfItsOwnCpuWhileTheCompilerIsIdle() {
        cpuPerRound = 1_000_000;
        WarmUp warmUp = warmUp(family -> compilesAfter(Integer.MAX_VALUE));
        warmUp.run(EnumSet.of(Family.DEBLOCK), () -> false);
        assertTrue(WarmUp.contains(warmUp.abandoned(), Family.DEBLOCK));
        assertEquals(Training.ROUNDS_PER_WAIT + 3000, rounds);
    }

    @Test
    void outwaitsALongCompilerQueue() {
        cpuPerRound = 1_000_000;
        busyRounds = 60_000;
        WarmUp warmUp = warmUp(family -> compilesAfter(busyRounds + 500));
        warmUp.run(EnumSet.of(Family.DEBLOCK), () -> false);
        assertEquals("vector", KernelProvider.describe(warmUp));
    }

    @Test
    void kernelsThatDoNotLinkStayPacked() {
        WarmUp warmUp = warmUp(family -> new Drill(1, () -> {
            throw new NoSuchFieldError("renamed in this JDK");
        }));
        warmUp.run(ALL, () -> false);
        assertEquals("packed (this JVM did not compile the vector kernels)", KernelProvider.describe(warmUp));
    }

    @Test
    void waitsAFixedTimeWhereAllocationCannotBeMeasured() {
        WarmUp warmUp = warmUp(family -> compilesAfter(1), () -> Meters.UNKNOWN);
        warmUp.run(ALL, () -> warmUp.ready() != 0);
        assertTrue(rounds > Training.BLIND_WAITS);
        warmUp.run(ALL, () -> false);
        assertEquals("vector", KernelProvider.describe(warmUp));
    }

    @Test
    void severalCallersShareTheWork() throws InterruptedException {
        WarmUp warmUp = warmUp(family -> compilesAfter(1000));
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            threads.add(new Thread(() -> warmUp.run(ALL, () -> false)));
        }
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
        assertTrue(Arrays.stream(Family.values()).allMatch(family -> WarmUp.contains(warmUp.ready(), family)));
        assertEquals(1000 * Family.values().length, rounds);
    }

    @Test
    void anInterruptEndsItAndIsKept() {
        WarmUp warmUp = warmUp(family -> compilesAfter(10));
        Thread.currentThread().interrupt();
        warmUp.run(ALL, () -> false);
        assertTrue(Thread.interrupted());
        assertFalse(warmUp.isFinished());
    }

    /** A drill whose given round is the first not to allocate. */
    private Drill compilesAfter(int last) {
        int[] round = {0};
        return new Drill(Training.ROUNDS_PER_WAIT, () -> {
            rounds++;
            allocated += ++round[0] < last ? 16 : 0;
        });
    }

    private WarmUp warmUp(Function<Family, Drill> drills) {
        return warmUp(drills, () -> allocated);
    }

    private WarmUp warmUp(Function<Family, Drill> drills, LongSupplier meter) {
        VectorBackend backend = new VectorBackend() {
            @Override
            public Optional<String> unsupported() {
                return Optional.empty();
            }

            @Override
            public Kernels create() {
                return ScalarKernels.create();
            }

            @Override
            public List<Drill> drills(Family family) {
                return List.of(drills.apply(family));
            }
        };
        Meters meters = new Meters() {
            @Override
            public long allocated() {
                return meter.getAsLong();
            }

            @Override
            public long cpuTime() {
                return rounds * cpuPerRound;
            }

            @Override
            public long compilerTime() {
                return Math.min(rounds, busyRounds) / 1000 * (1000 * cpuPerRound);
            }
        };
        return new WarmUp(backend, meters, 0);
    }
}
