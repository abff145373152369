/** What every reader of users' files shares: decoding, locations and messages. */
@NullMarked
package tandem.input;

import org.jspecify.annotations.NullMarked;
