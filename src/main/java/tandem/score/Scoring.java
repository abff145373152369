package tandem.score;

import java.util.List;
import java.util.Set;

/**
 * What there is to score in a run. Internal.
 *
 * @param lags how many states the filter has after these, which are not scored
 * @param ranges one for each observed variable
 * @param rows the number of rows in the series
 * @param burnIn the time after the start that averages and ranks leave out
 * @param sequential whether there is a posterior after every row, and not only after the last
 * @param kept whether to keep the run's traces
 * @param skipped the metrics that the study does without
 */
public record Scoring(
    List<String> states,
    int lags,
    List<String> parameters,
    List<String> outputs,
    List<String> observed,
    List<CensoredRange> ranges,
    int rows,
    double burnIn,
    boolean sequential,
    boolean kept,
    Set<Metric> skipped) {
  /** A row that falls on the end of the burn-in is past it, however its time was rounded. */
  static boolean isPastBurnIn(double time, double start, double burnIn) {
    return time - start
        >= burnIn * (1 - 1e-9) - 2 * Math.ulp(Math.max(Math.abs(time), Math.abs(start)));
  }
}
