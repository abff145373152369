package tandem.filter.zakai;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static tandem.filter.QuadratureProblem.RATE;
import static tandem.filter.QuadratureProblem.SERIES;
import static tandem.filter.QuadratureProblem.error;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.filter.Divergence;
import tandem.filter.Filter;
import tandem.filter.FilterMethod;
import tandem.filter.FinishedRun;
import tandem.filter.QuadratureProblem;
import tandem.filter.QuadratureProblem.Errors;
import tandem.filter.Settings;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;
import tandem.numeric.Marginal;

class ZakaiFilterTest {
  private static final String ID = "rbpf-zakai";
  private static final FilterMethod METHOD = new ZakaiFilter.Method();
  private static final Solver EULER = new Solver(Solver.Scheme.EULER, 0.25);
  private static final String UNIFORM = "uniform(0.1, 2)";

  @Test
  void theClosedFormConvergesOnTheExactPosteriorAndEvidence() {
    Errors few = QuadratureProblem.errors(ID, Map.of("particles", 50), 20);
    Errors many = QuadratureProblem.errors(ID, Map.of("particles", 3200), 20);
    many.assertExact();
    assertThat(many.evidence().getMean()).isCloseTo(0, within(4 * error(many.evidence())));
    // 64 times the particles should give an eighth of the error; each figure is good to about 16%.
    assertThat(many.rootMeanSquare()).isLessThan(few.rootMeanSquare() / 3);
  }

  /** The rate is {@code link} of the parameter, whose prior density is given up to a constant. */
  record Case(String prior, String rate, DoubleUnaryOperator density, DoubleUnaryOperator link) {}

