/** Internal, and free to change in any release. Start codes, bits and variable-length codes, for every standard. */
@NullMarked
package quadfield.codec.bits;

import org.jspecify.annotations.NullMarked;
