package quadfield.kernels;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/** Reads how many bytes the calling thread has allocated, or {@link #UNKNOWN}. */
final class AllocationMeter implements LongSupplier {
    static final long UNKNOWN = -1;

    private final boolean present =
            ModuleLayer.boot().findModule("jdk.management").isPresent();

    /** A class apart, so that it is linked only where its module is present. */
    private static final class Management {
        private static final Object THREADS = ManagementFactory.getThreadMXBean();

        static long allocated() {
            return THREADS instanceof ThreadMXBean threads && threads.isThreadAllocatedMemorySupported()
                    ? threads.getCurrentThreadAllocatedBytes()
                    : UNKNOWN;
        }
    }

    @Override
    public long getAsLong() {
        return present ? Management.allocated() : UNKNOWN;
    }
}
