/** Internal, and free to change in any release. The sequential stage: it sorts packets into pictures, and finds the pictures that were lost. */
@NullMarked
package quadfield.codec.mpeg4.header;

import org.jspecify.annotations.NullMarked;
