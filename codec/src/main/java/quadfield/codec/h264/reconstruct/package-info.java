/** Internal, and free to change in any release. The pixel stage: prediction, residual, deblocking and the call to concealment. */
@NullMarked
package quadfield.codec.h264.reconstruct;

import org.jspecify.annotations.NullMarked;
