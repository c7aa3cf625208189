/** Internal, and free to change in any release. Bytes in and out: containers, raw video and images. */
@NullMarked
package quadfield.transport;

import org.jspecify.annotations.NullMarked;
