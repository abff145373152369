/**
 * The nested filters of Pérez-Vieites and Míguez, whose inner layer is a bank of Kalman filters.
 */
@NullMarked
package tandem.filter.nested;

import org.jspecify.annotations.NullMarked;
