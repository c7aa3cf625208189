/** Internal, and free to change in any release. Kernels on the Vector API, reached only by name. */
@NullMarked
package quadfield.kernels.vector;

import org.jspecify.annotations.NullMarked;
