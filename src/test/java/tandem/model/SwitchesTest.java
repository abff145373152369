package tandem.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.input.Warning;
import tandem.model.Solver.Scheme;
import tandem.numeric.RandomStream;

/** A state whose rate is 0 or 1 measures for how long a condition holds. */
class SwitchesTest {
  private static final String OBSERVED = "\nobserve y ~ normal(x, 1)";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t < 1.25                                | 1.25
          t <= 30                                 | 30
          t > 30                                  | 70
          (t >= 2.02) * (t < 2.0200001)           | 1e-7
          t - 12 * floor(t / 12) < 0.01           | 0.09
          abs(t - 7 * floor(t / 7) - 3.3) < 0.001 | 0.028
          sin(2 * pi * t) > cos(0.001 * pi)       | 0.1
          cos(pi * t / 5) < -cos(0.01 * pi)       | 1
          (t - 41.3)^2 < 1e-6                     | 0.002
          1 / (t - 55.5) > 100                    | 0.01
          exp(-t) > 0.5                           | 0.6931471805599453
          floor(sqrt(t)) == 3                     | 7
          max(t, 60.5) <= t                       | 39.5
          t == 50                                 | 0
          floor(t / 40.5)                         | 78.5
          mod(t, 0.3) < 0.1                       | 33.4
          sign(sin(pi * t / 8))                   | 4
          round(t / 70) + ceil(t / 70)            | 195
          tan(pi * t / 10) > 1                    | 25
          """)
  void everySchemeIntegratesASwitchExactly(String rate, double integral) {
    for (Scheme scheme : new Scheme[] {Scheme.EULER, Scheme.RK4, Scheme.BDF2}) {
      Model model = Models.of("state x = 0\ndrift x = " + rate + OBSERVED, new Solver(scheme, 17));
      assertThat(Models.advanced(model, 1, 30, 100)[0][0]).isCloseTo(integral, within(1e-9));
    }
  }

  @Test
  void aSwitchOnAnInputMovesWithIt() {
    Model model = Models.of("input stop\nstate x = 0\ndrift x = t < stop" + OBSERVED);
    double[][] x = {{0}};
    Propagator propagator = new Propagator(model, 1, RandomStream.of(1, "switch", 0));
    for (double[] stop : new double[][] {{0.37}, {0.52}}) {
      propagator.advance(x, new Observation(0, 1, new double[1], stop, stop, false));
    }
    assertThat(x[0][0]).isCloseTo(0.37 + 0.52, within(1e-12));
  }

  @Test
  void seriesThatShareAnIntervalKeepTheirOwnInputsAtItsEnd() {
    Model model = Models.of("input u\nstate x = 0\ndrift x = t > 5\nnoise x = u" + OBSERVED);
    Propagator propagator = new Propagator(model, 1, RandomStream.of(1, "switch", 0));
    for (double u : new double[] {1, 0}) {
      double[][] x = {{0}};
      propagator.advance(
          x, new Observation(0, 1, new double[1], new double[1], new double[] {u}, false));
      assertThat(x[0][0] == 0).isEqualTo(u == 0);
    }
  }

  @Test
  void aBriefDiffusionAddsItsVariance() {
    String text = "state x = 0\ndrift x = 0\ndiffusion x = 10 * (t > 0.31) * (t < 0.33)";
    int count = 20_000;
    double[] x = Models.advanced(Models.of(text + OBSERVED), count, 1)[0];
    assertThat(StatUtils.variance(x)).isCloseTo(2, within(4 * 2 * Math.sqrt(2.0 / count)));
  }

  @Test
  void nextCutsItsStepForARateButNotForAPulse() {
    Solver solver = new Solver(Scheme.AUTO, 1);
    Model rate = Models.of("state x = 0\nnext x = x + dt * (t < 2.3)" + OBSERVED, solver);
    assertThat(Models.advanced(rate, 1, 5)[0][0]).isCloseTo(2.3, within(1e-12));
    Model pulse =
        Models.of("state x = 0\nnext x = x + dt + 100 * (abs(t - 2) < 0.1)" + OBSERVED, solver);
    assertThat(Models.advanced(pulse, 1, 2, 5)[0][0]).isEqualTo(105);
    Model weekly = Models.of("state x = 0\nnext x = x + (mod(t, 7) < 1e-15)" + OBSERVED);
    assertThat(Models.advanced(weekly, 1, 70)[0][0]).isEqualTo(10);
  }

  @Test
  void anEqualityOfTimeInARateIsWarnedOf() {
    assertThat(Models.of("state x = 0\ndrift x = 100 * (t == 5)" + OBSERVED).symbolic().warnings())
        .extracting(Warning::message)
        .singleElement()
        .asString()
        .contains("m.model:2", "event");
    assertThat(Models.of("state x = 0\ndrift x = floor(t) == 5" + OBSERVED).symbolic().warnings())
        .isEmpty();
  }

  @Test
  void endlessSwitchingIsRefused() {
    Model model = Models.of("state x = 0\ndrift x = floor(1e15 * t)" + OBSERVED);
    assertThat(model.refusesInterval(0, 1).orElseThrow()).contains("switches more than");
  }

  @Test
  void largeTimesAllowForTheirRounding() {
    Model model =
        Models.of("state x = 0\nnext x = x + 1" + OBSERVED, new Solver(Scheme.AUTO, 0.001));
    for (int steps = 1; steps < 200; steps++) {
      double end = Double.parseDouble("1700000000.%03d".formatted(7 + steps));
      assertThat(model.refusesInterval(1700000000.007, end)).isEmpty();
      assertThat(model.steps(1700000000.007, end)).isEqualTo(steps);
    }
    assertThat(model.refusesInterval(1700000000.007, 1700000000.0081)).isPresent();
  }
}
