package tandem.filter.density;

import tandem.numeric.MultivariateGaussian;
import tandem.numeric.RandomStream;
import tandem.numeric.ScalarMath;
import tandem.numeric.Weights;

/**
 * A Gaussian with the particles' mean and covariance, guarded against collapse.
 *
 * <p>Fewer than d + 1 effective particles cannot span d dimensions, and a parameter that loses its
 * variance never moves again. All that such weights tell is that the posterior is no wider than the
 * gaps between the N draws, which are about N^(−1/d) of their spread. So N^(−2/d) times the last
 * fit's covariance is added.
 */
final class GuardedGaussian implements Density {
  private final MultivariateGaussian gaussian;
  private final double[] widened;

  GuardedGaussian(int dimension) {
    gaussian = new MultivariateGaussian(dimension);
    widened = new double[dimension * dimension];
  }

  /** The last fit. */
  MultivariateGaussian moments() {
    return gaussian;
  }

  @Override
  public boolean fit(double[][] columns, double[] weights) {
    int dimension = gaussian.dimension();
    if (Weights.effectiveSampleSize(weights, 0, weights.length) >= dimension + 1) {
      return gaussian.fit(columns, weights);
    }
    double share = ScalarMath.pow(weights.length, -2.0 / dimension);
    for (int entry = 0; entry < widened.length; entry++) {
      widened[entry] = share * gaussian.covariance()[entry];
    }
    gaussian.fit(columns, weights);
    for (int entry = 0; entry < widened.length; entry++) {
      widened[entry] += gaussian.covariance()[entry];
    }
    return gaussian.set(gaussian.mean(), widened);
  }

  @Override
  public void draw(double[][] columns, RandomStream random) {
    if (gaussian.dimension() > 0) {
      gaussian.draw(columns, 0, columns[0].length, random);
    }
  }
}
