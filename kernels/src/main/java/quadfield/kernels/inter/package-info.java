/** Internal, and free to change in any release. Inter prediction composed of a few small block kernels. */
@NullMarked
package quadfield.kernels.inter;

import org.jspecify.annotations.NullMarked;
