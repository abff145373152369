/** Particle filters that look at the next row before they choose whom to move. Internal. */
@NullMarked
package tandem.filter.auxiliary;

import org.jspecify.annotations.NullMarked;
