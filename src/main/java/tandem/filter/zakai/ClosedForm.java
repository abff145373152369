package tandem.filter.zakai;

import java.util.Map;
import tandem.filter.Particles;
import tandem.filter.RandomWalk;
import tandem.model.Prior;
import tandem.model.expression.Expression;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;

/**
 * The exact conditional law under an affine drift and a {@link NormalPrior}. The path's
 * log-likelihood is Bθ − Aθ²/2, so the law is a normal of precision A plus the prior's, truncated
 * to the prior's support.
 */
final class ClosedForm implements Conditional {
  private final Particles particles;
  private final Drift drift;
  private final Prior support;
  private final NormalPrior prior;
  private final int first;
  private final double[] means;
  private final double[] variances;
  private final TruncatedMixture mixture;

  ClosedForm(Particles particles, Drift drift, Prior support, NormalPrior prior) {
    this.particles = particles;
    this.drift = drift;
    this.support = support;
    this.prior = prior;
    first = particles.addColumns(2);
    means = new double[particles.count()];
    variances = new double[particles.count()];
    mixture = new TruncatedMixture(particles.count(), prior.lower(), prior.upper());
  }

  @Override
  public Map<Integer, Expression> increments() {
    return drift.quadratic(first);
  }

  @Override
  public void draw(double[] values, RandomStream random) {
    completeTheSquare();
    random.normals(values, 0, values.length);
    for (int i = 0; i < values.length; i++) {
      values[i] = RandomWalk.moved(means[i], Math.sqrt(variances[i]), values[i], support, random);
    }
  }

  @Override
  public Marginal posterior() {
    completeTheSquare();
    return mixture.set(means, variances, particles.weights());
  }

  private void completeTheSquare() {
    double[] a = particles.columns()[first];
    double[] b = particles.columns()[first + 1];
    double precision = prior.precision();
    double pull = precision * prior.centre();
    for (int i = 0; i < means.length; i++) {
      variances[i] = 1 / (a[i] + precision);
      means[i] = (b[i] + pull) * variances[i];
    }
  }
}
