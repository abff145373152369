package tandem.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static tandem.model.expression.Expression.constant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.model.expression.Derivatives;
import tandem.model.expression.Expression;
import tandem.model.expression.Graph;
import tandem.model.kernel.Kernel;
import tandem.model.kernel.Program;

/** The language's functions against StrictMath and Commons Math, in kernels and as constants. */
class FunctionsTest {
  record Case(String call, DoubleUnaryOperator exact) {
    @Override
    public String toString() {
      return call;
    }
  }

  private static final double[] ARGUMENTS =
      DoubleStream.concat(
              DoubleStream.of(
                  0, 1e-200, 1e-9, 0.49999999999999994, 0.5, 1, 2.5, 1000, 1e15 + 1, Double.NaN),
              IntStream.range(0, 120).mapToDouble(i -> 0.003 * Math.pow(1.1, i)))
          .flatMap(x -> DoubleStream.of(x, -x))
          .toArray();

  static Stream<Case> cases() {
    return Stream.of(
        new Case("tan(x)", StrictMath::tan),
        new Case("asin(x)", StrictMath::asin),
        new Case("acos(x)", StrictMath::acos),
        new Case("atan(x)", StrictMath::atan),
        new Case("atan2(x, 0.7 - x^2)", x -> StrictMath.atan2(x + 0.0, 0.7 - x * x)),
        new Case("atan2(x, -x)", x -> x == 0 ? 0 : StrictMath.atan2(x, -x)),
        new Case("sinh(x)", StrictMath::sinh),
        new Case("cosh(x)", StrictMath::cosh),
        new Case("log10(x)", StrictMath::log10),
        new Case("log1p(x)", StrictMath::log1p),
        new Case("expm1(x)", StrictMath::expm1),
        new Case("logit(x)", x -> StrictMath.log(x / (1 - x))),
        new Case("erf(x)", x -> Math.abs(x) < 1e-100 ? x * 2 / Math.sqrt(Math.PI) : Erf.erf(x)),
        new Case(
            "normcdf(x / (1 + abs(x)))", x -> Erf.erfc(-x / (1 + Math.abs(x)) / Math.sqrt(2)) / 2),
        new Case("lgamma(abs(x) + 5)", x -> Gamma.logGamma(Math.abs(x) + 5)),
        new Case("round(x)", x -> Math.signum(x) * Math.round(Math.abs(x))),
        new Case("ceil(x)", Math::ceil),
        new Case("sign(x)", Math::signum),
        new Case("mod(x, 0.25)", x -> x % 0.25 < 0 ? x % 0.25 + 0.25 : x % 0.25));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void isAccurateWithTheSameBitsEverywhere(Case function) {
    List<Expression> call = next(function.call);
    Program program = Program.of(1, call);
    double[][] vector = {ARGUMENTS, new double[ARGUMENTS.length]};
    double[][] scalar = {ARGUMENTS, new double[ARGUMENTS.length]};
    new Kernel(program, ARGUMENTS.length).run(vector, 0, ARGUMENTS.length);
    new Kernel(program, 1).run(scalar, 0, ARGUMENTS.length);
    assertArrayEquals(scalar[1], vector[1]);
    for (int i = 0; i < ARGUMENTS.length; i++) {
      double exact = function.exact.applyAsDouble(ARGUMENTS[i]);
      double folded =
          Graph.substitute(call, Graph.columns(0, 1), List.of(constant(ARGUMENTS[i])))
              .get(0)
              .value();
      double tolerance = Double.isFinite(exact) ? 4e-15 * Math.abs(exact) : 0;
      assertThat(vector[1][i]).as("at %s", ARGUMENTS[i]).isCloseTo(exact, within(tolerance));
      assertThat(folded).as("at %s", ARGUMENTS[i]).isCloseTo(vector[1][i], within(0.0));
    }
  }

  @Test
  void aTinySigmoidKeepsItsDigitsAndItsSlope() {
    List<Expression> results = new ArrayList<>(next("log(sigmoid(x))"));
    results.add(Derivatives.of(results, Expression.column(0)).get(0));
    double[] x = IntStream.range(0, 700).mapToDouble(i -> 0.3 - i).toArray();
    double[][] columns = {x, new double[x.length], new double[x.length]};
    new Kernel(Program.of(1, results), x.length).run(columns, 0, x.length);
    for (int i = 0; i < x.length; i++) {
      assertThat(columns[1][i]).isCloseTo(x[i] - Math.log1p(Math.exp(x[i])), within(1e-8));
      assertThat(columns[2][i]).isCloseTo(1 / (1 + Math.exp(x[i])), within(1e-8));
    }
  }

  @Test
  void anyOtherSigmoidHasTheBitsOfItsTanh() {
    List<Expression> both =
        List.of(next("sigmoid(x)").get(0), next("tanh(x / 2) / 2 + 0.5").get(0));
    double[] x = Arrays.stream(ARGUMENTS).filter(v -> !(v < -18 && v > -700)).toArray();
    for (List<Expression> pair : List.of(both, Derivatives.of(both, Expression.column(0)))) {
      double[][] columns = {x, new double[x.length], new double[x.length]};
      new Kernel(Program.of(1, pair), x.length).run(columns, 0, x.length);
      assertArrayEquals(columns[2], columns[1]);
    }
  }

  @Test
  void log10IsWholeAtPowersOfTen() {
    for (int power = -300; power <= 300; power++) {
      assertThat(next("log10(1e" + power + ")").get(0).value()).isEqualTo(power);
    }
  }

  @Test
  void theNewWordsStillServeAsNames() {
    Model model =
        Models.of(
            """
            const round = 2
            const laplace = 3
            param sign ~ normal(0, 1)
            state mod = round(2.5) * round * laplace
            let mixture = sign(-round)
            next mod = mod + mixture
            observe erf ~ laplace(mod, laplace)
            """);
    assertThat(Models.advanced(model, 1, 1)[0][0]).isEqualTo(17);
  }

  @ParameterizedTest
  @CsvSource({
    "ln, log",
    "sqtr, sqrt",
    "flor, floor",
    "exxp, exp",
    "arctan, atan",
    "nromal, normal"
  })
  void aSlipOrAnotherLanguagesNameGetsTheFunction(String written, String meant) {
    assertThatThrownBy(() -> next(written + "(x)"))
        .hasMessageContaining("Did you mean '" + meant + "'?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "atanh", "asinh", "log2", "erfc", "exp2", "cot", "sqr", "sinc", "normpdf", "digamma", "lead"
      })
  void anotherFunctionIsNeverOffered(String written) {
    assertThatThrownBy(() -> next(written + "(x)"))
        .hasMessageContaining("Choose from: if, exp")
        .hasMessageNotContaining("Did you mean");
  }

  @ParameterizedTest
  @CsvSource({
    "Half_Normal, Did you mean 'halfnormal'",
    "binominal, Did you mean 'binomial'",
    "gaussian, Did you mean 'normal'",
    "invnormal, 'Choose from: normal'",
    "tnormal, eulermultinomial"
  })
  void norIsAnotherDistribution(String written, String mend) {
    assertThatThrownBy(() -> Models.law(written + "(1)")).hasMessageContaining(mend);
  }

  private static List<Expression> next(String value) {
    return Models.of("state x = 0\nobserve y ~ normal(x, 1)\nnext x = " + value)
        .symbolic()
        .equations()
        .next();
  }
}
