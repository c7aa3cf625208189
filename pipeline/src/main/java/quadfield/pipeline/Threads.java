package quadfield.pipeline;

/** Starts and ends the library's threads, none of which keeps the JVM alive. */
final class Threads {
    private Threads() {}

    static Thread start(String role, Runnable work) {
        Thread thread = new Thread(work, "quadfield-" + role);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Waits for a thread that has been told to end. An interrupt does not end the wait, but stays set. */
    static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
