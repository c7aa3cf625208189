/** Internal, and free to change in any release. Protects a stream against loss in the encoder, and recovers from what it adds. */
@NullMarked
package quadfield.partition.protect;

import org.jspecify.annotations.NullMarked;
