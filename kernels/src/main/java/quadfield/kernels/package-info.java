/** Internal, and free to change in any release. Pictures, motion fields and pixel arithmetic. */
@NullMarked
package quadfield.kernels;

import org.jspecify.annotations.NullMarked;
