/** Internal, and free to change in any release. Kernels that hold several samples in a {@code long}. */
@NullMarked
package quadfield.kernels.packed;

import org.jspecify.annotations.NullMarked;
