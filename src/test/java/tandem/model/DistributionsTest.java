package tandem.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tandem.model.expression.Law;
import tandem.numeric.RandomStream;

/** Each family's density, draws and moments against Commons Math. The state x is always 2. */
class DistributionsTest {
  private static final int COUNT = 20_000;

  record Case(String law, double at, DoubleUnaryOperator density, DoubleUnaryOperator cdf) {
    static Case real(String law, double at, RealDistribution exact) {
      return new Case(law, at, exact::density, exact::cumulativeProbability);
    }

    static Case count(String law, int at, IntegerDistribution exact) {
      return new Case(
          law, at, k -> exact.probability((int) k), k -> exact.cumulativeProbability((int) k));
    }

    static Case truncated(String law, double at, NormalDistribution whole, double lo, double hi) {
      double mass = whole.probability(lo, hi);
      return new Case(law, at, v -> whole.density(v) / mass, v -> whole.probability(lo, v) / mass);
    }

    @Override
    public String toString() {
      return law;
    }
  }

  static Stream<Case> cases() {
    TDistribution t = new TDistribution(7);
    double infinity = Double.POSITIVE_INFINITY;
    return Stream.of(
        Case.real("normal(1, x)", 0.3, new NormalDistribution(1, 2)),
        Case.truncated("halfnormal(x)", 1.2, new NormalDistribution(0, 2), 0, infinity),
        Case.truncated("truncnormal(x, 3, 1, 6)", 2.5, new NormalDistribution(2, 3), 1, 6),
        Case.truncated("truncnormal(x, 1, 4, inf)", 4.2, new NormalDistribution(2, 1), 4, infinity),
        Case.real("lognormal(x, 0.4)", 6, new LogNormalDistribution(2, 0.4)),
        Case.real("uniform(-1, x)", 0.1, new UniformRealDistribution(-1, 2)),
        Case.real("beta(x, 5)", 0.3, new BetaDistribution(2, 5)),
        Case.real("gamma(3, x)", 1.1, new GammaDistribution(3, 0.5)),
        Case.real("exponential(x)", 0.4, new ExponentialDistribution(0.5)),
        new Case(
            "studentt(7, 1, x)",
            2.5,
            v -> t.density((v - 1) / 2) / 2,
            v -> t.cumulativeProbability((v - 1) / 2)),
        Case.count("poisson(3 * x)", 5, new PoissonDistribution(6)),
        Case.count("negbinomial(3 * x, 4)", 5, new PascalDistribution(4, 0.4)),
        Case.count("binomial(10 * x, 0.3)", 5, new BinomialDistribution(20, 0.3)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void densityDrawsAndMomentsAgree(Case example) {
    assertThat(logLikelihood(example.law, example.at))
        .isCloseTo(Math.log(example.density.applyAsDouble(example.at)), within(1e-11));

    String moving = "state x = 2\nnext x ~ " + example.law + "\nobserve y ~ normal(x, 1)";
    double[] draws = Models.advanced(Models.of(moving), COUNT, 1)[0];
    double below = Arrays.stream(draws).filter(v -> v <= example.at).count() / (double) COUNT;
    assertThat(below)
        .isCloseTo(example.cdf.applyAsDouble(example.at), within(4 * 0.5 / Math.sqrt(COUNT)));

    Law law = law(example.law.replaceAll("\\bx\\b", "2"));
    double mean = law.mean().value();
    double[] squares = Arrays.stream(draws).map(v -> (v - mean) * (v - mean)).toArray();
    assertThat(StatUtils.mean(draws)).isCloseTo(mean, within(4 * error(draws)));
    assertThat(StatUtils.mean(squares))
        .isCloseTo(law.variance().value(), within(4 * error(squares)));
  }

  @Test
  void edgesOfTheSupportAndOfTheArgumentsAreHandled() {
    assertThat(logLikelihood("poisson(x - 2)", 0)).isCloseTo(0, within(1e-14));
    assertThat(logLikelihood("negbinomial(x - 2, 3)", 0)).isCloseTo(0, within(1e-14));
    assertThat(logLikelihood("binomial(5, x / 2)", 5)).isCloseTo(0, within(1e-14));
    assertThat(logLikelihood("poisson(x)", Double.NaN)).isZero();
    for (String law :
        new String[] {
          "poisson(x - 2)", "poisson(-x)", "binomial(x, 0.5)", "normal(0, -x)", "uniform(0, x)"
        }) {
      assertThat(logLikelihood(law, 3)).as(law).isEqualTo(Double.NEGATIVE_INFINITY);
    }
  }

  private static double error(double[] values) {
    return Math.sqrt(StatUtils.variance(values) / values.length);
  }

  private static Model observing(String law) {
    return Models.of("state x = 2\nnext x = x\nobserve y ~ " + law);
  }

  private static Law law(String text) {
    return observing(text).symbolic().equations().observations().get(0);
  }

  private static double logLikelihood(String law, double value) {
    double[] result = new double[1];
    new Propagator(observing(law), 1, RandomStream.of(1, "unused", 0))
        .logLikelihood(new double[][] {{2}}, Models.row(0, 1, value), result);
    return result[0];
  }
}
