/** Internal, and free to change in any release. The flat record that carries a picture between the stages. */
@NullMarked
package quadfield.codec.h264.picture;

import org.jspecify.annotations.NullMarked;
