package quadfield.kernels;

/**
 * An exercise that gets a vector kernel compiled before the decoder depends on it.
 *
 * @param rounds about how many rounds make the kernel hot: C2 takes a method after 5,000 calls, or
 *     after 600 calls and 15,000 loop passes. These run without a pause; later ones, which only wait
 *     for the compiler, are spaced out.
 * @param round takes every branch of the kernel, since compiled code that meets a new one is thrown
 *     away. It is short, and allocates nothing once the kernel is compiled.
 */
public record Drill(int rounds, Runnable round) {}
