/** Shared-subexpression graphs, their derivatives and the distributions. Internal. */
@NullMarked
package tandem.model.expression;

import org.jspecify.annotations.NullMarked;
