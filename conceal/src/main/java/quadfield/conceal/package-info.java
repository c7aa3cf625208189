/** Internal, and free to change in any release. Repairs a picture from a loss map, motion and references. */
@NullMarked
package quadfield.conceal;

import org.jspecify.annotations.NullMarked;
