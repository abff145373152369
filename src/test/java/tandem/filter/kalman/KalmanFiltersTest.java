package tandem.filter.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static tandem.filter.kalman.KalmanBankTest.model;
import static tandem.filter.kalman.KalmanBankTest.series;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.filter.Divergence;
import tandem.filter.Filter;
import tandem.filter.FinishedRun;
import tandem.filter.QuadratureProblem;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Simulation;
import tandem.model.Solver;
import tandem.model.Truth;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;

class KalmanFiltersTest {
  private static final Series BLANK =
      series(new double[] {0, 1, 2}, new double[] {Double.NaN, Double.NaN, Double.NaN});

  private static final String OFFSET =
      "param b ~ %s\nstate x ~ normal(0, 1)\nnext x = x\nobserve y ~ normal(x + b, 1)";

  /** The joint posterior is not Gaussian, so this is a bound on an approximation. */
  @Test
  void ekfComesWithinHalfAnSdOfTheExactPosterior() {
    QuadratureProblem.Errors errors = QuadratureProblem.errors("ekf", Map.of(), 1);
    assertThat(errors.rootMeanSquare()).isLessThan(0.5);
    assertThat(errors.sd().getMean()).isBetween(0.7, 1.3);
  }

  @Test
  void ekfInflatesAndThenDriftsOnceForEachInterval() {
    Model model = model(OFFSET.formatted("normal(0, 1)"), Solver.AUTOMATIC);
    Filter filter =
        FinishedRun.of("ekf", Map.of("inflation", 2, "sigma_e", 3), model, BLANK, 0).filter();
    assertThat(filter.posterior(0).sd()).isCloseTo(4, within(1e-12));
    assertThat(filter.posterior(1).sd()).isCloseTo(Math.sqrt(4 * (4 + 9) + 9), within(1e-12));
  }

  @Test
  void ekfKeepsAParameterInItsSupportAgainstTheData() {
    Model model = model(OFFSET.formatted("uniform(0, 1)"), Solver.AUTOMATIC);
    Series series = series(new double[] {1}, new double[] {500});
    Marginal offset = FinishedRun.of("ekf", Map.of(), model, series, 0).filter().posterior(1);
    assertThat(offset.mode()).isCloseTo(1, within(1e-6));
    assertThat(offset.quantile(0.999)).isLessThan(1);
    assertThat(offset.sd()).isPositive();
  }

  @Test
  void rbpfKalmanWithoutDriftConvergesToTheExactPosterior() {
    QuadratureProblem.Errors few = errors(100);
    QuadratureProblem.Errors many = errors(3200);
    many.assertExact();
    assertThat(many.rootMeanSquare()).isLessThan(few.rootMeanSquare() / 2);
  }

  @Test
  void rbpfKalmanDriftsOnceForEachInterval() {
    Model model = model(OFFSET.formatted("normal(0, 1)"), Solver.AUTOMATIC);
    int count = 5000;
    Map<String, ?> settings = Map.of("sigma_e", 2, "particles", count);
    double sd = FinishedRun.of("rbpf-kalman", settings, model, BLANK, 0).filter().posterior(1).sd();
    assertThat(sd).isCloseTo(3, within(4 * 3 / Math.sqrt(2.0 * count)));
  }

  /** An ensemble filter scores 0.22 here, and the observations alone 1. */
  @ParameterizedTest
  @ValueSource(strings = {"ekf", "ngf"})
  void fortyStatesOfLorenz96AreTracked(String id) {
    ModelFile file = ModelFile.builtIn("lorenz96").orElseThrow();
    Solver solver = new Solver(Solver.Scheme.RK4, 0.05);
    double[] times = IntStream.rangeClosed(1, 400).mapToDouble(row -> 0.05 * row).toArray();
    Simulation truth =
        Truth.of(file, List.of(), List.of(), solver)
            .simulate(0, times, RandomStream.of(1, "l96", 0));
    Model model = file.resolve(List.of(), solver);
    Filter filter =
        FinishedRun.of(id, Map.of("inflation", 1.06), model, truth.series(), 0).filter();
    double squares = 0;
    for (int state = 0; state < 40; state++) {
      double value = truth.values().get(model.states().get(state))[times.length - 1];
      squares += Math.pow(filter.posterior(state).mean() - value, 2);
    }
    assertThat(Math.sqrt(squares / 40)).isLessThan(0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ekf", "rbpf-kalman", "nhf", "ngf"})
  void aModelWithNoStatesIsARegression(String id) {
    Model model = model("param b ~ normal(0, 1)\nobserve y ~ normal(b, 2)", Solver.AUTOMATIC);
    Series series = series(new double[] {1, 2, 3, 4}, new double[] {1, 2, 0, 1});
    Marginal b = FinishedRun.of(id, Map.of(), model, series, 0).filter().posterior(0);
    // Exactly N(1/2, 1/2). A thousand particles leave a standard error near 0.03.
    assertThat(b.mean()).isCloseTo(0.5, within(0.12));
    assertThat(b.sd()).isCloseTo(Math.sqrt(0.5), within(0.12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ekf", "rbpf-kalman", "nhf", "ngf"})
  void aRunFailsWithItsValuesWhenEveryFilterIsLost(String id) {
    Model model =
        model(
            "param a ~ uniform(1, 2)\nstate x = 1\nnext x = log(-a)\nobserve y ~ normal(x, 1)",
            Solver.AUTOMATIC);
    assertThatThrownBy(() -> FinishedRun.of(id, Map.of(), model, BLANK, 0))
        .isInstanceOf(Divergence.class)
        .hasMessageContaining("x = NaN");
  }

  @Test
  void caveatsNameWhatAGaussianFilterCannotSee() {
    Model model =
        model(
            """
            param scale ~ uniform(1, 2)
            param rate ~ uniform(1, 2)
            state x ~ normal(0, 1)
            next x ~ normal(x, scale)
            observe count ~ poisson(rate * exp(x))
            observe change ~ normal(0, exp(x))
            """,
            Solver.AUTOMATIC);
    assertThat(Caveats.ofVariables(model))
        .satisfiesExactly(
            caveat -> assertThat(caveat).contains("takes count to be Gaussian"),
            caveat -> assertThat(caveat).contains("nothing of the states from change"),
            caveat -> assertThat(caveat).contains("cannot learn scale:"));
    assertThat(Caveats.ofVariables(QuadratureProblem.MODEL)).isEmpty();
  }

  private static QuadratureProblem.Errors errors(int particles) {
    return QuadratureProblem.errors(
        "rbpf-kalman", Map.of("sigma_e", 0, "particles", particles), 40);
  }
}
