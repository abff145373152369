/**
 * Kalman filters whose parameters move by Stein variational gradient descent, after Banitalebi
 * Dehkordi, Mejari and Piga. A matrix here has a row for each parameter and a column for each
 * particle, unless it is square.
 */
@NullMarked
package tandem.filter.stein;

import org.jspecify.annotations.NullMarked;
