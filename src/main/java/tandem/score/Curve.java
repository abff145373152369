package tandem.score;

import java.io.Serializable;

/**
 * How one run's estimate of a variable fared over time, in bins of consecutive rows. Internal.
 *
 * @param times the time of each bin's last row; a run's curves share this array
 * @param squaredError the bin's mean squared error, or NaN if it had nothing to compare with
 * @param coverage95 the share of the bin's 95% intervals that covered, or NaN likewise
 */
public record Curve(String variable, double[] times, double[] squaredError, double[] coverage95)
    implements Serializable {
  /** The most bins a curve has. Up to this many rows, each has a bin to itself. */
  static final int MOST_BINS = 500;
}
