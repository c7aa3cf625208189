package quadfield;

import java.util.List;

/** Finds the threads that the library has started. */
public final class LibraryThreads {
    private LibraryThreads() {}

    public static List<Thread> alive() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("quadfield-"))
                .toList();
    }
}
