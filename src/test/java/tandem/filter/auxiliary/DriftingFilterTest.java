package tandem.filter.auxiliary;

import static org.assertj.core.api.Assertions.assertThat;
import static tandem.filter.SmallProblem.assertAverage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.filter.Catalog;
import tandem.filter.Filter;
import tandem.filter.FilterMethod;
import tandem.filter.FinishedRun;
import tandem.filter.Settings;
import tandem.filter.SmallProblem;
import tandem.model.Observation;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;

/** With its random walk a forcing is a second state of a linear Gaussian model. */
class DriftingFilterTest {
  private static final String MODEL =
      """
      param theta ~ normal(0, 1)
      state x ~ normal(0, 1)
      observe y ~ normal(x + theta, 1)
      """;
  private static final String NOISE = "next x = 0.5 * x + theta\nnoise x = 0.5";
  private static final String DRAW = "next x ~ normal(0.5 * x + theta, 0.5)";
  private static final double DRIFT = 0.4;
  private static final double[] VALUES = simulate();

  private static final SmallProblem TWO_PARAMETERS =
      SmallProblem.of(
          "param a ~ uniform(0, 1)\nparam b ~ exponential(0.01)\nobserve y ~ normal(a, 1)",
          new double[10]);

  /** The first way to write the model reuses the predictors, and the second moves again. */
  @ParameterizedTest
  @ValueSource(strings = {NOISE, DRAW})
  void aFixedDriftGivesTheKalmanFilterAndItsForecast(String dynamics) {
    List<FinishedRun> runs =
        SmallProblem.of(MODEL + dynamics, VALUES)
            .replicates("pf-tvp", Map.of("particles", 4000, "sigma_e", DRIFT));
    Kalman exact = new Kalman(DRIFT);
    assertAverage(runs, run -> run.filter().posterior(0).mean(), exact.x, 0.01);
    assertAverage(runs, run -> run.filter().posterior(1).mean(), exact.theta, 0.01);
    assertAverage(runs, run -> run.filter().posterior(1).sd(), Math.sqrt(exact.tt), 0.01);
    assertAverage(runs, run -> Math.exp(run.logLikelihood() - exact.logLikelihood), 1, 0.05);

    double[] none = {};
    Observation next =
        new Observation(VALUES.length, VALUES.length + 1, new double[] {50}, none, none, true);
    RandomStream random = RandomStream.of(1, "forecast", 0);
    runs.forEach(run -> run.filter().predict(next));
    List<Marginal> forecasts =
        runs.stream().map(run -> run.filter().forecast(next, random).get(0)).toList();
    exact.predict(DRIFT);
    assertAverage(forecasts, Marginal::mean, exact.x + exact.theta, 0.02);
    assertAverage(forecasts, Marginal::sd, Math.sqrt(exact.forecastVariance()), 0.02);
  }

  /**
   * With no kernel the filter is consistent. The default kernel has a bias, here a tenth of an sd.
   */
  @ParameterizedTest
  @CsvSource({"1, 0", "0.96, 0.1"})
  void aLearnedDriftHasThePosteriorThatQuadratureGives(double discount, double bias) {
    int grid = 1000;
    double evidence = 0;
    double first = 0;
    double second = 0;
    for (int point = 0; point < grid; point++) {
      double sigma = 0.05 + 1.95 * (point + 0.5) / grid;
      double weight = Math.exp(new Kalman(sigma).logLikelihood) / grid;
      evidence += weight;
      first += weight * sigma;
      second += weight * sigma * sigma;
    }
    double mean = first / evidence;
    double sd = Math.sqrt(second / evidence - mean * mean);
    List<Marginal> learned =
        SmallProblem.of(MODEL + NOISE, VALUES)
            .replicates(
                "pf-tvp-plus",
                Map.of("particles", 4000, "sigma_min", 0.05, "sigma_max", 2, "discount", discount))
            .stream()
            .map(run -> Objects.requireNonNull(run.filter().learned().get("sigma_e")))
            .toList();
    assertAverage(learned, Marginal::mean, mean, bias * sd, 0.05 * sd);
    assertAverage(learned, Marginal::sd, sd, bias * sd, 0.05 * sd);
  }

  @Test
  void separateConstantsTakeTheirScalesFromThePriors() {
    Map<String, Marginal> learned = TWO_PARAMETERS.run("pf-tvp-plus", Map.of()).filter().learned();
    assertThat(learned).containsOnlyKeys("sigma_e[a]", "sigma_e[b]");
    assertThat(Objects.requireNonNull(learned.get("sigma_e[a]")).quantile(0.999))
        .isBetween(0.1, 0.5 / Math.sqrt(12));
    assertThat(Objects.requireNonNull(learned.get("sigma_e[b]")).quantile(0.999))
        .isBetween(35.0, 50.0);
  }

  @Test
  void aSharedConstantDriftsEveryParameterWithinItsSupport() {
    Filter filter =
        TWO_PARAMETERS.run("pf-tvp-plus", Map.of("drift", "shared", "sigma_min", 20)).filter();
    assertThat(filter.learned()).containsOnlyKeys("sigma_e");
    assertThat(filter.posterior(0).quantile(0)).isPositive();
    assertThat(filter.posterior(0).quantile(1)).isLessThan(1);
    assertThat(filter.posterior(1).quantile(0)).isPositive();
    assertThat(filter.posterior(1).mean()).as("grown from the prior's 100").isGreaterThan(200);
  }

  @Test
  void refusesAnEmptyRange() {
    FilterMethod method = Catalog.method("pf-tvp-plus");
    Settings settings = Settings.of(method, Map.of("sigma_min", "b=2", "sigma_max", 1));
    assertThat(method.objections(TWO_PARAMETERS.model(), settings))
        .singleElement()
        .asString()
        .contains("for sigma_e[b] they are 2 and 1");
  }

  private static double[] simulate() {
    Random random = new Random(1);
    double[] values = new double[25];
    double x = random.nextGaussian();
    double theta = random.nextGaussian();
    for (int row = 0; row < values.length; row++) {
      x = 0.5 * x + theta + 0.5 * random.nextGaussian();
      theta += DRIFT * random.nextGaussian();
      values[row] = x + theta + random.nextGaussian();
    }
    Arrays.fill(values, 10, 13, Double.NaN);
    return values;
  }

  private static final class Kalman {
    double x;
    double theta;
    double xx = 1;
    double xt;
    double tt = 1;
    double logLikelihood;

    Kalman(double drift) {
      for (double value : VALUES) {
        predict(drift);
        if (!Double.isNaN(value)) {
          update(value);
        }
      }
    }

    void predict(double drift) {
      x = 0.5 * x + theta;
      xx = 0.25 * xx + xt + tt + 0.25;
      xt = 0.5 * xt + tt;
      tt += drift * drift;
    }

    double forecastVariance() {
      return xx + 2 * xt + tt + 1;
    }

    private void update(double value) {
      double variance = forecastVariance();
      double residual = value - x - theta;
      double withX = xx + xt;
      double withTheta = xt + tt;
      logLikelihood -= 0.5 * (Math.log(2 * Math.PI * variance) + residual * residual / variance);
      x += withX * residual / variance;
      theta += withTheta * residual / variance;
      xx -= withX * withX / variance;
      xt -= withX * withTheta / variance;
      tt -= withTheta * withTheta / variance;
    }
  }
}
