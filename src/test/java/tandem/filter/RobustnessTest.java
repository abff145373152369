package tandem.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;
import tandem.numeric.Marginal;
import tandem.study.FilterRun;

/** Roots at 0 and points that overflow, in the filters that carry Gaussians. */
class RobustnessTest {
  private static final List<String> GAUSSIAN =
      List.of(
          "ekf",
          "ukf",
          "enkf",
          "ngf",
          "nhf",
          "rbpf-kalman",
          "rbsgd",
          "rbfsgd",
          "gpf",
          "dapf",
          "guided");

  /** The tank is empty from t = 2, and readings below 0 pull every Gaussian across the bound. */
  @ParameterizedTest
  @EnumSource(
      value = Solver.Scheme.class,
      names = {"EULER", "BDF2"})
  void aTankThatRunsDryGivesNoNaN(Solver.Scheme scheme) {
    String text =
        """
        param k ~ uniform(0.8, 1.2)
        state h ~ lognormal(0, 0.2)
        drift h = (t > 4) - k * sqrt(h)
        diffusion h = 0.1 * sqrt(h)
        observe y ~ normal(h, 0.05)
        """;
    SmallProblem problem =
        problem(text, new Solver(scheme, 0.1), 0.2, -0.1, -0.08, -0.1, 0.48, 0.7);
    for (String id : GAUSSIAN) {
      FinishedRun run = problem.run(id, SmallProblem.cheap(Catalog.method(id)));
      assertThat(run.logLikelihood()).as(id).isFinite();
      assertThat(run.filter().posterior(0).mean()).as(id).isCloseTo(0.7, within(2 * 0.05));
    }
    assertThat(problem.run("ekf", Map.of("order", 2)).logLikelihood()).isFinite();
  }

  /**
   * Euler steps of 0.1 throw any start beyond ±4.6 to infinity: an eighth of the prior, and both
   * outer sigma points.
   */
  @ParameterizedTest
  @ValueSource(strings = {"ukf", "enkf", "gpf", "guided"})
  void whatOverflowsIsLeftOutWithAWarning(String id) {
    String text =
        "state x ~ normal(0.1, 3)\ndrift x = x - x^3\ndiffusion x = 0.3\nobserve y ~ normal(x, 0.2)";
    Filter filter =
        problem(text, new Solver(Solver.Scheme.EULER, 0.1), 1, 1, 1, 1)
            .run(id, SmallProblem.cheap(Catalog.method(id)))
            .filter();
    Marginal x = filter.posterior(0);
    assertThat(x.mean()).isCloseTo(1, within(x.sd()));
    assertThat(filter.warnings())
        .extracting(Warning::kind)
        .singleElement()
        .asString()
        .startsWith("lost-");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ukf", "enkf"})
  void aPointWithNoExpectationIsLeftOutToo(String id) {
    String text =
        "state x ~ normal(1, 0.7)\nnext x ~ normal(x, 0.1)\nobserve y ~ normal(log(x), 0.1)";
    Filter filter = SmallProblem.of(text, 0.4, 0.4, 0.4, 0.4).run(id, Map.of()).filter();
    assertThat(filter.posterior(0).mean())
        .isCloseTo(Math.exp(0.4), within(filter.posterior(0).sd()));
    assertThat(filter.warnings()).hasSize(1);
  }

  /**
   * One step of Euler's multiplies x by 1 − rate / 10, which is below −1 for a twentieth of the
   * rates.
   */
  @Test
  void aMemberThatRunsAwayWithoutOverflowingDoesNotRuleTheGain() {
    String text =
        "param rate ~ lognormal(0, 1.8)\nstate x ~ normal(1, 0.1)\ndrift x = -rate * x\nobserve y ~ normal(x, 0.1)";
    Filter filter =
        problem(text, new Solver(Solver.Scheme.EULER, 0.1), Double.NaN)
            .run("enkf", Map.of())
            .filter();
    assertThat(filter.posterior(0).quantile(1)).isLessThan(2000);
    assertThat(filter.warnings()).extracting(Warning::kind).containsExactly("lost-particles");
  }

  /** The amount is exactly 0 at the first row, and sigma points lie below 0 at the second. */
  @ParameterizedTest
  @ValueSource(strings = {"ekf", "ukf", "enkf"})
  void aLognormalSensorBearsAnAmountOfZeroOrLess(String id) {
    String text =
        "state x = 0\nnext x ~ normal(x + (t > 0.5), 0.7 * (t == 1))\nobserve y ~ lognormal(log(x), 0.05)";
    Series series =
        new Series(
            0,
            new double[] {1, 2},
            new double[][] {{0.1, 1}},
            new double[0][],
            new double[][] {{-1, 0}});
    Model model = SmallProblem.of(text).model().censoring(series.censored());
    FinishedRun run = FinishedRun.of(id, Map.of(), model, series, 0);
    // The first row is certain. The sd of the second's forecast is 0.7, to within the ensemble's
    // 2%.
    assertThat(run.logLikelihood()).isCloseTo(Math.log(Form.bell(0, 0.7)), within(0.09));
    assertThat(run.filter().warnings()).isEmpty();
  }

  /**
   * The drift is 0, so the mean must stay where it is, though a sigma point lies below 0 at every
   * step.
   */
  @Test
  void sigmaPointsPastARootDoNotRaiseTheMean() {
    String text =
        "state v ~ exponential(10)\ndrift v = 0\ndiffusion v = 0.3 * sqrt(v)\nobserve y ~ normal(v, 1)";
    Filter filter =
        problem(text, new Solver(Solver.Scheme.EULER, 0.01), Double.NaN)
            .run("ukf", Map.of())
            .filter();
    assertThat(filter.posterior(0).mean()).isCloseTo(0.1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"ekf, 0, true", "ukf, 0, true", "enkf, 0, true", "ukf, 3, false", "bpf, 0, false"})
  void aGaussianThatStaysAtARootsBoundIsWarnedOf(String id, double y, boolean warned) {
    String text =
        "state x ~ gamma(2, 4)\ndrift x = -0.3 * x\ndiffusion x = sqrt(x)\nobserve y ~ normal(x, 0.3)";
    SmallProblem problem = problem(text, new Solver(Solver.Scheme.EULER, 0.1), y, y, y, y);
    FilterMethod method = Catalog.method(id);
    FilterRun run =
        FilterRun.of(method, SmallProblem.cheap(method), problem.model(), problem.series(), 1);
    assertThat(run.warnings().stream().anyMatch(one -> one.kind().equals("state-at-bound")))
        .isEqualTo(warned);
  }

  @Test
  void aWrappedStateIsWarnedOfWherePointsAreAveraged() {
    SmallProblem problem =
        SmallProblem.of(
            "state x = 3\nnext x ~ wrappednormal(x, 0.3)\nobserve y ~ wrappednormal(x, 0.1)");
    for (String id : List.of("ekf", "ukf", "enkf", "gpf")) {
      FilterMethod method = Catalog.method(id);
      assertThat(method.warnings(problem.model(), Settings.of(method, Map.of())))
          .hasSize(id.equals("ekf") ? 0 : 1);
    }
  }

  private static SmallProblem problem(String text, Solver solver, double... values) {
    return new SmallProblem(
        ModelFile.parse("test", text).resolve(List.of(), solver),
        SmallProblem.of(text, values).series());
  }
}
