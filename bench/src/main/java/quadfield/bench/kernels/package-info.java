/** Internal, and free to change in any release. JMH benchmarks of each kernel in each set. */
@NullMarked
package quadfield.bench.kernels;

import org.jspecify.annotations.NullMarked;
