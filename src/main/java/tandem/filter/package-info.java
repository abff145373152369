/** The contract that every filter keeps, and the machinery that the families share. */
@NullMarked
package tandem.filter;

import org.jspecify.annotations.NullMarked;
