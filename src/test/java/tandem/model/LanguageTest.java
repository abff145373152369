package tandem.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.input.InputException;
import tandem.input.Location;

class LanguageTest {
  private static final String WALK = "state x = 0\nnoise x = 1\nobserve y ~ normal(x, 1)\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 2 * 3 - 4 / 8           | 6.5
          8 - 3 - 2                   | 3
          -2^2                        | -4
          2^3^2                       | 512
          2 ** -1                     | 0.5
          4^1.5                       | 8
          1e-3 * 1E+3 + .5 + 2.       | 3.5
          (1 < 2) + (2 <= 1) + (3 != 3) + (3 == 3) + (2 >= 2) + (1 > 2) | 3
          if(1 > 2, 5, 7)             | 7
          min(3, 1, 2) + max(1, 5)    | 6
          exp(log(3)) + sqrt(16)      | 7
          sin(pi / 2) + cos(pi)       | 0
          abs(-3) + floor(-0.5)       | 2
          sigmoid(log(3))             | 0.75
          tanh(log(3) / 2)            | 0.5
          sum(i in 1..4, sum(j in 1..i, j)) | 20
          3 × 2² − 1                  | 11
          """)
  void evaluatesArithmetic(String text, double expected) {
    assertThat(Formula.number(text, Location.of("f"))).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          parm a ~ normal(0, 1)         | Did you mean 'param'?
          parameter a ~ normal(0, 1)    | Did you mean 'param'?
          param a ~ nomral(0, 1)        | Did you mean 'normal'?
          param a = 1                   | For example: param a ~ uniform(0, 1)
          param a ~ normal(0, -1)       | normal(mean, sd) cannot take (0, -1)
          param a ~ uniform(2, 1)       | uniform(lo, hi) cannot take (2, 1)
          param a ~ normal(0,5, 1)      | normal(mean, sd) was given 3 arguments
          param a ~ normal(x, 1)        | 'param a' cannot use a state
          param a ~ categorical([a, 1 - a]) | cannot use a parameter
          param a ~ poisson(3)          | must be continuous
          param a ~ 2 * normal(0, 1)    | must stand alone
          drift x = -xx                 | Did you mean 'x'?
          drift x = 2x                  | Write a product with *
          drift x = (1 + x              | Close the bracket
          drift x = 1 +                 | Complete the expression
          drift x = ln(x)               | Did you mean 'log'?
          drift x = x(1 - x)            | x is not a function
          drift x = y                   | 'y' is observed
          drift x = dt                  | which only next may use
          drift x = 1 / 0               | comes to Infinity
          drift x = 0 < x < 1           | do not chain
          drift x = normal(0, 1)        | cannot stand in an expression
          drift x[i] = 1                | there is no 'x[1]'
          drift y = 1                   | only a state can have drift
          noise x = 2                   | has its noise on line 2 already
          state x = 1                   | declared on line 1 already
          state z = 1                   | the state 'z' has no dynamics
          state z[i] = 1                | say what the index runs over
          state z[1..x] = 1             | must be constant
          state z[1..2.5] = 1           | must be a whole number
          state z[1..900000] = 1        | more than 20000 names
          const c = x                   | 'const c' cannot use a state
          const c = log(-1)             | comes to NaN
          const t = 1                   | t is the time
          let a = a + 1                 | by way of itself
          let a = sum(i in 1..9999, sum(j in 1..9999, 1)) | more than 500000 terms
          observe z ~ normal(x, 0)      | cannot take (..., 0)
          observe z ~ normal(x, sd(x))  | there is no function 'sd'
          network g(x) hidden(0) ~ normal(0, 1) | a layer's width
          drift x = 1; noise x = 1      | one statement a line
          """)
  void namesTheLineAndTheMend(String line, String expected) {
    assertThatThrownBy(() -> Models.of(WALK + line))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("m.model:4: ")
        .hasMessageContaining(expected);
  }

  @Test
  void refusesMixedTimeAndDeepNesting() {
    assertThatThrownBy(() -> Models.of(WALK + "next x = x\ndrift x = 1"))
        .hasMessageContaining("m.model:5: a model is in continuous time");
    assertThatThrownBy(() -> Models.of(WALK + "let a = " + "(".repeat(5000) + "1"))
        .hasMessageContaining("nested more than 100 deep");
    StringBuilder chain = new StringBuilder(WALK);
    for (int link = 0; link < 5000; link++) {
      chain.append("let a%d = a%d + 1\n".formatted(link, link + 1));
    }
    assertThatThrownBy(() -> Models.of(chain + "let a5000 = 1"))
        .hasMessageContaining("nested more than 400 deep");
  }

  @Test
  void takesAVeryLongSum() {
    Model model =
        Models.of("state x = 1\nnext x = x" + " + x".repeat(3000) + "\nobserve y ~ poisson(x)");
    assertThat(Models.advanced(model, 1, 1)[0][0]).isEqualTo(3001);
  }

  @Test
  void aStudyChangesWhatIsKnown() {
    String text = WALK + "const c = 1\nconst twice = 2 * c\nparam a ~ normal(0, 1)\ninput u\n";
    Model model = Models.of(text, "a: 2 * t", "c: uniform(1, 3)", "u: sin(t)");
    assertThat(model.parameters()).containsExactly("c");
    assertThat(model.inputs()).isEmpty();
    assertThat(model.prior(0)).isEqualTo(new Prior(2, Math.sqrt(1.0 / 3), 1, 3));
    assertThatThrownBy(() -> Models.of(text, "a: 1", "twise: 1"))
        .hasMessageContaining("s.yaml:2: ")
        .hasMessageContaining("Did you mean 'twice'?");
    assertThatThrownBy(() -> Models.of(text, "a: unifrom(1, 2)"))
        .hasMessageContaining("Did you mean 'uniform'?");
    assertThatThrownBy(() -> Models.of(text, "a: 1 +")).hasMessageStartingWith("s.yaml:1: ");
  }

  @Test
  void runningIndicesWrapAndParticularRulesWin() {
    String text =
        """
        const n = 3
        state x[i in 1..n] = 10 * i
        next x[i] = x[i - 1] + x[n]
        next x[2] = sum(j in 1..n, x[j])
        observe y[i in 1..2] ~ normal(x[2 * i], 1)
        """;
    Model model = Models.of(text, "n: 4", "x[1]: 7");
    assertThat(model.states()).containsExactly("x[1]", "x[2]", "x[3]", "x[4]");
    assertThat(Models.first(Models.advanced(model, 1, 1))).containsExactly(80, 97, 60, 70);
    assertThatThrownBy(() -> Models.of(text + "let a = x[4]"))
        .hasMessageContaining("there is no 'x[4]'");
  }

  @Test
  void aNetworkIsTanhLayersAndALinearOutput() {
    String text =
        """
        state x = 0.5
        network g(x, 2) hidden(2) offset(0) ~ normal(0, 1)
        next x = g
        observe y ~ normal(x, 1)
        """;
    double[] start = Models.first(Models.advanced(Models.of(text), 1));
    double expected =
        start[7]
            + start[8] * Math.tanh(start[1] + 0.5 * start[2] + 2 * start[3])
            + start[9] * Math.tanh(start[4] + 0.5 * start[5] + 2 * start[6]);
    assertThat(Models.advanced(Models.of(text), 1, 1)[0][0]).isCloseTo(expected, within(1e-14));
    assertThat(Models.of(text.replace("2) hidden(2", "x, x) hidden(4, 4")).parameters())
        .hasSize(41);
  }

  @Test
  void flowsShareOneDrawAndCountsRestartAtEachRow() {
    Model model =
        ModelFile.builtIn("sir-binomial").orElseThrow().resolve(List.of(), Solver.AUTOMATIC);
    double[][] before = Models.advanced(model, 100, 7);
    double[][] after = Models.advanced(model, 100, 7, 14);
    for (int particle = 0; particle < 100; particle++) {
      assertThat(after[2][particle]).isEqualTo(before[0][particle] - after[0][particle]);
    }
    assertThat(Arrays.stream(after[2]).sum()).isPositive();
  }

  @Test
  void refusesImpossibleValuesAndPartSteps() {
    Model model = Models.of("state x = 1\nnext x = x\nobserve y ~ binomial(10, x)");
    assertThat(model.refusesValue(0, 10)).isEmpty();
    assertThat(model.refusesValue(0, -1).orElseThrow()).contains("at least 0");
    assertThat(model.refusesValue(0, 11).orElseThrow()).contains("at most 10");
    assertThat(model.refusesValue(0, 1.5).orElseThrow()).contains("a whole number");
    assertThat(model.refusesInterval(1, 8)).isEmpty();
    assertThat(model.refusesInterval(1, 2.5).orElseThrow()).contains("whole steps of 1");
  }

  @Test
  void commentsAndSpacingLeaveTheCanonicalText() {
    assertThat(ModelFile.parse("a", "# note\r\n\tstate  x=0 # more\r\n").canonicalText())
        .isEqualTo(ModelFile.parse("b", "state x = 0").canonicalText());
  }

  @Test
  void everyShippedModelIsBuiltInAndResolves() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("conf/models"))) {
      assertThat(files.map(file -> file.getFileName().toString().replace(".model", "")))
          .containsExactlyInAnyOrderElementsOf(ModelFile.builtInNames());
    }
    for (String name : ModelFile.builtInNames()) {
      ModelFile file = ModelFile.builtIn(name).orElseThrow();
      assertThat(file.summary()).as(name).isNotEmpty();
      assertThat(file.resolve(List.of(), Solver.AUTOMATIC).variables()).as(name).isNotEmpty();
    }
  }
}
