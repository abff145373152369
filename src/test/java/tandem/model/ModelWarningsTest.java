package tandem.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.input.Warning;

/** Models that cannot mean what they say, each beside a like one that can. */
class ModelWarningsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bernoulli(a)                 | c[s]                | s can be drawn as 0
          categorical([0.5, 0.3, 0.2]) | c[s]                | s can be drawn as 3
          binomial(2, a)               | c[s + 1]            | s can be drawn as 2
          bernoulli(a)                 | c[s + 1]            |
          binomial(2, a)               | if(s > 0, c[s], 0)  |
          categorical([a, 1 - a])      | c[s]                |
          """)
  void aDrawMustNotTakeAnIndexOutOfRange(String law, String mean, String cause) {
    String lines = "const c[1..2] = [3, 4]; state s = 1; next s ~ %s; observe y ~ normal(%s, 1)";
    assertThat(model(lines.formatted(law, mean)).symbolic().warnings())
        .hasSize(cause == null ? 0 : 1)
        .allSatisfy(warning -> assertThat(warning.message()).contains(cause, "from 1 to 2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          state S = 10.6; next S = S - k; let k ~ binomial(S, 0.9)           | S starts at 10.6
          state S = 10; next S = S - k; let k ~ binomial(S, 0.9)             |
          state S = 100 * a; next S ~ binomial(S, 0.9)                       | need not start whole
          state S = floor(100 * a); next S ~ binomial(S, 0.9)                |
          state S ~ normal(50, 5); next S ~ binomial(S, 0.9)                 | need not start whole
          state S ~ poisson(50 * a); next S ~ binomial(max(S - 1, 0), a)     |
          state S = 9; next S = S - k + 0.1 * dt; let k ~ binomial(S, a)     | does not stay whole
          state S = 9; next S ~ binomial(S, a); noise S = 1                  | does not stay whole
          state S = 9; drift S = -S; observe z ~ binomial(S, a)              | does not stay whole
          state S = 9; next S = R; state R = 9; next R = R / 2; observe z ~ binomial(S, a) | S does not
          state S = 9; next S ~ binomial(S / 2, a)                           | can leave a fraction
          state S = 9; next S ~ binomial(if(t > 3, S, lag(S, 2)), a)         |
          state S = 9; next S ~ binomial(7.5, a)                             | it is 7.5
          state S = 9; next S ~ binomial(100 * a, a)                         | parameter a is continuous
          state S = 9; next S ~ binomial(u, a); input u                      |
          state S = 1.5; next S = S - k[1]; let k[1..2] ~ eulermultinomial(S, [a, 1], dt) | starts at 1.5
          state S = 15; next S = S - k[2]; let k[1..2] ~ multinomial(S, [a, 1 - a])       |
          state S = 1; next S ~ normal(S, 1); const c[1..2] = 0; let d = c[S]             | the index of c
          state S = 1; next S ~ categorical(P[S]); const P[1..2, 1..2] = 0.5              |
          """)
  void aCountMustBeWhole(String lines, String cause) {
    List<Warning> warnings = model(lines + "; observe y ~ normal(S, 1)").symbolic().warnings();
    if (cause == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).hasSize(1);
      assertThat(warnings.get(0).message())
          .startsWith("m.model:")
          .contains("whole", cause, "round(");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          normal(I, sqrt(0.5 * I) + 1e-18)          | 1 0 2   | true
          normal(a * I, sqrt(a * (1 - a) * I))      | 9 0 2   | true
          normal(a * x, 0.1 * x)                    | 9 0 2   | true
          normal(exp(x), exp(x / 2))                | 9 0 2   | true
          normal(20 * x, sqrt(20 * x * (1 - x)))    | 9 20 2  | true
          studentt(4, I, a * sqrt(I))               | 9 0 2   | true
          exponential(1 / I)                        | 9 0 2   | true
          normal(I, a)                              | 9 5 2   | true
          normal(x, a)                              | 9 0 2   | false
          normal(I, 1 + a)                          | 9 0 2   | false
          normal(x, 0.001)                          | 9 0 2   | false
          normal(I, sqrt(I + 1))                    | 9 0 2   | false
          normal(a * x, 0.1 * x)                    | 9 5 2   | false
          normal(I, sqrt(0.5 * I))                  | 1.5 0 2 | false
          lognormal(x, a)                           | 9 1 2   | false
          poisson(I)                                | 9 0 2   | false
          """)
  void aDensityOnCountsMustBeBounded(String law, String values, boolean unbounded) {
    Model model =
        model("state I = 3; next I ~ poisson(I); state x = 1; noise x = 1; observe y ~ " + law);
    double[][] data = {Arrays.stream(values.split(" ")).mapToDouble(Double::parseDouble).toArray()};
    Optional<Warning> warning = UnboundedDensity.in(model, data);
    assertThat(warning.isPresent()).isEqualTo(unbounded);
    warning.ifPresent(w -> assertThat(w.message()).startsWith("m.model:6: ").contains("rounded("));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          state x = 0; next x ~ wrappednormal(x, 0.1)                               | x
          state x = 0; next x ~ wrappednormal(x + a, 0.01)                          | x
          state x = 0; next x = if(t > 3, 180 / pi * z, x); let z ~ wrappednormal(t, a) | x
          state x = 0; next x ~ mixture(0.9, wrappednormal(0, 0.1), uniform(-pi, pi)) | x
          state x ~ wrappednormal(3, 0.2); drift x = 0                              | x
          state x = 0; next x = b; param b ~ wrappednormal(-3 - 2 * pi, 0.2)        | b
          state x = 0; next x ~ wrappednormal(x / 2, a / 4)                         |
          state x ~ wrappednormal(7, 0.2); next x ~ normal(x, 1)                    |
          state x = 0; next x = x + z; let z ~ wrappednormal(0, 2)                  |
          state x = 0; next x = cos(z); let z ~ wrappednormal(t, 2)                 |
          """)
  void anAngleThatCanBeCutInTwoIsNotAveragedInSilence(String lines, String variable) {
    assertThat(model(lines + "; observe y ~ wrappednormal(x, 1)").symbolic().warnings())
        .hasSize(variable == null ? 0 : 1)
        .allSatisfy(
            warning ->
                assertThat(warning.message()).contains("m.model:", variable + " is an angle"));
  }

  @Test
  void noShippedModelHasAWarning() {
    for (String name : ModelFile.builtInNames()) {
      Model model = ModelFile.builtIn(name).orElseThrow().resolve(List.of(), Solver.AUTOMATIC);
      assertThat(model.symbolic().warnings()).as(name).isEmpty();
    }
  }

  private static Model model(String lines) {
    return Models.of("param a ~ beta(2, 2)\n" + lines.replace(';', '\n'));
  }
}
