/** The test that every filter must pass, for use in any test framework. */
@NullMarked
package tandem.filter.contract;

import org.jspecify.annotations.NullMarked;
