/** Particle filters that draw afresh from a fitted density in place of resampling. Internal. */
@NullMarked
package tandem.filter.density;

import org.jspecify.annotations.NullMarked;
