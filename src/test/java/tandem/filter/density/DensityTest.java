package tandem.filter.density;

import static org.assertj.core.api.Assertions.assertThat;
import static tandem.filter.SmallProblem.assertAverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import tandem.filter.SmallProblem;
import tandem.model.Model;
import tandem.numeric.RandomStream;

/** Each family's draws must have the mean and covariance of the weighted particles it fitted. */
class DensityTest {
  private static final int COUNT = 4000;
  private static final Model MODEL =
      SmallProblem.of(
              """
              state x = 0
              next x = x
              param a ~ uniform(0, 1)
              param b ~ normal(0, 1)
              param c ~ uniform(10, 20)
              observe y ~ normal(x, 1)
              """)
          .model();

  @Test
  void betasAndAGaussianKeepTheJointMoments() {
    assertKeepsMoments(new BetaGaussian(MODEL, COUNT));
  }

  @Test
  void aMixtureKeepsTheJointMoments() {
    assertKeepsMoments(new GaussianSum(4, COUNT, 5));
  }

  private static void assertKeepsMoments(Density density) {
    double[][] particles = new double[4][COUNT];
    double[] weights = new double[COUNT];
    Random source = new Random(1);
    for (int i = 0; i < COUNT; i++) {
      double a = source.nextDouble() * source.nextDouble();
      double c = 11 + 5 * a + 4 * source.nextDouble();
      particles[0][i] = c * a + source.nextGaussian();
      particles[1][i] = a;
      particles[2][i] = Math.abs(source.nextGaussian()) - c;
      particles[3][i] = c;
      weights[i] = 2.0 * i / COUNT / (COUNT - 1);
    }
    // A particle of no weight may have blown up.
    particles[0][0] = Double.NaN;

    RandomStream random = RandomStream.of(1, "draws", 0);
    List<double[][]> draws = new ArrayList<>();
    for (int repeat = 0; repeat < 40; repeat++) {
      assertThat(density.fit(particles, weights)).isTrue();
      draws.add(new double[4][COUNT]);
      density.draw(draws.get(repeat), random);
    }
    double[] equal = new double[COUNT];
    Arrays.fill(equal, 1.0 / COUNT);
    for (int row = 0; row < 4; row++) {
      int i = row;
      assertAverage(draws, d -> StatUtils.mean(d[i]), mean(particles[i], weights), 0.02);
      for (int column = 0; column <= row; column++) {
        int j = column;
        double exact = covariance(particles[i], particles[j], weights);
        assertAverage(draws, d -> covariance(d[i], d[j], equal), exact, 0.02 * Math.abs(exact));
      }
    }
  }

  private static double mean(double[] x, double[] w) {
    return IntStream.range(0, COUNT).filter(i -> w[i] > 0).mapToDouble(i -> w[i] * x[i]).sum();
  }

  private static double covariance(double[] x, double[] y, double[] w) {
    double[] products = IntStream.range(0, COUNT).mapToDouble(i -> x[i] * y[i]).toArray();
    return mean(products, w) - mean(x, w) * mean(y, w);
  }
}
