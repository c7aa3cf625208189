package quadfield.kernels;

/** What the warm-up observes of the JVM. Each reading is {@link #UNKNOWN} where the JVM offers none. */
interface Meters {
    long UNKNOWN = -1;

    /** The bytes that the calling thread has allocated. */
    long allocated();

    /** The nanoseconds of CPU time that the calling thread has used. */
    long cpuTime();

    /** The nanoseconds, by the clock, that all finished compilations have taken. */
    long compilerTime();
}
