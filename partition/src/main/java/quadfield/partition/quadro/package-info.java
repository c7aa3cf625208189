/** Internal, and free to change in any release. Quadro-field coding, whose format docs/quadro-field.md specifies. */
@NullMarked
package quadfield.partition.quadro;

import org.jspecify.annotations.NullMarked;
