package tandem.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalarMathTest {
  private static final double[] ARGUMENTS = MathArguments.of(200_000);

  @Test
  void elementaryFunctionsAgreeWithStrictMath() {
    assertUlps("exp", ScalarMath::exp, StrictMath::exp, 1);
    assertUlps("log", ScalarMath::log, StrictMath::log, 1);
    assertUlps("log1p", ScalarMath::log1p, StrictMath::log1p, 2);
    assertUlps("sin", ScalarMath::sin, StrictMath::sin, 2);
    assertUlps("cos", ScalarMath::cos, StrictMath::cos, 2);
    assertUlps("tanh", ScalarMath::tanh, StrictMath::tanh, 4);
    assertUlps("floor", ScalarMath::floor, StrictMath::floor, 0);
  }

  @Test
  void powersAgreeWithStrictMath() {
    for (double y : new double[] {0.5, -1.7, 1e-9, 7.3, -15.9, 31.9}) {
      assertUlps("x^" + y, x -> ScalarMath.pow(x, y), x -> StrictMath.pow(x, y), 2);
    }
    for (double x : MathArguments.special()) {
      for (double y : MathArguments.special()) {
        assertThat(ulps(ScalarMath.pow(x, y), StrictMath.pow(x, y)))
            .as("%s^%s", x, y)
            .isLessThanOrEqualTo(2);
      }
    }
  }

  @Test
  void roundValuesAreExact() {
    assertThat(ScalarMath.exp(0)).isEqualTo(1);
    assertThat(ScalarMath.cos(0)).isEqualTo(1);
    assertThat(ScalarMath.sin(Math.PI / 2)).isEqualTo(1);
    assertThat(ScalarMath.tanh(50)).isEqualTo(1);
    assertThat(ScalarMath.pow(10, 2)).isEqualTo(100);
    assertThat(ScalarMath.pow(-2, 3)).isEqualTo(-8);
    assertThat(ScalarMath.logGamma(1)).isZero();
    assertThat(ScalarMath.logGamma(2)).isZero();
    assertThat(ScalarMath.normalCdf(0)).isEqualTo(0.5);
    assertThat(ScalarMath.normalQuantile(0.5)).isZero();
  }

  @Test
  void logGammaAgreesWithCommonsMath() {
    double worst = 0;
    for (double x : ARGUMENTS) {
      if (x > 1e-300 && x < 1e300) {
        double expected = Gamma.logGamma(x);
        double error = Math.abs(ScalarMath.logGamma(x) - expected);
        worst = Math.max(worst, error / Math.max(1, Math.abs(expected)));
      }
    }
    assertThat(worst).isLessThan(1e-14);
  }

  @Test
  void logGammaReflectsAndHasPoles() {
    for (double x = -30.05; x < 0; x += 0.1) {
      assertThat(ScalarMath.logGamma(x))
          .isCloseTo(Math.log(Math.abs(Gamma.gamma(x))), within(1e-12));
    }
    for (double x : new double[] {0, -0.0, -1, -2, -1e300, Double.POSITIVE_INFINITY}) {
      assertThat(ScalarMath.logGamma(x)).as("at %s", x).isEqualTo(Double.POSITIVE_INFINITY);
    }
    assertThat(ScalarMath.logGamma(Double.NaN)).isNaN();
    assertThat(ScalarMath.logGamma(Double.MIN_VALUE)).isCloseTo(1074 * Math.log(2), within(1e-12));
  }

  /** The figures are from mpmath at 60 digits. */
  @ParameterizedTest
  @CsvSource({
    "-1000000.0, 0.0, -500000000014.73444",
    "-37.3, 8.205494844930773e-305, -700.1836493302922",
    "-20.1, 3.6896808637213897e-90, -205.92711840194823",
    "-8.7, 1.6594208699647843e-18, -40.94006300591008",
    "-3.3, 0.0004834241423837775, -7.634616148071127",
    "-1, 0.15865525393145705, -1.8410216450092636",
    "-0.01, 0.4960106436853684, -0.7011578934443701",
    "0.3, 0.6179114221889527, -0.4814101615884812",
    "2.5, 0.9937903346742238, -0.006229025485860002",
    "9.1, 1.0, -4.5165914914354566e-20",
    "30.7, 1.0, -2.8458302208738193e-207"
  })
  void normalCdfHoldsItsDigitsInBothTails(double x, double cdf, double logCdf) {
    assertThat(ScalarMath.normalCdf(x)).isCloseTo(cdf, withinPercentage(1e-13));
    assertThat(ScalarMath.logNormalCdf(x)).isCloseTo(logCdf, withinPercentage(1e-13));
  }

  @Test
  void normalCdfAgreesWithCommonsMath() {
    for (double x = -37; x < 9; x += 1.0 / 64) {
      double tail = 0.5 * Gamma.regularizedGammaQ(0.5, x * x / 2, 1e-16, 10_000);
      assertThat(ScalarMath.normalCdf(x))
          .isCloseTo(x > 0 ? 1 - tail : tail, withinPercentage(1e-10));
    }
  }

  @Test
  void normalQuantileInvertsTheCdf() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 5000; i++) {
      double x = i % 2 == 0 ? random.nextDouble(-37, 0) : random.nextDouble(-2, 1);
      assertThat(ScalarMath.normalQuantile(ScalarMath.normalCdf(x)))
          .isCloseTo(x, within(2e-15 * Math.max(1, -x)));
    }
    assertThat(ScalarMath.normalQuantile(0.975)).isCloseTo(1.959963984540054, within(1e-15));
  }

  @Test
  void normalFunctionsReachTheirLimits() {
    double infinity = Double.POSITIVE_INFINITY;
    assertThat(ScalarMath.normalCdf(-infinity)).isZero();
    assertThat(ScalarMath.normalCdf(infinity)).isEqualTo(1);
    assertThat(ScalarMath.logNormalCdf(-infinity)).isEqualTo(-infinity);
    assertThat(ScalarMath.logNormalCdf(-1e200)).isEqualTo(-infinity);
    assertThat(ScalarMath.logNormalCdf(infinity)).isZero();
    assertThat(ScalarMath.normalQuantile(0)).isEqualTo(-infinity);
    assertThat(ScalarMath.normalQuantile(1)).isEqualTo(infinity);
    assertThat(ScalarMath.normalCdf(Double.NaN)).isNaN();
    assertThat(ScalarMath.logNormalCdf(Double.NaN)).isNaN();
    for (double p : new double[] {-0.1, 1.1, Double.NaN}) {
      assertThat(ScalarMath.normalQuantile(p)).isNaN();
    }
  }

  private static void assertUlps(
      String name, DoubleUnaryOperator actual, DoubleUnaryOperator expected, int most) {
    double worst = 0;
    double worstArgument = Double.NaN;
    for (double x : ARGUMENTS) {
      double error = ulps(actual.applyAsDouble(x), expected.applyAsDouble(x));
      if (error > worst) {
        worst = error;
        worstArgument = x;
      }
    }
    assertThat(worst).as("%s at %s", name, worstArgument).isLessThanOrEqualTo(most);
  }

  /** Infinite if a NaN, an infinity or the sign of a zero differs. */
  private static double ulps(double actual, double expected) {
    if (Double.compare(actual, expected) == 0) {
      return 0;
    }
    double error = Math.abs(actual - expected) / Math.ulp(expected);
    return error > 0 ? error : Double.POSITIVE_INFINITY;
  }
}
