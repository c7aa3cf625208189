/** Internal, and free to change in any release. Parses video packets into modes, vectors and coefficients. */
@NullMarked
package quadfield.codec.mpeg4.entropy;

import org.jspecify.annotations.NullMarked;
