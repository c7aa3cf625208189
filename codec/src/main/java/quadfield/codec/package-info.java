/** Internal, and free to change in any release. The video coding standards. */
@NullMarked
package quadfield.codec;

import org.jspecify.annotations.NullMarked;
