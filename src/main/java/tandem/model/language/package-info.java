/** The model language: from a user's text to equations. Internal. */
@NullMarked
package tandem.model.language;

import org.jspecify.annotations.NullMarked;
