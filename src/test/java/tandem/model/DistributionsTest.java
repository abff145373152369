package tandem.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.model.expression.Law;
import tandem.numeric.RandomStream;

/** Moments, stand-ins and edge cases. {@link DistributionContractTest} has densities and draws. */
class DistributionsTest {
  private static final int COUNT = 20_000;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "normal(1, x)",
        "halfnormal(x)",
        "truncnormal(x, 3, 1, 6)",
        "truncnormal(x, 1, 4, inf)",
        "truncnormal(x, 1, -inf, -60)",
        "truncnormal(x, 1e9, 4, 5)",
        "lognormal(x, 0.4)",
        "lognormal(x, 1e-9)",
        "uniform(-1, x)",
        "beta(x, 5)",
        "gamma(3, x)",
        "exponential(x)",
        "studentt(7, 1, x)",
        "laplace(1, x)",
        "weibull(1.5, x)",
        "weibull(1e9, x)",
        "invgamma(9, x)",
        "loguniform(x, 50)",
        "loguniform(x, 2.0000001)",
        "logitnormal(x, 0.7)",
        "logitnormal(x, 8)",
        "wrappednormal(4 * x, 0.2)",
        "poisson(3 * x)",
        "negbinomial(3 * x, 4)",
        "binomial(10 * x, 0.3)",
        "bernoulli(x / 7)",
        "betabinomial(10 * x, 2, 3)",
        "rounded(normal(5 * x, 0.7))",
        "mixture(0.3, uniform(0, x), mixture(0.5, uniform(4, 5), gamma(9, x)))"
      })
  void theMomentsAreThoseOfTheDraws(String text) {
    String moving = "state x = 2\nnext x ~ " + text + "\nobserve y ~ normal(x, 1)";
    double[] draws = Models.advanced(Models.of(moving), COUNT, 1)[0];
    Law law = Models.law(text.replaceAll("\\bx\\b", "2"));
    double mean = law.mean().value();
    double[] squares = Arrays.stream(draws).map(v -> (v - mean) * (v - mean)).toArray();
    assertThat(StatUtils.mean(draws)).isCloseTo(mean, within(4 * error(draws)));
    assertThat(StatUtils.mean(squares))
        .isCloseTo(law.variance().value(), within(4 * error(squares)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cauchy(3, 2)",
        "halfcauchy(5)",
        "studentt(0.5, 1, 2)",
        "invgamma(0.5, 4)",
        "invgamma(1, 1)",
        "invgamma(2, 1)",
        "wrappednormal(0, 50)"
      })
  void aPriorWithoutMomentsGetsStandInsNearItsBulk(String text) {
    Law law = Models.law(text);
    Prior prior = Prior.of(law);
    assertThat(law.cdf(prior.mean())).isBetween(0.2, 0.8);
    assertThat(prior.sd() / (law.quantile(0.75) - law.quantile(0.25))).isBetween(0.1, 2.0);
  }

  @Test
  void edgesOfTheSupportAndOfTheArgumentsAreHandled() {
    for (String law :
        List.of(
            "poisson(x - 2)",
            "negbinomial(x - 2, 3)",
            "rounded(normal(x - 2, x - 2))",
            "mixture(0.3, poisson(0), poisson(x - 2))")) {
      assertThat(logLikelihood(law, 0)).as(law).isCloseTo(0, within(1e-14));
    }
    assertThat(logLikelihood("binomial(5, x / 2)", 5)).isCloseTo(0, within(1e-14));
    assertThat(logLikelihood("poisson(x)", Double.NaN)).isZero();
    assertThat(logLikelihood("negbinomial(x, exp(400 * x))", 3))
        .isCloseTo(logLikelihood("poisson(x)", 3), within(1e-12));
    for (String law :
        List.of(
            "poisson(x - 2)",
            "poisson(-x)",
            "binomial(x, 0.5)",
            "binomial(1e9, x - 2)",
            "normal(0, -x)",
            "uniform(0, x)",
            "rounded(normal(x, x - 2))",
            "rounded(normal(3, -x))",
            "mixture(x, normal(0, 1), normal(0, 2))")) {
      assertThat(logLikelihood(law, 3)).as(law).isEqualTo(Double.NEGATIVE_INFINITY);
    }
  }

  @Test
  void anAngleHasTheSameDensityOnEveryTurn() {
    for (String law :
        List.of("wrappednormal(x, 0.3)", "mixture(0.9, wrappednormal(x, 0.3), uniform(-pi, pi))")) {
      assertThat(logLikelihood(law, 2.5 + 6 * Math.PI))
          .isCloseTo(logLikelihood(law, 2.5), within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 4, 2 * Math.PI, -2})
  void theOutliersOfAnAngleMayBeWrittenOnAnyTurn(double angle) {
    String law = "mixture(0.9, wrappednormal(x, 0.01), %s)";
    assertThat(logLikelihood(law.formatted("uniform(0, 2 * pi)"), angle))
        .isCloseTo(Math.log(0.1 / (2 * Math.PI)), within(1e-12));
    assertThat(logLikelihood(law.formatted("normal(" + angle + ", 0.5)"), angle))
        .isCloseTo(Math.log(0.2 / Math.sqrt(2 * Math.PI)), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lognormal(0, 3)",
        "lognormal(0, 5)",
        "lognormal(-8, 10)",
        "lognormal(0, 17)",
        "loguniform(1e-6, 1e6)",
        "loguniform(1e-12, 1)",
        "weibull(0.3, 1)"
      })
  void clampingSparesNearlyAllOfAPriorThatSpansManyOrders(String text) {
    Law law = Models.law(text);
    Prior prior = Prior.of(law);
    assertThat(prior.clamp(-1)).isGreaterThan(prior.lower());
    assertThat(law.cdf(prior.clamp(-1))).isLessThan(0.01);
  }

  @ParameterizedTest
  @CsvSource({"10.6, 10", "0.7, 0", "0.1 * 3 / 0.1 - 1e-15, 2.9999999999999996"})
  void noDrawExceedsACountThatIsNotWhole(String count, double most) {
    for (String law : List.of("binomial(x, 0.99)", "betabinomial(x, 50, 1)")) {
      Model model =
          Models.of("state x = " + count + "\nnext x ~ " + law + "\nobserve y ~ normal(x, 1)");
      assertThat(StatUtils.max(Models.advanced(model, 300, 1)[0])).isEqualTo(most);
    }
  }

  @Test
  void lawsThatDoNotGoTogetherAreRefused() {
    assertThatThrownBy(() -> observing("rounded(poisson(x))")).hasMessageContaining("continuous");
    assertThatThrownBy(() -> observing("mixture(0.5, poisson(x), normal(x, 1))"))
        .hasMessageContaining("rounded(...)");
  }

  private static double error(double[] values) {
    return Math.sqrt(StatUtils.variance(values) / values.length);
  }

  private static Model observing(String law) {
    return Models.of("state x = 2\nnext x = x\nobserve y ~ " + law);
  }

  private static double logLikelihood(String law, double value) {
    double[] result = new double[1];
    new Propagator(observing(law), 1, RandomStream.of(1, "unused", 0))
        .logLikelihood(new double[][] {{2}}, Models.row(0, 1, value), result);
    return result[0];
  }
}
