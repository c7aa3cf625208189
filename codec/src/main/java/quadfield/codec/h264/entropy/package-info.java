/** Internal, and free to change in any release. The entropy stage: from slice data to macroblock types, vectors and scaled coefficients. */
@NullMarked
package quadfield.codec.h264.entropy;

import org.jspecify.annotations.NullMarked;
