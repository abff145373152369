package tandem.score.verdict;

import java.util.Arrays;

/**
 * A mean over replicates, with its Monte Carlo standard error s / √n and the exact median. What too
 * few values leave undefined is NaN. Internal.
 */
public record Estimate(double mean, double mcse, double median, int count) {
  /** The values are summed in sorted order, so their own order does not matter. NaN is left out. */
  public static Estimate of(double[] values) {
    double[] sorted = Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    Arrays.sort(sorted);
    int count = sorted.length;
    if (count == 0) {
      return new Estimate(Double.NaN, Double.NaN, Double.NaN, 0);
    }
    double median = sorted[(count - 1) / 2] / 2 + sorted[count / 2] / 2;
    // Summing about the median makes the mean of equal values exact, and their error zero.
    double centre = Double.isFinite(median) ? median : 0;
    double sum = 0;
    for (double value : sorted) {
      sum += value - centre;
    }
    double mean = centre + sum / count;
    double squares = 0;
    for (double value : sorted) {
      squares += (value - mean) * (value - mean);
    }
    return new Estimate(mean, Math.sqrt(squares / (count - 1) / count), median, count);
  }
}
