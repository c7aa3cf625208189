/** Internal: the H.264 Constrained Baseline encoder. */
@NullMarked
package quadfield.codec.h264.encode;

import org.jspecify.annotations.NullMarked;
