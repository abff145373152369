package tandem.filter.nested;

import java.util.Arrays;
import java.util.stream.IntStream;
import tandem.model.Prior;
import tandem.numeric.Gaussian;
import tandem.numeric.Marginal;
import tandem.numeric.ScalarMath;
import tandem.numeric.WeightedSample;

/**
 * A Gaussian on the real line, carried into a prior's support: a lognormal or a logit-normal.
 * Expectations use the trapezoid rule in the Gaussian's own variable, where they are smooth.
 */
final class MappedGaussian implements Marginal {
  private static final int REACH = 64;
  private static final double SPACING = 0.125;
  private static final double[] NODES =
      IntStream.rangeClosed(-REACH, REACH).mapToDouble(node -> node * SPACING).toArray();
  private static final double[] LEVELS = Arrays.stream(NODES).map(ScalarMath::normalCdf).toArray();
  private static final double[] MASSES =
      Arrays.stream(NODES)
          .map(z -> SPACING * ScalarMath.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI))
          .toArray();

  private final Gaussian gaussian;
  private final Prior prior;
  private final double[] values = new double[NODES.length];
  private final Marginal moments;

  MappedGaussian(Gaussian gaussian, Prior prior) {
    this.gaussian = gaussian;
    this.prior = prior;
    Arrays.setAll(values, node -> at(NODES[node]));
    moments = new WeightedSample(values, MASSES);
  }

  @Override
  public double mean() {
    return moments.mean();
  }

  @Override
  public double sd() {
    return moments.sd();
  }

  @Override
  public double cdf(double x) {
    if (!prior.contains(x)) {
      return x <= prior.lower() ? 0 : 1;
    }
    return gaussian.cdf(prior.toRealLine(x));
  }

  @Override
  public double quantile(double probability) {
    return prior.fromRealLine(gaussian.quantile(probability));
  }

  /** Twice the mean pinball loss of the quantiles. */
  @Override
  public double crps(double truth) {
    double loss = 0;
    for (int node = 0; node < values.length; node++) {
      double error = values[node] - truth;
      loss += MASSES[node] * error * ((error > 0 ? 1 : 0) - LEVELS[node]);
    }
    return 2 * loss;
  }

  /** The top of the parabola through the densest node and its neighbours. */
  @Override
  public double mode() {
    double[] heights = new double[values.length];
    Arrays.setAll(heights, this::logDensity);
    int best = 1;
    for (int node = 2; node < heights.length - 1; node++) {
      best = heights[node] > heights[best] ? node : best;
    }
    double bend = 2 * heights[best] - heights[best - 1] - heights[best + 1];
    double shift = bend > 0 ? (heights[best + 1] - heights[best - 1]) / (2 * bend) : 0;
    return at(NODES[best] + SPACING * Math.max(-1, Math.min(1, shift)));
  }

  /** Up to a constant. The map's slope is proportional to the distance from each bound. */
  private double logDensity(int node) {
    double above = Double.isFinite(prior.lower()) ? values[node] - prior.lower() : 1;
    double below = Double.isFinite(prior.upper()) ? prior.upper() - values[node] : 1;
    return -0.5 * NODES[node] * NODES[node] - ScalarMath.log(above * below);
  }

  private double at(double z) {
    return prior.fromRealLine(gaussian.mean() + gaussian.sd() * z);
  }
}
