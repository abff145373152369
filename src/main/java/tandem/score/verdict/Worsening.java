package tandem.score.verdict;

import java.util.Arrays;

/**
 * The evidence that a method has got worse, from its values before and after on the same
 * replicates. Each p-value is two-sided, and is 1 if the change is for the better. Internal.
 */
public final class Worsening {
  private Worsening() {}

  /** For a metric of which less is better. */
  public static double ofLoss(String metric, double[] before, double[] after) {
    Paired rise = Paired.of(metric, after, before);
    return rise.difference() > 0 ? rise.pValue() : 1;
  }

  /**
   * For a metric whose mean should be near an ideal, from either side. With a and b the means'
   * distances from it, |a| > |b| exactly when a − b and a + b have one sign, so both must be shown.
   */
  public static double ofDistance(String metric, double[] before, double[] after, double ideal) {
    double[] mirrored = Arrays.stream(before).map(value -> 2 * ideal - value).toArray();
    Paired difference = Paired.of(metric, after, before);
    Paired sum = Paired.of(metric, after, mirrored);
    return difference.difference() * sum.difference() > 0
        ? Math.max(difference.pValue(), sum.pValue())
        : 1;
  }

  /** McNemar's exact test, from the replicates that failed on one side only. */
  public static double ofFailures(int onlyBefore, int onlyAfter) {
    return onlyAfter > onlyBefore ? 2 * Tails.coin(onlyBefore, onlyBefore + onlyAfter) : 1;
  }
}