  static Stream<Case> cases() {
    return Stream.of(
        new Case("normal(1, 0.2)", "p", p -> Math.exp(-12.5 * (p - 1) * (p - 1)), p -> p),
        new Case("halfnormal(0.5)", "2 * p", p -> Math.exp(-2 * p * p), p -> 2 * p),
        new Case(
            "truncnormal(0, 1, 0.75, 3)", "p", p -> p < 0.75 ? 0 : Math.exp(-p * p / 2), p -> p),
        new Case("gamma(3, 2)", "p", p -> p * p * Math.exp(-2 * p), p -> p),
        new Case("beta(2, 3)", "2 * p^2", p -> p > 1 ? 0 : p * (1 - p) * (1 - p), p -> 2 * p * p));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachKindOfPriorAndDriftGivesThePosteriorKnownByQuadrature(Case problem) {
    double[] moments = new double[3];
    for (double p = 0.0005; p < 3; p += 0.001) {
      double logLikelihood =
          QuadratureProblem.logLikelihood(problem.link.applyAsDouble(p), SERIES.size());
      double weight = problem.density.applyAsDouble(p) * Math.exp(logLikelihood);
      moments[0] += weight;
      moments[1] += weight * p;
      moments[2] += weight * p * p;
    }
    double mean = moments[1] / moments[0];
    double sd = Math.sqrt(moments[2] / moments[0] - mean * mean);
    Model model = process(problem.prior, problem.rate);
    SummaryStatistics means = new SummaryStatistics();
    SummaryStatistics sds = new SummaryStatistics();
    for (int replicate = 0; replicate < 12; replicate++) {
      Marginal found = run(model, Map.of("particles", 500), SERIES, replicate).posterior(RATE);
      means.addValue(found.mean());
      sds.addValue(found.sd());
    }
    assertThat(error(means)).isLessThan(0.05 * sd);
    assertThat(means.getMean()).isCloseTo(mean, within(4 * error(means)));
    assertThat(sds.getMean()).isCloseTo(sd, within(4 * error(sds)));
  }

  @Test
  void aForcedGridAgreesWithTheClosedForm() {
    Errors closed = QuadratureProblem.errors(ID, Map.of("particles", 1000), 16);
    Errors grid = QuadratureProblem.errors(ID, Map.of("particles", 1000, "grid", 100), 16);
    grid.assertExact();
    assertThat(grid.mean().getMean())
        .isCloseTo(
            closed.mean().getMean(),
            within(4 * Math.hypot(error(grid.mean()), error(closed.mean()))));
  }

  /** abs hides that the drift is affine. The draws are the same, so only rounding can differ. */
  @Test
  void summingAtEveryGridPointGivesWhatTheTwoSumsGive() {
    Map<String, Integer> settings = Map.of("particles", 100, "grid", 40);
    // The posterior is narrow beside this prior, so the two sums also skip most of the cells.
    String wide = "uniform(0.1, 6)";
    Marginal twoSums = run(process(wide, "p"), settings, SERIES, 0).posterior(RATE);
    Marginal everyPoint = run(process(wide, "abs(p)"), settings, SERIES, 0).posterior(RATE);
    assertThat(everyPoint.mean()).isCloseTo(twoSums.mean(), within(1e-9));
    assertThat(everyPoint.sd()).isCloseTo(twoSums.sd(), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "'(p - x) / (1 + x^2) + t', true",
    "'if(x > 0, p, -2 * p)', true",
    "'if(p > 1, 1, 0)', false",
    "floor(p), false",
    "p * p, false",
    "1 / p, false"
  })
  void onlyAnAffineDriftHasAClosedForm(String rate, boolean affine) {
    Model model = process(UNIFORM, rate);
    assertThat(Drift.of(model, 0).isAffine()).isEqualTo(affine);
    assertThat(METHOD.caveats(model, Settings.of(METHOD, Map.of())).isEmpty()).isEqualTo(affine);
  }

  /** The mean over paths of a law given the path is the prior, if the law is right. */
  @ParameterizedTest
  @ValueSource(strings = {"p", "abs(p)"})
  void withNoDataThePosteriorStaysThePriorUnderStateDependentDiffusion(String rate) {
    Model model =
        model(
            """
            param p ~ uniform(0.1, 2)
            param idle ~ lognormal(0, 0.5)
            state x ~ normal(1, 1)
            state count = 0
            drift x = 1 - %s * x + sin(t)
            drift count = x + 0 * idle
            diffusion x = 0.3 + 0.2 * abs(x)
            noise x = 0.5
            reset count
            observe y ~ normal(count, 1)
            """
                .formatted(rate));
    double missing = Double.NaN;
    Series blank =
        new Series(
            0,
            new double[] {0, 1, 2.3, 4},
            new double[][] {{missing, missing, missing, missing}},
            new double[0][]);
    int particles = 4000;
    Filter filter = run(model, Map.of("particles", particles), blank, 0);
    for (double level : new double[] {0.1, 0.5, 0.9}) {
      assertThat(filter.posterior(2).cdf(0.1 + 1.9 * level))
          .isCloseTo(level, within(4 * Math.sqrt(level * (1 - level) / particles)));
    }
    assertThat(filter.posterior(3).mean()).isCloseTo(Math.exp(0.125), within(1e-3));
  }

  @Test
  void aGridThatHasBecomeTooCoarseShowsInTheDiagnostics() {
    Model model = process(UNIFORM, "p");
    assertThat(sdInCells(run(model, Map.of("particles", 200, "grid", 5), SERIES, 0))).isLessThan(1);
    assertThat(sdInCells(run(model, Map.of("particles", 200, "grid", 200), SERIES, 0)))
        .isCloseTo(QuadratureProblem.EXACT.sd() / (1.9 / 200), within(3.0));
  }

  @Test
  void aDriftThatIsNanOnPartOfTheGridFails() {
    Model model = process("uniform(-0.01, 2)", "sqrt(p)");
    assertThatThrownBy(() -> run(model, Map.of("particles", 2, "grid", 201), SERIES, 0))
        .isInstanceOf(Divergence.class)
        .hasMessageContaining("NaN at the grid point p = -0.005");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          drift x = a      | diffusion x = a | observe y ~ normal(x + z, b) | diffusion free of unknown parameters, but finds a
          drift x = a      | diffusion x = 1 | observe y ~ normal(x + z, b) | observations free of unknown parameters, but finds b
          drift x = a      | noise x = b     | observe y ~ normal(x + z, 1) | noise free of unknown parameters, but finds b
          drift x = a + b  | diffusion x = 1 | observe y ~ normal(x + z, 1) | one parameter to a drift, but that of x has a, b
          drift x = a      | diffusion z = 1 | observe y ~ normal(x + z, b) | needs diffusion on x
          drift x = a      | drift z = a     | observe y ~ normal(x + z, b) | but a is in those of x, z
          next x = a       | next z = b      | observe y ~ normal(x + z, 1) | needs continuous time
          """)
  void eachUnmetNeedIsPutInWords(String first, String second, String third, String objection) {
    String text =
        String.join(
            "\n",
            "param a ~ normal(0, 1)\nparam b ~ normal(0, 1)\nstate x = 0\nstate z = 0",
            first,
            second,
            third,
            first.startsWith("next") || second.startsWith("drift") ? "" : "drift z = 0");
    Solver solver = first.startsWith("next") ? Solver.AUTOMATIC : EULER;
    assertThat(objections(ModelFile.parse("test", text).resolve(List.of(), solver)))
        .anyMatch(sentence -> sentence.contains(objection));
  }

  @Test
  void otherSchemesAndUnknownInitialStatesAreRefused() {
    ModelFile lorenz = ModelFile.builtIn("lorenz63").orElseThrow();
    assertThat(objections(lorenz.resolve(List.of(), Solver.AUTOMATIC))).isEmpty();
    assertThat(objections(lorenz.resolve(List.of(), new Solver(Solver.Scheme.RK4, 0.01))))
        .containsExactly(
            "It needs Euler steps, but the scheme is RK4. Give the solver scheme: euler.");
    String text = "param a ~ normal(0, 1)\nstate x = a\ndrift x = -x\nobserve y ~ normal(x, 1)";
    assertThat(objections(model(text))).singleElement().asString().contains("initial states");
  }

  private static double sdInCells(Filter filter) {
    return filter.diagnostics().get("p").get("final_sd_in_cells");
  }

  private static List<String> objections(Model model) {
    return METHOD.objections(model, Settings.of(METHOD, Map.of()));
  }

  private static Filter run(Model model, Map<String, ?> settings, Series series, int replicate) {
    return FinishedRun.of(ID, settings, model, series, replicate).filter();
  }

  /** The process of {@link QuadratureProblem}, with its rate a function of a parameter p. */
  private static Model process(String prior, String rate) {
    return model(
        """
        param p ~ %s
        state x ~ normal(1, 1)
        drift x = 1 - (%s) * x
        diffusion x = 0.5
        observe y ~ normal(x, 0.5)
        """
            .formatted(prior, rate));
  }

  private static Model model(String text) {
    return ModelFile.parse("test", text).resolve(List.of(), EULER);
  }
}
