/** Internal, and free to change in any release. ITU-T H.264. Clause numbers in the packages below refer to it. */
@NullMarked
package quadfield.codec.h264;

import org.jspecify.annotations.NullMarked;
