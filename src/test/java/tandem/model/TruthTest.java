package tandem.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import tandem.numeric.RandomStream;

class TruthTest {
  private static final int ROWS = 4000;
  private static final ModelFile FILE =
      ModelFile.parse(
          "m.model",
          """
          const process = 1
          const measurement = 1
          param rate ~ normal(0, 1)
          state x ~ normal(0, 1)
          drift x = rate
          noise x = process
          observe y ~ normal(x, measurement)
          """);

  @Test
  void aParameterMayFollowTheTime() {
    Simulation simulation = simulate("rate: 2 * t", "x: 3", "process: 0", "measurement: 0");
    assertThat(simulation.values().get("rate")[4]).isEqualTo(10);
    assertThat(simulation.series().values()[0][4]).isCloseTo(3 + 25, within(1e-10));
  }

  @Test
  void aDistributionIsDrawnOnceUnlessItUsesTheTime() {
    assertThat(StatUtils.variance(simulate("rate: uniform(1, 2)").values().get("rate"))).isZero();
    double[] moving = simulate("rate: normal(t, 0.5)").values().get("rate");
    double[] noise = IntStream.range(0, ROWS).mapToDouble(row -> moving[row] - row).toArray();
    assertThat(StatUtils.mean(noise)).isCloseTo(0, within(4 * 0.5 / Math.sqrt(ROWS)));
    assertThat(sd(noise)).isCloseTo(0.5, within(4 * 0.5 / Math.sqrt(2 * ROWS)));
  }

  @Test
  void observationNoiseMayBeAFractionOfAStatesSpread() {
    Simulation simulation = simulate("rate: 1", "process: 0", "measurement: 0.2 * sd(x)");
    double[] x = simulation.values().get("x");
    double[] y = simulation.series().values()[0];
    double[] noise = IntStream.range(0, ROWS).mapToDouble(row -> y[row] - x[row]).toArray();
    assertThat(sd(noise) / (ROWS / Math.sqrt(12)))
        .isCloseTo(0.2, within(4 * 0.2 / Math.sqrt(2 * ROWS)));
    assertThatThrownBy(() -> simulate("process: sd(x)"))
        .hasMessageContaining("which only an observation may use");
  }

  private static double sd(double[] values) {
    return Math.sqrt(StatUtils.variance(values));
  }

  private static Simulation simulate(String... truth) {
    return Truth.of(FILE, List.of(), Models.assignments(truth), Solver.AUTOMATIC)
        .simulate(
            0,
            IntStream.rangeClosed(1, ROWS).asDoubleStream().toArray(),
            RandomStream.of(1, "truth", 0));
  }
}
