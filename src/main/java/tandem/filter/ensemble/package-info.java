/** Kalman filters that take their moments from a set of points, not from derivatives. Internal. */
@NullMarked
package tandem.filter.ensemble;

import org.jspecify.annotations.NullMarked;
