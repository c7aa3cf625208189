/** Internal, and free to change in any release. The header stage: from units to pictures, and what to do about those that are missing. */
@NullMarked
package quadfield.codec.h264.header;

import org.jspecify.annotations.NullMarked;
