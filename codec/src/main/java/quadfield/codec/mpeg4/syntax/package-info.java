/** Internal, and free to change in any release. The headers of layers, pictures and video packets. */
@NullMarked
package quadfield.codec.mpeg4.syntax;

import org.jspecify.annotations.NullMarked;
