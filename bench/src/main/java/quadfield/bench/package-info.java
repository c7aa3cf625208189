/** Internal, and free to change in any release. Benchmarks, peer comparisons and experiments. */
@NullMarked
package quadfield.bench;

import org.jspecify.annotations.NullMarked;
