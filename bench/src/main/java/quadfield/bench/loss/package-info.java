/** Experiments on damaged streams: the tables of docs/concealment.md, and the weights of its blends. */
@NullMarked
package quadfield.bench.loss;

import org.jspecify.annotations.NullMarked;
