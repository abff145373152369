/** Random streams, vector maths, weights, resampling and one-dimensional distributions. */
@NullMarked
package tandem.numeric;

import org.jspecify.annotations.NullMarked;
