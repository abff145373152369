package tandem.filter.iterated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.filter.FilterMethod;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;
import tandem.score.Score;
import tandem.study.FilterRun;

class IteratedFilterTest {
  private static final FilterMethod IF2 = new IteratedFilter.Method();
  private static final Map<String, Integer> SMALL = Map.of("particles", 200, "iterations", 40);

  @Test
  void itsDefaultsFindTheNilesMaximum() throws IOException {
    double[] flow =
        Files.readAllLines(Path.of("data/nile.csv")).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[1]))
            .toArray();
    FilterRun run =
        run(
            """
        param log_q ~ uniform(2, 12)
        param log_r ~ uniform(5, 13)
        state level ~ normal(0, sqrt(1e7))
        next level ~ normal(level, exp(log_q / 2))
        observe y ~ normal(level, exp(log_r / 2))
        """,
            Map.of(),
            flow);
    double exact =
        localLevel(
            flow,
            Math.exp(score(run, "log_q", "final_mean")),
            Math.exp(score(run, "log_r", "final_mean")));
    assertThat(localLevel(flow, 1469.1, 15099)).isCloseTo(-641.5856, within(1e-4));
    assertThat(exact).isGreaterThan(-641.586 - 0.3);
    // Four standard errors of five filters of 10,000 particles, each with an sd of 0.12.
    assertThat(run.logLikelihood()).isCloseTo(exact, within(0.22));
    assertThat(run.warnings()).isEmpty();
    assertThat(run.scores())
        .extracting(Score::metric)
        .doesNotContain("final_sd", "final_q025", "final_q975");
    assertThat(run.trace("log_q").q025()).containsOnly(Double.NaN);
  }

  /**
   * The estimates are those of least squares, whatever the priors say. A fifth of a standard error
   * costs 0.02.
   */
  @ParameterizedTest
  @ValueSource(strings = {"normal(3, 2)", "normal(0, 1000)"})
  void anInitialValueAndASlopeAreThoseOfLeastSquares(String prior) {
    double[] y = {1.2, 1.4, 2.3, 2.2, 3.3, 3.4, 3.9, 4.7};
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, y.length).forEach(t -> line.addData(t, y[t]));
    FilterRun run =
        run(
            "param a ~ %s\nparam b ~ %s\nstate x = a\nnext x = x + b\nobserve y ~ normal(x, 0.5)\n"
                .formatted(prior, prior),
            Map.of(),
            y);
    double unit = 0.5 / Math.sqrt(line.getMeanSquareError()) / 5;
    assertThat(score(run, "a", "final_mean"))
        .isCloseTo(line.getIntercept(), within(unit * line.getInterceptStdErr()));
    assertThat(score(run, "b", "final_mean"))
        .isCloseTo(line.getSlope(), within(unit * line.getSlopeStdErr()));
    assertThat(run.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a * a", "(a * 10) ^ 2", "a + b"})
  void twoPeaksOrARidgeGetAWarning(String mean) {
    String second = mean.contains("b") ? "param b ~ normal(0, 2)\n" : "";
    FilterRun run =
        run(
            "param a ~ normal(0, 2)\n%sstate x = 0\nnext x = x\nobserve y ~ normal(%s, 0.3)\n"
                .formatted(second, mean),
            SMALL,
            2.1,
            1.8,
            2.3,
            1.9);
    assertThat(run.warnings()).extracting(Warning::kind).containsExactly("starts-disagree");
  }

  /** The maximum is at 30 ± 7, far beyond where the prior's steps can reach. */
  @Test
  void climbsThatAllStopShortGetAWarning() {
    FilterRun run = run("param m ~ normal(0, 1)\nobserve y ~ normal(m, 10)", SMALL, 28, 32);
    assertThat(run.warnings()).extracting(Warning::kind).contains("short-of-maximum");
  }

  @Test
  void aNoisyLikelihoodGetsAWarningWithNoParametersToo() {
    FilterRun run =
        run("state x = 0\nnext x ~ normal(0, 10)\nobserve y ~ normal(x, 0.001)", SMALL, 0, 20, -25);
    assertThat(run.warnings()).extracting(Warning::kind).containsExactly("noisy-likelihood");
  }

  private static FilterRun run(String text, Map<String, ?> settings, double... values) {
    Model model = ModelFile.parse("own", text).resolve(List.of(), Solver.AUTOMATIC);
    double[] times = IntStream.range(0, values.length).asDoubleStream().toArray();
    return FilterRun.of(
        IF2, settings, model, new Series(0, times, new double[][] {values}, new double[0][]), 1);
  }

  private static double score(FilterRun run, String variable, String metric) {
    return run.scores().stream()
        .filter(s -> s.variable().equals(variable) && s.metric().equals(metric))
        .findFirst()
        .orElseThrow()
        .value();
  }

  /** The Kalman filter's log-likelihood. */
  private static double localLevel(double[] values, double q, double r) {
    double mean = 0;
    double variance = 1e7;
    double sum = 0;
    for (double value : values) {
      sum += new NormalDistribution(null, mean, Math.sqrt(variance + r)).logDensity(value);
      double gain = variance / (variance + r);
      mean += gain * (value - mean);
      variance = gain * r + q;
    }
    return sum;
  }
}
