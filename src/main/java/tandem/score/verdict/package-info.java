/** The statistics behind verdicts: paired differences, and whether chance explains them. */
@NullMarked
package tandem.score.verdict;

import org.jspecify.annotations.NullMarked;
