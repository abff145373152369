package tandem.filter.nested;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tandem.filter.Filter;
import tandem.filter.FinishedRun;
import tandem.filter.QuadratureProblem;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Prior;
import tandem.model.Series;
import tandem.model.Solver;
import tandem.numeric.Gaussian;
import tandem.numeric.Marginal;
import tandem.numeric.ScalarMath;
import tandem.numeric.marginal.MultivariateGaussian;

class NestedFiltersTest {
  /** Algorithm 1 written out for one parameter, on the exact likelihood. */
  @Test
  void ngfFromScratchIsThePapersFirstAlgorithm() {
    Model model =
        model(
            """
            param rate ~ normal(0.8, 0.1)
            state x ~ normal(1, 1)
            drift x = 1 - rate * x
            diffusion x = 0.5
            observe y ~ normal(x, 0.5)
            """,
            new Solver(Solver.Scheme.EULER, 0.25));
    double mean = 0.8;
    double sd = 0.1;
    double logEvidence = 0;
    for (int row = 1; row <= QuadratureProblem.SERIES.size(); row++) {
      double high = likelihood(mean + sd, row);
      double low = likelihood(mean - sd, row);
      double tilt = (high - low) / (high + low);
      logEvidence += Math.log((high + low) / 2);
      mean += sd * tilt;
      sd *= Math.sqrt(1 - tilt * tilt);
    }
    Map<String, ?> settings = Map.of("points", "cubature", "lambda", 0);
    FinishedRun run = FinishedRun.of("ngf", settings, model, QuadratureProblem.SERIES, 0);
    assertThat(run.filter().posterior(1).mean()).isCloseTo(mean, within(1e-10));
    assertThat(run.filter().posterior(1).sd()).isCloseTo(sd, within(1e-10));
    assertThat(run.logLikelihood()).isCloseTo(logEvidence, within(1e-10));
  }

  @Test
  void lambdaDecidesHowManyFiltersRestart() {
    double always = 3 * (QuadratureProblem.SERIES.size() - 1);
    assertThat(restarts(0)).isGreaterThanOrEqualTo(always);
    assertThat(restarts(0.02)).isStrictlyBetween(0.0, always);
    assertThat(restarts(100)).isZero();
  }

  @Test
  void aSharpLikelihoodUnderAWidePriorDoesNotCollapseTheCovariance() {
    Model model =
        model(
            """
            param a ~ normal(0, 100)
            param b ~ normal(0, 100)
            observe y ~ normal(a, 0.1)
            observe z ~ normal(b, 0.1)
            """,
            Solver.AUTOMATIC);
    Series series =
        new Series(
            0,
            new double[] {1, 2, 3},
            new double[][] {{37, 37, 37}, {-80, -80, -80}},
            new double[0][]);
    Filter filter = FinishedRun.of("ngf", Map.of(), model, series, 0).filter();
    double exactSd = 0.1 / Math.sqrt(3);
    for (int parameter = 0; parameter < 2; parameter++) {
      Marginal found = filter.posterior(parameter);
      assertThat(found.mean()).isCloseTo(series.values()[parameter][0], within(exactSd));
      assertThat(found.sd()).isBetween(exactSd / 2, 2 * exactSd);
    }
  }

  @ParameterizedTest
  @EnumSource(PointRule.class)
  void pointsHaveTheMeanAndTheCovariance(PointRule rule) {
    MultivariateGaussian gaussian = new MultivariateGaussian(3);
    gaussian.set(new double[] {1, -2, 3}, new double[] {4, 1, -1, 1, 2, 0.5, -1, 0.5, 3});
    double[][] points = new double[3][rule.count(3)];
    gaussian.placePairs(rule.radius(gaussian.dimension()), points);
    MultivariateGaussian fitted = new MultivariateGaussian(3);
    fitted.fit(points, rule.weights(3));
    assertThat(Arrays.stream(rule.weights(3)).sum()).isCloseTo(1, within(1e-12));
    assertThat(fitted.mean()).containsExactly(gaussian.mean(), within(1e-12));
    assertThat(fitted.covariance()).containsExactly(gaussian.covariance(), within(1e-12));
  }

  @Test
  void aPositiveParameterIsLognormal() {
    Marginal found =
        new MappedGaussian(new Gaussian(1, 0.8), new Prior(1, 1, 0, Double.POSITIVE_INFINITY));
    LogNormalDistribution exact = new LogNormalDistribution(1, 0.8);
    double mean = exact.getNumericalMean();
    assertThat(found.mean()).isCloseTo(mean, within(1e-6));
    assertThat(found.sd()).isCloseTo(Math.sqrt(exact.getNumericalVariance()), within(1e-6));
    assertThat(found.cdf(2)).isCloseTo(exact.cumulativeProbability(2), within(1e-12));
    assertThat(found.quantile(exact.cumulativeProbability(2))).isCloseTo(2, within(1e-9));
    assertThat(found.mode()).isCloseTo(Math.exp(1 - 0.64), within(1e-9));
    double z = (Math.log(2) - 1) / 0.8;
    double crps =
        2 * (2 * ScalarMath.normalCdf(z) - 1)
            - 2
                * mean
                * (ScalarMath.normalCdf(z - 0.8) + ScalarMath.normalCdf(0.8 / Math.sqrt(2)) - 1);
    assertThat(found.crps(2)).isCloseTo(crps, within(0.005 * crps));
  }

  /**
   * It is not consistent: its mean is 0.33 sd out with unscented points, and 0.59 with cubature.
   */
  @ParameterizedTest
  @CsvSource({"unscented, 0.4", "cubature, 0.7"})
  void ngfComesNearTheExactPosterior(String points, double sds) {
    QuadratureProblem.Errors errors = QuadratureProblem.errors("ngf", Map.of("points", points), 1);
    assertThat(errors.mean().getMean()).isCloseTo(0, within(sds));
    assertThat(errors.sd().getMean()).isCloseTo(1, within(0.25));
  }

  /** Jitter is a bias, which fades as the particles grow. */
  @Test
  void nhfApproachesTheExactPosterior() {
    QuadratureProblem.Errors few = QuadratureProblem.errors("nhf", Map.of("particles", 50), 40);
    QuadratureProblem.Errors many = QuadratureProblem.errors("nhf", Map.of("particles", 3200), 40);
    assertThat(many.rootMeanSquare()).isLessThan(few.rootMeanSquare() / 2).isLessThan(0.1);
    assertThat(many.sd().getMean()).isCloseTo(1, within(0.05));
  }

  private static double restarts(double lambda) {
    return FinishedRun.of(
            "ngf", Map.of("lambda", lambda), QuadratureProblem.MODEL, QuadratureProblem.SERIES, 0)
        .filter()
        .diagnostics()
        .get("(run)")
        .get("restarts");
  }

  private static double likelihood(double rate, int row) {
    return Math.exp(
        QuadratureProblem.logLikelihood(rate, row)
            - QuadratureProblem.logLikelihood(rate, row - 1));
  }

  private static Model model(String text, Solver solver) {
    return ModelFile.parse("test", text).resolve(List.of(), solver);
  }
}
