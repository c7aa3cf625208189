/** Internal, and free to change in any release. Parameter sets, slice headers and SEI, under the standard's names. */
@NullMarked
package quadfield.codec.h264.syntax;

import org.jspecify.annotations.NullMarked;
