/** Internal, and free to change in any release. The Disruptor stages and the public API. */
@NullMarked
package quadfield.pipeline;

import org.jspecify.annotations.NullMarked;
