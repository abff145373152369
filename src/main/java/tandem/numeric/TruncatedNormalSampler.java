package tandem.numeric;

import static tandem.numeric.ScalarMath.exp;
import static tandem.numeric.ScalarMath.log;

/**
 * Truncated normal draws by rejection from a normal, uniform or exponential proposal (Robert,
 * 1995), chosen so that more than a third of the proposals are accepted wherever the window lies.
 */
final class TruncatedNormalSampler {
  private TruncatedNormalSampler() {}

  static double draw(RandomStream random, double mean, double sd, double lower, double upper) {
    if (!(Double.isFinite(mean) && Double.isFinite(sd) && sd >= 0 && lower <= upper)
        || lower == Double.POSITIVE_INFINITY
        || upper == Double.NEGATIVE_INFINITY) {
      return Double.NaN;
    }
    boolean inside = lower <= mean && mean <= upper;
    if (inside && sd > 0 && 0.5 * (upper - lower) > sd) {
      while (true) {
        double x = mean + sd * random.normal();
        if (lower <= x && x <= upper) {
          return x;
        }
      }
    }
    double x;
    if (sd == 0 || lower == upper) {
      x = mean;
    } else if (inside) {
      x = lower + sd * inWindow(random, (lower - mean) / sd, (upper - lower) / sd);
    } else if (mean < lower) {
      x = lower + sd * inTail(random, (lower - mean) / sd, (upper - lower) / sd);
    } else {
      x = upper - sd * inTail(random, (mean - upper) / sd, (upper - lower) / sd);
    }
    return Math.min(upper, Math.max(lower, x));
  }

  /** How far past {@code start} a standard normal falls, in a narrow window that holds zero. */
  private static double inWindow(RandomStream random, double start, double width) {
    while (true) {
      double excess = width * random.uniform();
      double z = start + excess;
      if (random.uniform() <= exp(-0.5 * z * z)) {
        return excess;
      }
    }
  }

  /** The same for a positive start. The excess keeps its digits however far out the window is. */
  private static double inTail(RandomStream random, double start, double width) {
    if (start == Double.POSITIVE_INFINITY) {
      return 0;
    }
    // The best exponential rate is start + peak, and the acceptance is then highest at the peak.
    double peak = 2 / (start + Math.sqrt(start * start + 4));
    double rate = start + peak;
    boolean narrow = width * rate < 1;
    while (true) {
      double excess = narrow ? width * random.uniform() : -log(random.uniform()) / rate;
      double penalty =
          narrow ? excess * (start + 0.5 * excess) : 0.5 * (excess - peak) * (excess - peak);
      if (excess <= width && random.uniform() <= exp(-penalty)) {
        return excess;
      }
    }
  }
}
