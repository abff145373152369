package tandem.filter.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static tandem.filter.QuadratureProblem.error;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.filter.Divergence;
import tandem.filter.Filter;
import tandem.filter.FinishedRun;
import tandem.filter.QuadratureProblem;
import tandem.filter.QuadratureProblem.Errors;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;
import tandem.numeric.Marginal;

class EnsembleFiltersTest {
  private static final double MISSING = Double.NaN;
  private static final Model UNKNOWN_MEAN =
      model("param m ~ normal(0, 2)\nobserve y ~ normal(m, 1)");
  private static final Series THREE_VALUES = series(1, 2, 3);

  /** The prior precision is 1/4 and each value adds 1. */
  private static final double EXACT_MEAN = 6 / 3.25;

  private static final double EXACT_SD = Math.sqrt(1 / 3.25);

  @Test
  void theUnscentedFilterIsExactForAnUnknownMean() {
    Marginal found = run("ukf", Map.of(), UNKNOWN_MEAN, THREE_VALUES).posterior(0);
    assertThat(found.mean()).isCloseTo(EXACT_MEAN, within(1e-9));
    assertThat(found.sd()).isCloseTo(EXACT_SD, within(1e-9));
  }

  @Test
  void theEnsembleConvergesOnAnUnknownMean() {
    SummaryStatistics few = errors(25);
    SummaryStatistics many = errors(1600);
    assertThat(many.getMean()).isCloseTo(0, within(4 * error(many)));
    // 64 times the members should give an eighth of the error; each figure is good to about 16%.
    assertThat(many.getQuadraticMean()).isLessThan(few.getQuadraticMean() / 3);
  }

  /** The rate multiplies the state, so neither filter is exact. Both are 0.2 sd out. */
  @ParameterizedTest
  @ValueSource(strings = {"ukf", "enkf"})
  void aGaussianStandInComesNearThePosteriorKnownByQuadrature(String id) {
    Errors errors = QuadratureProblem.errors(id, Map.of(), 8);
    assertThat(errors.mean().getMean()).isCloseTo(0, within(1.0 / 3));
    assertThat(errors.sd().getMean()).isCloseTo(1, within(0.2));
  }

  /** Each way for noise to enter, beside inputs of time, a reset and irregular rows. */
  @ParameterizedTest
  @ValueSource(strings = {"diffusion x = 0.5 + t", "noise x = 0.4", "noise x = 0"})
  void onLinearModelsTheUnscentedFilterIsTheKalmanFilter(String noise) {
    Model model =
        model(
            """
            param push ~ normal(0, 1)
            state x ~ normal(push, 1)
            state total = 0
            drift x = push - t * x + sin(3 * t)
            drift total = x
            reset total
            observe y ~ normal(total + push, 0.3)
            """
                + noise);
    Series series =
        new Series(
            0,
            new double[] {0, 0.3, 1, 1.5, 1.6},
            new double[][] {{1, 0.5, MISSING, 2, 1}},
            new double[0][]);
    Map<String, Double> settings = Map.of("sigma_e", 0.2, "inflation", 1.1);
    FinishedRun unscented = FinishedRun.of("ukf", settings, model, series, 0);
    FinishedRun kalman = FinishedRun.of("ekf", settings, model, series, 0);
    assertThat(unscented.logLikelihood()).isCloseTo(kalman.logLikelihood(), within(1e-8));
    for (int variable = 0; variable < 3; variable++) {
      Marginal found = unscented.filter().posterior(variable);
      Marginal exact = kalman.filter().posterior(variable);
      assertThat(found.mean()).isCloseTo(exact.mean(), within(1e-8));
      assertThat(found.sd()).isCloseTo(exact.sd(), within(1e-8));
    }
  }

  /** For x ~ N(1, 2²), x² has mean 5 and variance 48. Linearising gives 1 and 16. */
  @Test
  void sigmaPointsGiveTheMomentsOfASquare() {
    Model model = model("state x ~ normal(1, 2)\nnext x = x^2\nobserve y ~ normal(x, 1)");
    Marginal square = run("ukf", Map.of(), model, series(MISSING)).posterior(0);
    assertThat(square.mean()).isCloseTo(5, within(1e-9));
    assertThat(square.sd()).isCloseTo(Math.sqrt(48), within(1e-9));
  }

