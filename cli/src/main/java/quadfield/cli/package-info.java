/** Internal, and free to change in any release. The quadfield command. */
@NullMarked
package quadfield.cli;

import org.jspecify.annotations.NullMarked;
