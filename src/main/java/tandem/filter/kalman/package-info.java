/** Extended Kalman filters: a bank of them, and the methods that are little more than that. */
@NullMarked
package tandem.filter.kalman;

import org.jspecify.annotations.NullMarked;
