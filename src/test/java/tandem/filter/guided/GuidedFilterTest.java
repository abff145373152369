package tandem.filter.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tandem.filter.Form.bell;
import static tandem.filter.LinearSystem.diagonal;
import static tandem.filter.SmallProblem.assertAverage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.filter.FinishedRun;
import tandem.filter.Form;
import tandem.filter.LinearSystem;
import tandem.filter.QuadratureProblem;
import tandem.filter.SmallProblem;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;

class GuidedFilterTest {
  private static final Map<String, ?> FEW = Map.of("particles", 200);

  @Test
  void followsTheNileThroughAPreciseGauge() throws IOException {
    double[] flows =
        Files.readAllLines(Path.of("data/nile.csv")).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[1]))
            .toArray();
    double[] years = IntStream.range(0, flows.length).asDoubleStream().toArray();
    Series nile = new Series(0, years, new double[][] {flows}, new double[0][]);
    Model model =
        model(
            "state level ~ normal(0, sqrt(1e7))\nnext level ~ normal(level, sqrt(28000))\nobserve y ~ normal(level, 5)");
    double mean = 0;
    double variance = 1e7;
    double exact = 0;
    for (double y : nile.values()[0]) {
      exact += Math.log(bell(y - mean, Math.sqrt(variance + 25)));
      mean += variance / (variance + 25) * (y - mean);
      variance = 25 * variance / (variance + 25) + 28_000;
    }
    SummaryStatistics found = logLikelihoods("guided", new SmallProblem(model, nile));
    assertThat(found.getStandardDeviation()).isLessThan(0.2);
    assertThat(found.getMean()).isCloseTo(exact, within(4 * QuadratureProblem.error(found)));
  }

  /** The start, one step and the noise after it are drawn together, so every weight is the same. */
  @Test
  void aFirstRowOfALinearModelHasNoNoiseAtAll() {
    LinearSystem system =
        new LinearSystem(
            diagonal(1e4, 1e4),
            new double[][] {{1, 1}, {0, 1}},
            diagonal(5, 1),
            new double[][] {{1, 0}, {1, 1}},
            1e-4);
    String text =
        """
        state x ~ normal(0, 1e4)
        state v ~ normal(0, 1e4)
        next x ~ normal(x + v, 3)
        next v ~ normal(v, 1)
        noise x = 4
        observe y ~ normal(x, 1e-4)
        observe z ~ normal(x + v, 1e-4)
        """;
    Series series = system.simulate(1);
    FinishedRun run = FinishedRun.of("guided", FEW, model(text), series, 0);
    assertThat(run.logLikelihood()).isCloseTo(system.filter(series).logLikelihood(), within(1e-6));
    assertThat(run.filter().effectiveSampleSize().orElseThrow()).isCloseTo(200, within(1e-6));
  }

  /**
   * The step uses the input and the time at its start, and the noise and the sensor those at its
   * end.
   */
  @Test
  void eachPartOfTheLastMoveKeepsItsOwnTimeAndInputs() {
    String text =
        "input u\nstate x ~ normal(u, 1)\nnext x ~ normal(x + u + t, 1)\nnoise x = t * u\nobserve y ~ normal(x + 10 * u + t, 1)";
    Series series =
        new Series(
            0, new double[] {0, 1}, new double[][] {{Double.NaN, 40}}, new double[][] {{2, 3}});
    assertThat(FinishedRun.of("guided", FEW, model(text), series, 0).logLikelihood())
        .isCloseTo(Math.log(bell(40 - 35, Math.sqrt(12))), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"two peaks", "counts", "other draws"})
  void isUnbiasedOnACurvedModelAndQuieterThanTheBootstrapFilter(String kind) {
    SmallProblem problem;
    Form.Exact exact;
    if (kind.equals("two peaks")) {
      double[] values = {2.1, 0.4, 1.3, 4.4, 0.1, 2.6};
      problem =
          SmallProblem.of(
              "state x ~ normal(1, 1)\nnext x ~ normal(1 + sin(x) / 2, 0.7)\nobserve y ~ normal(x^2, 0.2)",
              values);
      exact =
          Form.grid(
              x -> bell(x - 1, 1),
              (x, to) -> bell(to - 1 - Math.sin(x) / 2, 0.7),
              (y, x) -> bell(y - x * x, 0.2),
              values);
    } else if (kind.equals("counts")) {
      double[] values = {30, 170, 12, Double.NaN, 0, 95};
      problem =
          SmallProblem.of(
              "state n ~ lognormal(3, 1)\nnext n ~ lognormal(1.5 + log(n) / 2, 1.2)\nobserve y ~ poisson(n)",
              values);
      exact =
          Form.grid(
              x -> bell(x - 3, 1),
              (x, to) -> bell(to - 1.5 - x / 2, 1.2),
              (y, x) -> Math.exp(y * x - Math.exp(x) - Gamma.logGamma(y + 1)),
              values);
    } else {
      double[] values = {2.1, 0.4, 1.3, 3.4, 0.1, 2.6};
      problem =
          SmallProblem.of(
              "state x ~ normal(1, 1)\nlet kick ~ binomial(1, 0.3)\nnext x ~ normal(1 + x / 4 + kick / 10, 1)\nobserve y ~ normal(x, 0.06)",
              values);
      exact =
          Form.grid(
              x -> bell(x - 1, 1),
              (x, to) -> 0.7 * bell(to - 1 - x / 4, 1) + 0.3 * bell(to - 1.1 - x / 4, 1),
              (y, x) -> bell(y - x, 0.06),
              values);
    }
    double logLikelihood = exact.logLikelihood();
    List<FinishedRun> runs =
        IntStream.range(0, 200)
            .mapToObj(
                seed -> FinishedRun.of("guided", FEW, problem.model(), problem.series(), seed))
            .toList();
    assertAverage(runs, run -> Math.exp(run.logLikelihood() - logLikelihood), 1, 0.03);
    assertAverage(
        runs,
        run ->
            kind.equals("counts")
                ? Math.log(run.filter().posterior(0).quantile(0.5))
                : run.filter().posterior(0).mean(),
        exact.mean(),
        kind.equals("counts") ? 0.01 : 0,
        0.03);
    assertThat(logLikelihoods("guided", problem).getVariance())
        .isLessThan(logLikelihoods("bpf", problem).getVariance() / 2);
  }

  /** The slope is 1 on both sides of the jump, and x = −1 and x = 1 explain the value alike. */
  @Test
  void aMeanThatJumpsIsNotTakenForALinearOne() {
    SmallProblem problem =
        SmallProblem.of(
            "state x ~ normal(0, 1)\nnext x = x\nobserve y ~ normal(x - 2 * (x > 0), 0.1)", -1);
    assertAverage(
        problem.replicates("guided", Map.of("particles", 2000)),
        run -> Math.exp(run.logLikelihood()) / bell(1, Math.sqrt(1.01)),
        2,
        0.1);
  }

  @Test
  void saysWhatItCannotLookAt() {
    Model volatility =
        ModelFile.builtIn("stochastic-volatility")
            .orElseThrow()
            .resolve(List.of(), Solver.AUTOMATIC);
    assertThat(Guide.helps(volatility)).isFalse();
    assertThat(Guide.caveats(volatility))
        .singleElement()
        .asString()
        .contains("as the bootstrap filter does");
    assertThat(Guide.helps(QuadratureProblem.MODEL)).isTrue();
    assertThat(Guide.caveats(QuadratureProblem.MODEL)).isEmpty();
  }

  private static SummaryStatistics logLikelihoods(String id, SmallProblem problem) {
    SummaryStatistics found = new SummaryStatistics();
    problem.replicates(id, FEW).forEach(run -> found.addValue(run.logLikelihood()));
    return found;
  }

  private static Model model(String text) {
    return ModelFile.parse("test", text).resolve(List.of(), Solver.AUTOMATIC);
  }
}
