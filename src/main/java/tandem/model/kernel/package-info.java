/** Compiles expression graphs to kernels over blocks of particles. Internal. */
@NullMarked
package tandem.model.kernel;

import org.jspecify.annotations.NullMarked;
