/** From a study file to a plan of runs, and the performing of one run. */
@NullMarked
package tandem.study;

import org.jspecify.annotations.NullMarked;
