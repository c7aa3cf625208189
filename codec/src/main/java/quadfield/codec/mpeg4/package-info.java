/** Internal, and free to change in any release. MPEG-4 Part 2. Clause numbers in the packages below refer to ISO/IEC 14496-2. */
@NullMarked
package quadfield.codec.mpeg4;

import org.jspecify.annotations.NullMarked;
