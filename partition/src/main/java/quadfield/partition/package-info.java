/** Internal, and free to change in any release. Spreads a picture over packets so that it survives their loss. */
@NullMarked
package quadfield.partition;

import org.jspecify.annotations.NullMarked;
