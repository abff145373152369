package tandem.numeric.marginal;

import tandem.numeric.ArrayMath;
import tandem.numeric.Gaussian;
import tandem.numeric.Marginal;
import tandem.numeric.WeightedSample;
import tandem.numeric.vector.Sums;

/**
 * A weighted mixture of normal distributions, such as a bank of Kalman filters gives. It is a view
 * that remembers its moments, so make a new one whenever the arrays change. The weights need not
 * sum to 1, a component of zero weight is ignored, and one whose variance is 0 or below is a point.
 */
public final class GaussianMixture implements Marginal {
  private static final int BLOCK = 256;

  /** Φ and the density are flat this many sd out. */
  private static final double FAR = 40;

  private static final int MOST_SHIFTS = 200;

  /** A large mixture's mode is first found on its summary, and needs only these further shifts. */
  private static final int POLISHING_SHIFTS = 10;

  private static final ThreadLocal<double[][]> SCRATCH =
      ThreadLocal.withInitial(() -> new double[4][MixtureSummary.SIZE * MixtureSummary.SIZE / 2]);

  private final double[] means;
  private final double[] variances;
  private final double[] weights;
  private final int count;
  private final double total;
  private final WeightedSample centres;
  private double sd = -1;

  /**
   * The point that was last scored, with Σ wᵢ Φᵢ and Σ wᵢ E|Xᵢ − point|, which share their work.
   */
  private double point = Double.NaN;

  private double weightAtMost;
  private double pointDistance;

  /** One component for each weight. */
  public GaussianMixture(double[] means, double[] variances, double[] weights) {
    this.means = means;
    this.variances = variances;
    this.weights = weights;
    count = weights.length;
    centres = new WeightedSample(means, weights);
    total = centres.total();
  }

  @Override
  public double mean() {
    return centres.mean();
  }

  @Override
  public double sd() {
    if (sd == -1) {
      double within = Sums.deviation(variances, 0, weights, 0, count, 0) / total;
      sd = Math.sqrt(centres.variance() + Math.max(0, within));
    }
    return sd;
  }

  @Override
  public double cdf(double x) {
    look(x);
    return Math.min(1, weightAtMost / total);
  }

  @Override
  public double cdfBelow(double x) {
    return cdf(weightOfPoints() > 0 ? Math.nextDown(x) : x);
  }

  private double weightOfPoints() {
    return Sums.about(variances, 0, weights, 0, count, 0).atMost();
  }

  @Override
  public double quantile(double probability) {
    return Sums.max(variances, 0, count) <= 0
        ? centres.quantile(probability)
        : Quantiles.search(this, probability);
  }

  /**
   * In closed form for up to 64 components. Beyond that E|X − truth| is still exact, and E|X − X′|
   * is that of a summary in at most 64.
   */
  @Override
  public double crps(double truth) {
    look(truth);
    double distance = pointDistance / total;
    return Double.isFinite(distance)
        ? Math.max(0, distance - summary(1).halfDifference())
        : distance;
  }

  /** The highest peak that mean shift finds; or, if points hold most of the weight, their mode. */
  @Override
  public double mode() {
    if (weightOfPoints() >= total / 2) {
      return centres.mode();
    }
    if (count <= MixtureSummary.SIZE) {
      return highestPeak();
    }
    // Merged components are widened, or the summary's density would ripple between them.
    return climb(summary(4).highestPeak(), POLISHING_SHIFTS);
  }

  private GaussianMixture summary(double widening) {
    return count <= MixtureSummary.SIZE
        ? this
        : MixtureSummary.of(means, variances, weights, widening);
  }

  /** ½ E|X − X′|. The difference of two components is normal, with the sum of their variances. */
  private double halfDifference() {
    double[][] scratch = SCRATCH.get();
    double[] gaps = scratch[3];
    double[] spreads = scratch[1];
    int pairs = 0;
    for (int i = 0; i < count; i++) {
      double variance = Math.max(0, variances[i]);
      for (int j = 0; j < i; j++, pairs++) {
        gaps[pairs] = means[i] - means[j];
        spreads[pairs] = (variances[j] < 0 ? 0 : variances[j]) + variance;
      }
    }
    meanDistances(scratch, pairs);
    double sum = 0;
    for (int i = 0; i < count; i++) {
      if (weights[i] > 0) {
        double withItself = weights[i] * Math.sqrt(Math.max(0, variances[i]) / Math.PI);
        sum += weights[i] / total * (withItself + weigh(scratch[2], i * (i - 1) / 2, 0, i));
      }
    }
    return sum / total;
  }

