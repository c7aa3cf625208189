/** Internal: measures the encoder. */
@NullMarked
package quadfield.bench.encode;

import org.jspecify.annotations.NullMarked;
