/** The particle filter that integrates a diffusion's drift parameters out. Internal. */
@NullMarked
package tandem.filter.zakai;

import org.jspecify.annotations.NullMarked;
