/**
 * What a study leaves to be decided as it runs: particle counts from a budget, settings from a
 * race, and the number of replicates from a precision. The rules here perform no run themselves.
 */
@NullMarked
package tandem.study.design;

import org.jspecify.annotations.NullMarked;
