/** Internal, and free to change in any release. The methods of the literature, built as described. */
@NullMarked
package quadfield.conceal.published;

import org.jspecify.annotations.NullMarked;
