/** Internal, and free to change in any release. A simulated network that loses packets and flips bits. */
@NullMarked
package quadfield.transport.channel;

import org.jspecify.annotations.NullMarked;
