/** Internal, and free to change in any release. What passes between the stages. */
@NullMarked
package quadfield.codec.mpeg4.picture;

import org.jspecify.annotations.NullMarked;