  @Test
  void inflationAndDriftWidenTheEnsemble() {
    int members = 10_000;
    Map<String, ?> settings = Map.of("particles", members, "inflation", 2, "sigma_e", 3);
    assertThat(run("enkf", settings, UNKNOWN_MEAN, series(MISSING)).posterior(0).sd())
        .isCloseTo(5, within(4 * 5 / Math.sqrt(2.0 * members)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ukf", "enkf"})
  void dataBeyondABoundNeverTakeAParameterOutOfItsSupport(String id) {
    Model model = model("param p ~ uniform(0, 1)\nobserve y ~ normal(sqrt(p), 0.5)");
    double[] values = new double[20];
    Arrays.fill(values, -2);
    Marginal found = run(id, Map.of("inflation", 1.05), model, series(values)).posterior(0);
    assertThat(found.cdf(0)).isZero();
    assertThat(found.cdf(1)).isCloseTo(1, within(1e-12));
    assertThat(found.mean()).isLessThan(0.25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ukf", "enkf"})
  void aNanFailsWithTheValuesThatCausedIt(String id) {
    Model seen = model("state x = -2\nnext x = x\nobserve y ~ normal(log(x), 1)");
    assertThatThrownBy(() -> run(id, Map.of(), seen, THREE_VALUES))
        .isInstanceOf(Divergence.class)
        .hasMessageEndingWith("observations is not finite; one point has x = -2");
    Model moved = model("state x = -2\nnext x = log(x)\nobserve y ~ normal(x, 1)");
    assertThatThrownBy(() -> run(id, Map.of(), moved, series(MISSING)))
        .isInstanceOf(Divergence.class)
        .hasMessageEndingWith("x = NaN");
  }

  /** No value tells of b, so whatever its sd loses is lost to chance. */
  @ParameterizedTest
  @ValueSource(strings = {"enkf", "etkf", "letkf"})
  void aParameterThatTooFewMembersShrinkIsWarnedOf(String id) {
    Model model =
        model(
            "param b ~ normal(0, 1)\nstate x = 0\nnext x ~ normal(0, 1)\nobserve y ~ normal(x, 0.3)");
    Series series = series(new double[100]);
    Filter few = run(id, Map.of("particles", 15), model, series);
    assertThat(few.posterior(1).sd()).isLessThan(0.5);
    assertThat(few.warnings()).extracting(Warning::kind).containsExactly("few-members");
    Filter many = run(id, Map.of("particles", 200), model, series);
    assertThat(many.posterior(1).sd()).isGreaterThan(0.5);
    assertThat(many.warnings()).isEmpty();
    assertThat(run(id, Map.of("particles", 15, "inflation", 1.04), model, series).warnings())
        .isEmpty();
  }

  @Test
  void anElementOfAMatrixCanHaveItsOwnDrift() {
    Model model = model("param A[1..2, 1..2] ~ normal(0, 4)\nobserve y ~ normal(A[1,1], 1)");
    Filter filter = run("ukf", Map.of("sigma_e", "A[1,2]=3,A[2,1]=0"), model, series(MISSING));
    assertThat(filter.posterior(1).sd()).isCloseTo(5, within(1e-9));
    assertThat(filter.posterior(2).sd()).isCloseTo(4, within(1e-9));
  }

  private static SummaryStatistics errors(int members) {
    SummaryStatistics errors = new SummaryStatistics();
    for (int replicate = 0; replicate < 20; replicate++) {
      FinishedRun run =
          FinishedRun.of(
              "enkf", Map.of("particles", members), UNKNOWN_MEAN, THREE_VALUES, replicate);
      errors.addValue(run.filter().posterior(0).mean() - EXACT_MEAN);
    }
    return errors;
  }

  private static Filter run(String id, Map<String, ?> settings, Model model, Series series) {
    return FinishedRun.of(id, settings, model, series, 0).filter();
  }

  private static Series series(double... values) {
    double[] times = IntStream.rangeClosed(1, values.length).asDoubleStream().toArray();
    return new Series(0, times, new double[][] {values}, new double[0][]);
  }

  private static Model model(String text) {
    return ModelFile.parse("test", text).resolve(List.of(), Solver.AUTOMATIC);
  }
}
