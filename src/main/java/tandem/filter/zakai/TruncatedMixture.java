package tandem.filter.zakai;

import java.util.Arrays;
import tandem.numeric.ArrayMath;
import tandem.numeric.GaussianMixture;
import tandem.numeric.Marginal;
import tandem.numeric.Quantiles;
import tandem.numeric.Sums;

/**
 * A mixture of normal distributions, each truncated to the same interval.
 *
 * <p>A component is read through z = k (x − μ), where k is ±1 / sd. The sign puts the interval in
 * the lower tail, where differences of Φ keep their digits. Then F(x) = (Φ(z) − Φ(zₗ)) / D with D =
 * Φ(zᵤ) − Φ(zₗ), whichever the sign.
 */
final class TruncatedMixture implements Marginal {
  private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);

  /** A bound this many sd away cuts off less than 10⁻⁹. */
  private static final double OUT_OF_REACH = 6;

  /** Φ and the density are flat this many sd out. */
  private static final double FAR = 40;

  /** Beyond this many sd outside a bound, a component is an exponential tail to within 0.2%. */
  private static final double DEEPEST = 30;

  /** The components and cells of the outline that gives the mixture's shape. */
  private static final int OUTLINE = 128;

  private static final int COMPONENTS_FOR_MODE = 2048;
  private static final double OUTLINE_SDS = 6;

  private final double lower;
  private final double upper;
  private final int count;
  private final double[] centres;
  private final double[] slopes;
  private final double[] weights;

  /** Each component's weight over its D. */
  private final double[] shares;

  private final Point atLower;
  private final double mean;
  private final double sd;

  /** Each component's z, Φ(z) and φ(z) at one x. */
  private record Point(double[] z, double[] cdf, double[] density) {}

  private TruncatedMixture(
      double[] centres, double[] slopes, double[] weights, double lower, double upper) {
    this.lower = lower;
    this.upper = upper;
    this.centres = centres;
    this.slopes = slopes;
    this.weights = weights;
    count = weights.length;
    shares = new double[count];
    atLower = at(lower);
    Point atUpper = at(upper);
    double[] means = new double[count];
    double[] variances = new double[count];
    for (int i = 0; i < count; i++) {
      double inverse = 1 / (atUpper.cdf[i] - atLower.cdf[i]);
      double scale = 1 / slopes[i];
      double first = (atLower.density[i] - atUpper.density[i]) * inverse;
      double second = atLower.z[i] * atLower.density[i] - atUpper.z[i] * atUpper.density[i];
      shares[i] = weights[i] > 0 ? weights[i] * inverse : 0;
      means[i] = centres[i] + first * scale;
      variances[i] = (1 + second * inverse - first * first) * scale * scale;
    }
    Marginal moments = new GaussianMixture(means, variances, weights);
    mean = moments.mean();
    sd = moments.sd();
  }

  /**
   * The mixture, which is a plain Gaussian one if the bounds are out of reach.
   *
   * @param means the components' means before truncation, and likewise their variances
   * @param weights these sum to 1. A component of zero weight is ignored
   */
  static Marginal of(
      double[] means, double[] variances, double[] weights, double lower, double upper) {
    if (isOutOfReach(means, variances, weights, lower, upper)) {
      return new GaussianMixture(means, variances, weights);
    }
    double[] centres = new double[weights.length];
    double[] slopes = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      boolean nearerUpper = means[i] - lower > upper - means[i];
      double bound = nearerUpper ? upper : lower;
      double slope = (nearerUpper ? 1 : -1) / Math.sqrt(variances[i]);
      double depth = slope * (means[i] - bound);
      // Φ would underflow, so a nearer normal with the same rate of decay stands in.
      slopes[i] = depth > DEEPEST ? slope * depth / DEEPEST : slope;
      centres[i] = depth > DEEPEST ? bound + DEEPEST / slopes[i] : means[i];
    }
    return new TruncatedMixture(centres, slopes, weights, lower, upper);
  }

  private static boolean isOutOfReach(
      double[] means, double[] variances, double[] weights, double lower, double upper) {
    for (int i = 0; i < weights.length; i++) {
      double reach = OUT_OF_REACH * Math.sqrt(variances[i]);
      if (weights[i] > 0 && (means[i] - reach < lower || means[i] + reach > upper)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double sd() {
    return sd;
  }

  @Override
  public double cdf(double x) {
    if (x <= lower || x >= upper) {
      return x <= lower ? 0 : 1;
    }
    double[] terms = standardised(x);
    ArrayMath.normalCdf(terms, 0, terms, 0, count);
    for (int i = 0; i < count; i++) {
      terms[i] -= atLower.cdf[i];
    }
    return Math.max(0, Math.min(1, Sums.deviation(terms, 0, shares, 0, count, 0)));
  }

  @Override
  public double quantile(double probability) {
    return Math.min(upper, Quantiles.search(this, probability));
  }

  /**
   * E|X − truth| = mean − truth + 2 E(truth − X)⁺ is exact. The other term, ½ E|X − X′|, is the
   * exact sd times a ratio that hardly depends on the shape (0.56 for a normal, 0.58 for a uniform,
   * 0.5 for an exponential), and so can be read from an outline.
   */
  @Override
  public double crps(double truth) {
    double distance = Math.abs(mean - truth);
    if (truth > lower && truth < upper) {
      Point point = at(truth);
      double[] terms = point.z;
      for (int i = 0; i < count; i++) {
        double mass = point.cdf[i] - atLower.cdf[i];
        terms[i] =
            (truth - centres[i]) * mass + (point.density[i] - atLower.density[i]) / slopes[i];
      }
      distance = mean - truth + 2 * Sums.deviation(terms, 0, shares, 0, count, 0);
    }
    Histogram outline = outline(OUTLINE);
    return Math.max(0, distance - sd * outline.halfDifference() / outline.sd());
  }

  @Override
  public double mode() {
    return outline(COMPONENTS_FOR_MODE).mode();
  }

  private Histogram outline(int components) {
    TruncatedMixture few = count <= components ? this : thinned(components);
    double from = Math.max(lower, few.mean - OUTLINE_SDS * few.sd);
    double to = Math.min(upper, few.mean + OUTLINE_SDS * few.sd);
    return Histogram.of(Histogram.evenEdges(from, to, OUTLINE), few::cdf);
  }

  /** The components at even steps of the cumulative weight. */
  private TruncatedMixture thinned(int size) {
    double[] fewCentres = new double[size];
    double[] fewSlopes = new double[size];
    double[] equal = new double[size];
    Arrays.fill(equal, 1.0 / size);
    int component = 0;
    double reached = weights[0];
    for (int k = 0; k < size; k++) {
      while (reached < (k + 0.5) / size) {
        reached += weights[++component];
      }
      fewCentres[k] = centres[component];
      fewSlopes[k] = slopes[component];
    }
    return new TruncatedMixture(fewCentres, fewSlopes, equal, lower, upper);
  }

  private Point at(double x) {
    Point point = new Point(standardised(x), new double[count], new double[count]);
    double[] z = point.z;
    double[] density = point.density;
    ArrayMath.normalCdf(z, 0, point.cdf, 0, count);
    for (int i = 0; i < count; i++) {
      density[i] = -0.5 * z[i] * z[i];
    }
    ArrayMath.exp(density, 0, density, 0, count);
    for (int i = 0; i < count; i++) {
      density[i] *= PEAK;
    }
    return point;
  }

  private double[] standardised(double x) {
    double[] z = new double[count];
    for (int i = 0; i < count; i++) {
      z[i] = Math.max(-FAR, Math.min(FAR, slopes[i] * (x - centres[i])));
    }
    return z;
  }
}
