/** Internal, and free to change in any release. The methods {@code auto} and {@code best}. */
@NullMarked
package quadfield.conceal.blend;

import org.jspecify.annotations.NullMarked;
