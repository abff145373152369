package tandem.filter.stein;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.filter.Filter;
import tandem.filter.FinishedRun;
import tandem.model.Model;
import tandem.model.Propagator;
import tandem.model.Series;
import tandem.numeric.RandomStream;

/** With a given step size, both filters against their formulas, written out pair by pair. */
class FixedStepTest {
  private static final int COUNT = 5;
  private static final int ITERATIONS = 2;
  private static final double STEP_SIZE = 0.05;
  private static final double RIDGE = 0.01;
  private static final RealMatrix IDENTITY = MatrixUtils.createRealIdentityMatrix(2);
  private static final Series SERIES = Problems.series(0.9, 0.1, Double.NaN, -0.8, 0.5);
  private static final Model MODEL =
      Problems.model(
          """
          param a ~ normal(0.5, 0.25)
          param s ~ normal(0, 0.5)
          state x ~ normal(1, 1)
          next x ~ normal(a * x, 0.5)
          observe y ~ normal(x, exp(s))
          """);

  private final RealVector[] particles = new RealVector[COUNT];
  private final RealVector[] firstMoments = new RealVector[COUNT];
  private RealMatrix secondMoment = IDENTITY.scalarMultiply(0);
  private int steps;
  private double[] means = {1, 1, 1, 1, 1};
  private double[] variances = {1, 1, 1, 1, 1};
  private double logLikelihood;

  @ParameterizedTest
  @ValueSource(strings = {"rbsgd", "rbfsgd"})
  void followsTheFormulas(String id) {
    double[][] prior =
        new Propagator(MODEL, COUNT, RandomStream.of(1, "test " + id, 0))
            .drawPrior(SERIES.origin());
    Arrays.setAll(particles, i -> vector(prior[1][i], prior[2][i]));
    Arrays.fill(firstMoments, vector(0, 0));
    for (double y : SERIES.values()[0]) {
      assimilate(y, id.equals("rbfsgd"));
    }

    Map<String, ?> settings =
        Map.of(
            "particles", COUNT, "iterations", ITERATIONS, "step_size", STEP_SIZE, "ridge", RIDGE);
    FinishedRun run = FinishedRun.of(id, settings, MODEL, SERIES, 0);
    Filter filter = run.filter();
    for (int k = 0; k < 2; k++) {
      int parameter = k;
      double[] sorted =
          Arrays.stream(particles).mapToDouble(p -> p.getEntry(parameter)).sorted().toArray();
      for (int i = 0; i < COUNT; i++) {
        assertThat(filter.posterior(1 + k).quantile((i + 0.5) / COUNT))
            .isCloseTo(sorted[i], within(1e-8));
      }
    }
    double mean = Arrays.stream(means).sum() / COUNT;
    double spread = Arrays.stream(means).map(m -> (m - mean) * (m - mean)).sum();
    assertThat(filter.posterior(0).mean()).isCloseTo(mean, within(1e-8));
    assertThat(filter.posterior(0).sd())
        .isCloseTo(Math.sqrt((spread + Arrays.stream(variances).sum()) / COUNT), within(1e-8));
    assertThat(run.logLikelihood()).isCloseTo(logLikelihood, within(1e-8));
  }

  private void assimilate(double y, boolean fisher) {
    double[] newMeans = new double[COUNT];
    double[] newVariances = new double[COUNT];
    double likelihood = 0;
    for (int i = 0; i < COUNT; i++) {
      double a = particles[i].getEntry(0);
      newMeans[i] = a * means[i];
      newVariances[i] = a * a * variances[i] + 0.25;
      if (!Double.isNaN(y)) {
        double total = newVariances[i] + Math.exp(2 * particles[i].getEntry(1));
        double error = y - newMeans[i];
        likelihood += Math.exp(-error * error / (2 * total)) / Math.sqrt(2 * Math.PI * total);
        newMeans[i] += newVariances[i] / total * error;
        newVariances[i] *= 1 - newVariances[i] / total;
      }
    }
    if (!Double.isNaN(y)) {
      logLikelihood += Math.log(likelihood / COUNT);
      descend(y, fisher);
    }
    means = newMeans;
    variances = newVariances;
  }

