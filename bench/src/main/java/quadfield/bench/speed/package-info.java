/** Internal. Measures decoding speed, and writes the tables of docs/performance.md. */
@NullMarked
package quadfield.bench.speed;

import org.jspecify.annotations.NullMarked;
