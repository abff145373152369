package tandem.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tandem.model.expression.Expression.constant;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.model.distribution.Distributions;
import tandem.model.expression.Derivatives;
import tandem.model.expression.Expression;
import tandem.model.expression.Graph;
import tandem.model.expression.Law;
import tandem.model.kernel.Kernel;
import tandem.model.kernel.Program;
import tandem.numeric.RandomStream;

/**
 * Holds every family's density, tails and draws to the 60-digit values of distributions/exact.py,
 * on the vector and scalar paths.
 */
class DistributionContractTest {
  /** Enough particles for the vector path, and some left over for its scalar end. */
  private static final int MANY = 19;

  /** The logs are those of the density, P(X ≤ x) and P(X > x). */
  private record Row(String text, Law law, double x, double[] logs, double[] slack) {}

  private static final Map<String, Law> LAWS = new LinkedHashMap<>();
  private static final List<Row> ROWS = read();
  private static final Map<Law, Program> PROGRAMS = new HashMap<>();

  @Test
  void everyFamilyIsInTheTable() {
    assertThat(ROWS.stream().map(row -> row.law.distribution().word()))
        .containsAll(Distributions.words());
  }

  @Test
  void densitiesAndTailsAreExactWithTheSameBitsOnEveryPath() {
    SoftAssertions softly = new SoftAssertions();
    for (Row row : ROWS) {
      for (int kind = 0; kind < 3; kind++) {
        double side = new double[] {0, -1, 1}[kind];
        // A count is at most x when it is below x + ½.
        double x = kind == 1 && row.law.isCount() ? row.x + 0.5 : row.x;
        double[] many = likelihoods(row.law, x, side, MANY);
        double exact = row.logs[kind];
        double tolerance = 1e-8 + 1e-13 * Math.abs(exact) + row.slack[kind];
        double folded = row.law.logLikelihood(constant(x), constant(side)).value();
        for (double found : new double[] {many[0], folded}) {
          if (Double.isFinite(exact) ? !(Math.abs(found - exact) <= tolerance) : found != exact) {
            softly.fail("%s at %s, side %s: %s, not %s", row.text, row.x, side, found, exact);
          }
        }
        assertThat(many).as(row.text).containsOnly(likelihoods(row.law, x, side, 1));
      }
    }
    softly.assertAll();
  }