  private void descend(double y, boolean fisher) {
    RealVector centre = vector(0.5, 0);
    RealMatrix covariance = MatrixUtils.createRealDiagonalMatrix(new double[] {0.0625, 0.25});
    if (steps > 0) {
      centre = Arrays.stream(particles).reduce(RealVector::add).orElseThrow().mapDivide(COUNT);
      covariance =
          meanSquare(Arrays.stream(particles).map(centre::subtract).toArray(RealVector[]::new))
              .add(IDENTITY.scalarMultiply(RIDGE));
    }
    RealMatrix precision = MatrixUtils.inverse(covariance);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      RealVector[] gradients = new RealVector[COUNT];
      RealVector[] scores = new RealVector[COUNT];
      for (int i = 0; i < COUNT; i++) {
        gradients[i] = gradient(i, y);
        scores[i] = gradients[i].subtract(precision.operate(particles[i].subtract(centre)));
      }
      RealVector[] directions = directions(scores, fisher ? meanSquare(gradients) : IDENTITY);
      steps++;
      RealVector[] moves = fisher ? adam(directions) : directions;
      Arrays.setAll(particles, i -> particles[i].add(moves[i].mapMultiply(STEP_SIZE)));
    }
  }

  private RealVector gradient(int i, double y) {
    double a = particles[i].getEntry(0);
    double noise = Math.exp(2 * particles[i].getEntry(1));
    double total = a * a * variances[i] + 0.25 + noise;
    double error = y - a * means[i];
    double inTotal = (error * error / total - 1) / (2 * total);
    return vector(error / total * means[i] + inTotal * 2 * a * variances[i], inTotal * 2 * noise);
  }

  private RealVector[] directions(RealVector[] scores, RealMatrix metric) {
    List<Double> squares = new ArrayList<>();
    for (int i = 0; i < COUNT; i++) {
      for (int j = 0; j < i; j++) {
        RealVector gap = particles[i].subtract(particles[j]);
        squares.add(gap.dotProduct(metric.operate(gap)));
      }
    }
    double b =
        new Median().evaluate(squares.stream().mapToDouble(x -> x).toArray()) / Math.log(COUNT);
    RealVector[] directions = new RealVector[COUNT];
    for (int i = 0; i < COUNT; i++) {
      directions[i] = vector(0, 0);
      for (int j = 0; j < COUNT; j++) {
        RealVector gap = particles[i].subtract(particles[j]);
        double kernel = Math.exp(-gap.dotProduct(metric.operate(gap)) / b);
        RealVector term = scores[j].add(metric.operate(gap).mapMultiply(2 / b));
        directions[i] = directions[i].add(term.mapMultiply(kernel / COUNT));
      }
    }
    return directions;
  }

  private RealVector[] adam(RealVector[] directions) {
    Arrays.setAll(firstMoments, i -> firstMoments[i].combine(0.9, 0.1, directions[i]));
    secondMoment =
        secondMoment.scalarMultiply(0.999).add(meanSquare(directions).scalarMultiply(0.001));
    RealMatrix corrected = secondMoment.scalarMultiply(1 / (1 - Math.pow(0.999, steps)));
    RealMatrix inverse = MatrixUtils.inverse(new CholeskyDecomposition(corrected).getL());
    return Arrays.stream(firstMoments)
        .map(m -> inverse.operate(m).mapDivide(1 - Math.pow(0.9, steps)))
        .toArray(RealVector[]::new);
  }

  private static RealMatrix meanSquare(RealVector[] vectors) {
    return Arrays.stream(vectors)
        .map(v -> v.outerProduct(v).scalarMultiply(1.0 / COUNT))
        .reduce(RealMatrix::add)
        .orElseThrow();
  }

  private static RealVector vector(double first, double second) {
    return MatrixUtils.createRealVector(new double[] {first, second});
  }
}
