package quadfield.kernels;

import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Takes the readings from the management beans, if their module is present. */
final class JvmMeters implements Meters {
    private final boolean present =
            ModuleLayer.boot().findModule("jdk.management").isPresent();

    /** A class apart, so that it is linked only where its module is present. */
    private static final class Management {
        private static final java.lang.management.ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
        private static final @Nullable CompilationMXBean COMPILER = ManagementFactory.getCompilationMXBean();

        static long allocated() {
            return THREADS instanceof ThreadMXBean threads && threads.isThreadAllocatedMemorySupported()
                    ? threads.getCurrentThreadAllocatedBytes()
                    : UNKNOWN;
        }

        static long cpuTime() {
            return THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : UNKNOWN;
        }

        static long compilerTime() {
            return COMPILER != null && COMPILER.isCompilationTimeMonitoringSupported()
                    ? TimeUnit.MILLISECONDS.toNanos(COMPILER.getTotalCompilationTime())
                    : UNKNOWN;
        }
    }

    @Override
    public long allocated() {
        return present ? Management.allocated() : UNKNOWN;
    }

    @Override
    public long cpuTime() {
        return present ? Management.cpuTime() : UNKNOWN;
    }

    @Override
    public long compilerTime() {
        return present ? Management.compilerTime() : UNKNOWN;
    }
}
