/** Internal, and free to change in any release. Repairs a field from the other three and the past. Knows no bitstream. */
@NullMarked
package quadfield.partition.quadro.repair;

import org.jspecify.annotations.NullMarked;
