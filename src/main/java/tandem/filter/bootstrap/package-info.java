/** Particle filters that propose from the model itself. Internal. */
@NullMarked
package tandem.filter.bootstrap;

import org.jspecify.annotations.NullMarked;