  /** By the Dvoretzky–Kiefer–Wolfowitz bound, a right sampler fails one law in ten million. */
  @Test
  void drawsFollowTheTails() {
    int count = 10_000;
    double bound = Math.sqrt(Math.log(2 / 1e-7) / (2 * count));
    for (String text : LAWS.keySet()) {
      Law law = LAWS.get(text);
      double[][] draws = new double[1][count];
      Kernel kernel = new Kernel(Program.of(0, List.of(law.draw(0))), Models.FEW);
      kernel.drawFrom(RandomStream.of(1, text, 0));
      kernel.run(draws, 0, count);
      Arrays.sort(draws[0]);
      assertThat(law.logDensity(constant(draws[0][0])).value()).as(text).isFinite();
      assertThat(law.logDensity(constant(draws[0][count - 1])).value()).as(text).isFinite();
      for (int rank = count / 20; rank < count; rank += count / 10) {
        // A draw stands for all that rounds to it, and one held in range for all beyond.
        double x = draws[0][rank];
        double below = x < -1e140 || (x > 0 && x < 1e-290) ? 0 : law.cdf(x - 2 * Math.ulp(x));
        double upTo = x > 1e140 ? 1 : law.cdf(x + 2 * Math.ulp(x));
        assertThat((double) rank / count)
            .as("%s at %s", text, x)
            .isBetween(below - bound, upTo + bound);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          normal(1, 2); -90
          truncnormal(2, 3, 1, 6); 2.5
          truncnormal(0.5, 1, 9, 11); 9.2
          beta(2, 5); 0.3
          beta(2, 5e7); 1e-7
          gamma(3, 2); 1.1
          gamma(2e6, 1e6); 2.02
          invgamma(3, 2); 0.8
          studentt(7, 1, 2); 2.5
          weibull(1.7, 3); 2
          cauchy(1, 2); 4
          logitnormal(0.5, 1.5); 0.3
          wrappednormal(3, 0.4); -3
          wrappednormal(3, 2); -1
          poisson(6); 4
          poisson(2e6); 2020000
          negbinomial(6, 4); 5
          negbinomial(6, 4e7); 5
          binomial(20, 0.3); 5
          binomial(2e8, 3e-8); 5
          betabinomial(20, 2, 3); 7
          rounded(normal(3, 0.7)); 4
          rounded(normal(3, 0.7)); 60
          rounded(gamma(2, 0.1)); 50
          mixture(0.9, normal(3, 0.5), laplace(2, 6)); 4
          """)
  void derivativesInTheArgumentsAgreeWithDifferences(String text, double x) {
    Law law = Models.law(text);
    List<Expression> leaves = Graph.columns(0, law.arguments().size());
    for (int side = -1; side <= 1; side++) {
      Expression function = law.withArguments(leaves).logLikelihood(constant(x), constant(side));
      List<Expression> forward = List.of(Derivatives.jacobian(List.of(function), leaves)[0]);
      List<Expression> reverse = Derivatives.gradient(function, leaves);
      // A number of trials has no slope.
      for (int k = law.isCount() && law.upper().equals(law.arguments().get(0)) ? 1 : 0;
          k < leaves.size();
          k++) {
        double size = law.arguments().get(k).value();
        double change = nudged(function, law, k, 1 + 1e-6) - nudged(function, law, k, 1 - 1e-6);
        for (Expression slope : List.of(forward.get(k), reverse.get(k))) {
          assertThat(size * nudged(slope, law, k, 1))
              .as("side %d, argument %d", side, k)
              .isCloseTo(change / 2e-6, within(1e-6 + 1e-6 * Math.abs(change / 2e-6)));
        }
      }
    }
  }

  private static double nudged(Expression function, Law law, int argument, double factor) {
    List<Expression> point = new ArrayList<>(law.arguments());
    point.set(argument, point.get(argument).times(factor));
    return Graph.substitute(List.of(function), Graph.columns(0, point.size()), point)
        .get(0)
        .value();
  }

  /** With the arguments in columns and the value shared, as in a filter. */
  private static double[] likelihoods(Law law, double x, double side, int count) {
    int result = law.arguments().size();
    Program program =
        PROGRAMS.computeIfAbsent(
            law.withArguments(Graph.columns(0, result)),
            general ->
                Program.of(
                    result,
                    List.of(general.logLikelihood(Expression.shared(0), Expression.shared(1)))));
    double[][] columns = new double[result + 1][count];
    for (int k = 0; k < result; k++) {
      Arrays.fill(columns[k], law.arguments().get(k).value());
    }
    Kernel kernel = new Kernel(program, count);
    kernel.share(new double[] {x, side});
    kernel.run(columns, 0, count);
    return columns[result];
  }

  private static List<Row> read() {
    try (InputStream table = Row.class.getResourceAsStream("/distributions/exact.csv")) {
      return new String(table.readAllBytes(), UTF_8)
          .lines()
          .map(line -> row(line.split(";", -1)))
          .toList();
    } catch (IOException failure) {
      throw new AssertionError(failure);
    }
  }

  private static Row row(String[] cells) {
    double[] numbers = Arrays.stream(cells).skip(1).mapToDouble(Double::parseDouble).toArray();
    return new Row(
        cells[0],
        LAWS.computeIfAbsent(cells[0], Models::law),
        numbers[0],
        Arrays.copyOfRange(numbers, 1, 4),
        Arrays.copyOfRange(numbers, 4, 7));
  }
}
