/** A model's equations, from the user's text to compiled kernels, solvers and simulation. */
@NullMarked
package tandem.model;

import org.jspecify.annotations.NullMarked;
