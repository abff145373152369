package tandem.filter.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;

/** The Nile's two variances, against a scalar Kalman filter on a grid of their logarithms. */
class NilePosteriorTest {
  private static final Model MODEL =
      ModelFile.builtIn("local-level").orElseThrow().resolve(List.of(), Solver.AUTOMATIC);
  private static final int GRID = 120;

  /** Of the level, the level's variance and the measurement's variance. */
  private static final double[] MEANS = new double[3];

  private static final double[] SDS = new double[3];
  private static Series nile;
  private static double logEvidence;

  private record Filtered(double logLikelihood, double level, double variance) {}

  @BeforeAll
  static void integrate() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("data/nile.csv"));
    double[] years = column(lines, 0);
    nile = new Series(years[0], years, new double[][] {column(lines, 1)}, new double[0][]);
    NormalDistribution standard = new NormalDistribution();
    double cell = 12.0 / GRID;
    double mass = 0;
    double[] squares = new double[3];
    for (int i = 0; i < GRID; i++) {
      for (int j = 0; j < GRID; j++) {
        double u = -6 + (i + 0.5) * cell;
        double v = -6 + (j + 0.5) * cell;
        double[] values = {0, Math.exp(7 + 1.5 * u), Math.exp(9.5 + v)};
        Filtered filtered = kalman(values[1], values[2]);
        values[0] = filtered.level;
        double prior = standard.density(u) * standard.density(v) * cell * cell;
        double weight = prior * Math.exp(filtered.logLikelihood + 640);
        mass += weight;
        squares[0] += weight * filtered.variance;
        for (int k = 0; k < 3; k++) {
          MEANS[k] += weight * values[k];
          squares[k] += weight * values[k] * values[k];
        }
      }
    }
    for (int k = 0; k < 3; k++) {
      MEANS[k] /= mass;
      SDS[k] = Math.sqrt(squares[k] / mass - MEANS[k] * MEANS[k]);
    }
    logEvidence = Math.log(mass) - 640;
  }

  @Test
  void theQuadratureRestsOnThePublishedLikelihood() {
    assertThat(kalman(1469.1, 15099).logLikelihood).isCloseTo(-641.5856, within(1e-4));
  }

  @Test
  void smc2WithKalmanFiltersHasThePosteriorAndTheEvidence() {
    exactRuns("smc2", Map.of("inner", "kalman"), 40).assertEvidence(logEvidence);
  }

  @Test
  void smc2WithParticleFiltersHasThemTooAfterGrowingItsFilters() {
    Replicates runs = exactRuns("smc2", Map.of("inner", "particle", "particles", 100), 10);
    runs.assertEvidence(logEvidence);
    assertThat(runs.diagnostic("(run)", "inner_particles").getMin()).isGreaterThan(32);
  }

  @Test
  void pmmhWithKalmanFiltersHasThePosterior() {
    Replicates runs = exactRuns("pmmh", Map.of("inner", "kalman", "iterations", 500), 16);
    assertThat(runs.diagnostic("(run)", "r_hat").getMax()).isLessThan(1.01);
  }

  @Test
  void pmmhWithParticleFiltersHasThePosterior() {
    exactRuns(
        "pmmh", Map.of("inner_particles", 64, "chains", 8, "burn_in", 40, "iterations", 240), 8);
  }

  private static Replicates exactRuns(String id, Map<String, ?> settings, int count) {
    Replicates runs = Replicates.of(id, settings, MODEL, nile, count);
    for (int variable = 0; variable < 3; variable++) {
      runs.assertPosterior(variable, MEANS[variable], SDS[variable]);
    }
    return runs;
  }

  private static Filtered kalman(double levelVariance, double measurementVariance) {
    double level = 0;
    double variance = 1e7 - levelVariance;
    double logLikelihood = 0;
    for (double y : nile.values()[0]) {
      variance += levelVariance;
      double spread = variance + measurementVariance;
      logLikelihood -= 0.5 * (Math.log(2 * Math.PI * spread) + (y - level) * (y - level) / spread);
      level += variance / spread * (y - level);
      variance *= measurementVariance / spread;
    }
    return new Filtered(logLikelihood, level, variance);
  }

  private static double[] column(List<String> lines, int index) {
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
        .toArray();
  }
}
