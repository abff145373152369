package tandem.filter.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.filter.Catalog;
import tandem.filter.Filter;
import tandem.filter.FilterMethod;
import tandem.filter.FinishedRun;
import tandem.filter.GridProblem;
import tandem.filter.Settings;
import tandem.input.Location;
import tandem.input.Warning;
import tandem.model.Assignment;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;
import tandem.model.Truth;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;

/** The defaults against grid filters, on models where a Kalman likelihood is far off. */
class NonlinearPosteriorsTest {
  @ParameterizedTest
  @ValueSource(strings = {"two peaks", "saturation", "threshold", "double well", "counts"})
  void theDefaultsAreWithinAQuarterOfAnSd(String name) {
    GridProblem problem = GridProblem.named(name);
    for (String id : List.of("smc2", "pmmh")) {
      FinishedRun run = FinishedRun.of(id, Map.of(), problem.model(), problem.series(), 0);
      assertNear(run.filter(), problem);
      assertThat(run.filter().diagnostics().get("(run)")).containsEntry("inner_kalman", 0.0);
      assertThat(run.filter().warnings()).isEmpty();
      if (id.equals("smc2")) {
        assertThat(run.logLikelihood()).isCloseTo(problem.logEvidence(), within(0.5));
      }
    }
    Map<String, ?> kalman = Map.of("inner", "kalman");
    assertThat(
            FinishedRun.of("smc2", kalman, problem.model(), problem.series(), 0)
                .filter()
                .warnings())
        .extracting(Warning::kind)
        .contains("kalman-likelihood");
  }

  /** Here the Kalman posterior is only half an sd off. */
  @Test
  void withNoPreviewTheCheckComesAtTheLastRow() {
    GridProblem problem = GridProblem.named("growth");
    FilterMethod method = Catalog.method("smc2");
    Series series = problem.series();
    Filter filter =
        method.start(
            problem.model(),
            Settings.of(method, Map.of()),
            series.origin(),
            RandomStream.of(1, "test", 0));
    double logEvidence = 0;
    for (int row = 0; row < series.size(); row++) {
      filter.predict(series.row(row));
      logEvidence += filter.update(series.row(row));
    }
    assertNear(filter, problem);
    assertThat(logEvidence).isCloseTo(problem.logEvidence(), within(0.5));
  }

  @Test
  void theKalmanLikelihoodIsKeptOnLorenz63() {
    ModelFile file = ModelFile.builtIn("lorenz63").orElseThrow();
    Solver solver = new Solver(Solver.Scheme.EULER, 0.005);
    List<Assignment> truth =
        Stream.of("S 10", "R 28", "B 8/3", "x1 -6", "x2 -5", "x3 24.5")
            .map(pair -> pair.split(" ", -1))
            .map(pair -> new Assignment(pair[0], pair[1], Location.of("test")))
            .toList();
    double[] times = IntStream.rangeClosed(1, 100).mapToDouble(row -> 0.05 * row).toArray();
    Series series =
        Truth.of(file, List.of(), truth, solver)
            .simulate(0, times, RandomStream.of(1, "test", 0))
            .series();
    Filter filter =
        FinishedRun.of("smc2", Map.of(), file.resolve(List.of(), solver), series, 0).filter();
    assertThat(filter.diagnostics().get("(run)"))
        .containsEntry("inner_kalman", 1.0)
        .containsKey("kalman_shift");
    assertThat(filter.warnings()).isEmpty();
  }

  /**
   * Below 0 the gain leaves a model that is linear, and that both likelihoods agree on. A Kalman
   * filter sees no gain above 0 either, where the data come from, and so favours the linear side.
   */
  @Test
  void aPeakThatOnlyTheParticlesFindFailsTheCheck() {
    Model model =
        Replicates.model(
            """
            param gain ~ uniform(-3, 3)
            state x = 0
            next x ~ normal(0, 1)
            observe y ~ normal(max(gain, 0) * x^2, 0.5 - min(gain, 0))
            """);
    RandomStream random = RandomStream.of(1, "test", 0);
    double[] values = new double[40];
    Arrays.setAll(values, row -> 2 * Math.pow(random.normal(), 2) + 0.5 * random.normal());
    Filter filter =
        FinishedRun.of("smc2", Map.of("particles", 100), model, Replicates.series(values), 0)
            .filter();
    assertThat(filter.posterior(1).cdf(0)).isLessThan(0.01);
  }

  private static void assertNear(Filter filter, GridProblem problem) {
    for (int parameter = 0; parameter < 2; parameter++) {
      GridProblem.Moments exact = problem.parameter(parameter);
      Marginal found = filter.posterior(1 + parameter);
      assertThat(found.mean()).isCloseTo(exact.mean(), within(exact.sd() / 4));
      assertThat(found.sd()).isCloseTo(exact.sd(), within(exact.sd() / 4));
    }
  }
}
