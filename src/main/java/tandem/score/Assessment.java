package tandem.score;

import tandem.numeric.Marginal;

/** Where the truth stands in one distribution. Each figure is worked out when first asked for. */
final class Assessment {
  /** The probability outside each end of the central 68% interval. */
  static final double TAIL_68 = 0.16;

  /** The probability outside each end of the central 95% interval. */
  static final double TAIL_95 = 0.025;

  /** With 200 equal weights the CDF can be exactly at a tail, and rounding must not decide. */
  private static final double ROUNDING = 1e-12;

  private final Marginal marginal;
  private final double truth;
  private double below = -1;
  private double atMost = -1;
  private double crps = -1;

  /** A truth of NaN means that there is none. */
  Assessment(Marginal marginal, double truth) {
    this.marginal = marginal;
    this.truth = truth;
  }

  Marginal marginal() {
    return marginal;
  }

  double truth() {
    return truth;
  }

  /** Whether there is only an estimate, which lacks the metrics whose formulas give it NaN. */
  boolean isPoint() {
    return marginal instanceof PointEstimate;
  }

  /** P(X ≤ truth). */
  double atMost() {
    atMost = atMost == -1 ? marginal.cdf(truth) : atMost;
    return atMost;
  }

  private double below() {
    below = below == -1 ? marginal.cdfBelow(truth) : below;
    return below;
  }

  double error() {
    return marginal.mean() - truth;
  }

  double crps() {
    crps = crps == -1 ? infiniteIfNaN(marginal.crps(truth)) : crps;
    return crps;
  }

  double squaredError() {
    return infiniteIfNaN(error() * error());
  }

  /** 1 if the central interval with this tail holds the truth, and 0 if not. */
  double coverage(double tail) {
    if (isPoint()) {
      return Double.NaN;
    }
    return atMost() >= tail - ROUNDING && below() <= 1 - tail + ROUNDING ? 1 : 0;
  }

  /** Adds one to a histogram of the CDF, spread evenly over an atom's span. */
  void addRank(double[] counts) {
    int bins = counts.length;
    double from = below() * bins;
    double to = atMost() * bins;
    int first = Math.min(bins - 1, (int) from);
    int last = Math.min(bins - 1, (int) to);
    if (last > first) {
      for (int bin = first; bin <= last; bin++) {
        counts[bin] += (Math.min(to, bin + 1) - Math.max(from, bin)) / (to - from);
      }
    } else if (!Double.isNaN(from)) {
      counts[first]++;
    }
  }

  /**
   * A forecast can blow up in a run that survives. Its loss then ranks last, which NaN would not.
   */
  private static double infiniteIfNaN(double loss) {
    return Double.isNaN(loss) ? Double.POSITIVE_INFINITY : loss;
  }
}
