package tandem.filter.density;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.filter.RealLine;
import tandem.model.Model;
import tandem.model.Prior;
import tandem.numeric.RandomStream;

/**
 * A Beta for each bounded parameter and a Gaussian for the rest given those, with the particles'
 * joint mean m and covariance L Lᵀ.
 *
 * <p>The variables are drawn in turn, the bounded ones first, as xᵢ = mᵢ + Σⱼ Lᵢⱼ eⱼ over j ≤ i.
 * The moments are kept whatever the shape of eᵢ, if it has mean 0 given the earlier ones and
 * variance 1 overall. With one bounded parameter this is the paper's section 5.
 */
final class BetaGaussian implements Density {
  /** The range of 1 / (α + β + 1). At 0 a Beta is a point, and at 1 it is its two bounds. */
  private static final double LEAST_DISPERSION = 1e-24;

  private static final double MOST_DISPERSION = 0.9;

  /** A conditional mean keeps this share of the overall mean's distance from each bound. */
  private static final double MARGIN = 0.01;

  private final List<Prior> bounded;
  private final int[] order;
  private final GuardedGaussian gaussian;
  private final double[][] innovations;

  BetaGaussian(Model model, int count) {
    int states = model.states().size();
    int dimension = model.variables().size();
    int[] first =
        IntStream.range(states, dimension).filter(i -> respects(model.prior(i - states))).toArray();
    bounded = Arrays.stream(first).mapToObj(i -> model.prior(i - states)).toList();
    order =
        IntStream.concat(Arrays.stream(first), IntStream.range(0, dimension)).distinct().toArray();
    gaussian = new GuardedGaussian(dimension);
    innovations = new double[dimension][count];
  }

  @Override
  public boolean respects(Prior prior) {
    return prior.isBounded();
  }

  @Override
  public boolean fit(double[][] columns, double[] weights) {
    return gaussian.fit(
        Arrays.stream(order).mapToObj(i -> columns[i]).toArray(double[][]::new), weights);
  }

  @Override
  public void draw(double[][] columns, RandomStream random) {
    for (int i = 0; i < order.length; i++) {
      double[] values = columns[order[i]];
      Arrays.fill(values, gaussian.moments().mean()[i]);
      for (int j = 0; j < i; j++) {
        addInnovation(values, i, j);
      }
      if (i < bounded.size()) {
        drawBetas(values, i, random);
      } else {
        random.normals(innovations[i], 0, values.length);
        addInnovation(values, i, i);
      }
    }
  }

  /** Replaces each conditional mean by a Beta draw with that mean, and notes its innovation. */
  private void drawBetas(double[] values, int i, RandomStream random) {
    Prior prior = bounded.get(i);
    double width = prior.upper() - prior.lower();
    double mean = (prior.clamp(gaussian.moments().mean()[i]) - prior.lower()) / width;
    double concentration = 1 / dispersion(i, mean, width) - 1;
    double least = MARGIN * mean;
    double most = Math.min(1 - MARGIN * (1 - mean), Math.nextDown(1.0));
    double perUnit = loading(i, i) > 0 ? width / loading(i, i) : 0;
    for (int particle = 0; particle < values.length; particle++) {
      double centre = Math.max(least, Math.min(most, (values[particle] - prior.lower()) / width));
      double draw = random.beta(concentration * centre, concentration * (1 - centre));
      innovations[i][particle] = (draw - centre) * perUnit;
      values[particle] = prior.lower() + width * draw;
    }
    RealLine.keepInside(prior, values);
  }

  /**
   * The paper's (4) and (5), as k = 1 / (α + β + 1). On the unit interval a Beta of mean c has
   * variance k c (1 − c), which must average Lᵢᵢ², and E c (1 − c) = m (1 − m) − Var c.
   */
  private double dispersion(int i, double mean, double width) {
    double room = mean * (1 - mean) * width * width;
    for (int j = 0; j < i; j++) {
      room -= loading(i, j) * loading(i, j);
    }
    double variance = loading(i, i) * loading(i, i);
    return variance < MOST_DISPERSION * room
        ? Math.max(variance / room, LEAST_DISPERSION)
        : MOST_DISPERSION;
  }

  private void addInnovation(double[] values, int i, int j) {
    double loading = loading(i, j);
    double[] innovation = innovations[j];
    for (int particle = 0; particle < values.length; particle++) {
      values[particle] += loading * innovation[particle];
    }
  }

  private double loading(int i, int j) {
    return gaussian.moments().factor()[i * order.length + j];
  }
}
