/** Internal, and free to change in any release. Sets coding schemes side by side under loss, and trains the significance model. */
@NullMarked
package quadfield.bench.experiment;

import org.jspecify.annotations.NullMarked;
