/**
 * Turns a run's posteriors and forecasts, with the truth, into scores, curves, ranks and traces.
 */
@NullMarked
package tandem.score;

import org.jspecify.annotations.NullMarked;
