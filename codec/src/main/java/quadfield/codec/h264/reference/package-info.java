/** Internal, and free to change in any release. Picture order, reference marking and reference lists. */
@NullMarked
package quadfield.codec.h264.reference;

import org.jspecify.annotations.NullMarked;
