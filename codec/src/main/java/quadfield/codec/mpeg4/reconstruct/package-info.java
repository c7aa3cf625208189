/** Internal, and free to change in any release. Turns parsed pictures into samples. */
@NullMarked
package quadfield.codec.mpeg4.reconstruct;

import org.jspecify.annotations.NullMarked;
