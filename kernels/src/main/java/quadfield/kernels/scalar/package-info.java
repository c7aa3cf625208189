/** Internal, and free to change in any release. Kernels that read like the standard: the reference for the others. */
@NullMarked
package quadfield.kernels.scalar;

import org.jspecify.annotations.NullMarked;
