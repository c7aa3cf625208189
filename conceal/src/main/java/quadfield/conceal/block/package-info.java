/** Internal, and free to change in any release. What all concealment methods do with a block. */
@NullMarked
package quadfield.conceal.block;

import org.jspecify.annotations.NullMarked;
