/** The commands, and all that they print. */
@NullMarked
package tandem.cli;

import org.jspecify.annotations.NullMarked;