  private void look(double x) {
    if (x == point) {
      return;
    }
    double[][] scratch = SCRATCH.get();
    point = x;
    weightAtMost = 0;
    pointDistance = 0;
    for (int from = 0; from < count; from += BLOCK) {
      int size = Math.min(BLOCK, count - from);
      load(x, from, size, scratch);
      meanDistances(scratch, size);
      weightAtMost += weigh(scratch[0], 0, from, size);
      pointDistance += weigh(scratch[2], 0, from, size);
    }
  }

  /** For each loaded N(gap, variance): leaves Φ(gap / sd) in row 0, and E|X| in row 2. */
  private static void meanDistances(double[][] scratch, int size) {
    double[] z = scratch[0];
    double[] sds = scratch[1];
    double[] terms = scratch[2];
    double[] gaps = scratch[3];
    standardise(scratch, size);
    bell(z, terms, size);
    ArrayMath.normalCdf(z, 0, z, 0, size);
    for (int i = 0; i < size; i++) {
      terms[i] = Gaussian.meanDistance(gaps[i], sds[i], z[i], terms[i]);
    }
  }

  /** Climbs from the three component means at which the density is highest. */
  private double highestPeak() {
    double[] heights = new double[count];
    for (int i = 0; i < count; i++) {
      heights[i] = weights[i] > 0 ? slope(means[i]).height : 0;
    }
    double peak = mean();
    double peakHeight = 0;
    for (int attempt = 0; attempt < Math.min(3, count); attempt++) {
      int start = 0;
      for (int i = 1; i < count; i++) {
        start = heights[i] > heights[start] ? i : start;
      }
      heights[start] = 0;
      double top = climb(means[start], MOST_SHIFTS);
      double height = slope(top).height;
      if (height > peakHeight) {
        peak = top;
        peakHeight = height;
      }
    }
    return peak;
  }

  private double climb(double start, int shifts) {
    double tolerance = 1e-6 * sd();
    double x = start;
    for (int i = 0; i < shifts; i++) {
      double shift = slope(x).shift;
      if (!Double.isFinite(shift)) {
        break;
      }
      x += shift;
      if (Math.abs(shift) <= tolerance) {
        break;
      }
    }
    return x;
  }

  /** The density up to a constant, and a step uphill that cannot overshoot. */
  private record Slope(double height, double shift) {}

  /**
   * Mean shift moves to the average of the means, each weighted by its density over its variance.
   */
  private Slope slope(double x) {
    double[][] scratch = SCRATCH.get();
    double[] sds = scratch[1];
    double[] bells = scratch[2];
    double height = 0;
    double pull = 0;
    double precision = 0;
    for (int from = 0; from < count; from += BLOCK) {
      int size = Math.min(BLOCK, count - from);
      load(x, from, size, scratch);
      standardise(scratch, size);
      bell(scratch[0], bells, size);
      for (int i = 0; i < size; i++) {
        if (weights[from + i] > 0 && sds[i] > 0) {
          double density = weights[from + i] * bells[i] / sds[i];
          double share = density / variances[from + i];
          height += density;
          precision += share;
          pull += share * (means[from + i] - x);
        }
      }
    }
    return new Slope(height, pull / precision);
  }

  /**
   * Puts a block's variances in row 1 of the scratch, and how far x is above each mean in row 3.
   */
  private void load(double x, int from, int size, double[][] scratch) {
    double[] gaps = scratch[3];
    // The JIT vectorises a loop over several arrays only if they share their index.
    System.arraycopy(variances, from, scratch[1], 0, size);
    System.arraycopy(means, from, gaps, 0, size);
    for (int i = 0; i < size; i++) {
      gaps[i] = x - gaps[i];
    }
  }

  /** Turns the variances into sds, and leaves gap / sd in row 0. */
  private static void standardise(double[][] scratch, int size) {
    double[] z = scratch[0];
    double[] sds = scratch[1];
    double[] gaps = scratch[3];
    for (int i = 0; i < size; i++) {
      sds[i] = Math.sqrt(Math.max(0, sds[i]));
    }
    for (int i = 0; i < size; i++) {
      z[i] = gaps[i] / sds[i];
    }
    for (int i = 0; i < size; i++) {
      if (sds[i] == 0) {
        z[i] = gaps[i] >= 0 ? FAR : -FAR;
      }
    }
  }

  /** The sum of some terms, weighted by the components from this one on. */
  private double weigh(double[] terms, int offset, int from, int size) {
    if (count >= MixtureSummary.LARGE) {
      return Sums.deviation(terms, offset, weights, from, size, 0);
    }
    double sum = 0;
    for (int i = 0; i < size; i++) {
      if (weights[from + i] > 0) {
        sum += weights[from + i] * terms[offset + i];
      }
    }
    return sum;
  }

  /** exp(−z²/2). */
  private static void bell(double[] z, double[] out, int size) {
    for (int i = 0; i < size; i++) {
      out[i] = -0.5 * z[i] * z[i];
    }
    ArrayMath.exp(out, 0, out, 0, size);
  }
}
