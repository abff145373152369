/** Methods that aim at the exact posterior of static parameters, to judge the others by. */
@NullMarked
package tandem.filter.reference;

import org.jspecify.annotations.NullMarked;
