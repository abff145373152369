package tandem.filter.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import tandem.filter.FinishedRun;
import tandem.filter.QuadratureProblem;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;

/** Runs of one method on one series, to be held against exact answers. */
record Replicates(List<FinishedRun> runs) {
  private static final double FALSE_ALARM = 0.0005;

  /** In units of the figure's scale. Without a cap a method could pass just by being noisy. */
  private static final double LARGEST_ERROR = 0.15;

  static Replicates of(String id, Map<String, ?> settings, Model model, Series series, int count) {
    return new Replicates(
        IntStream.range(0, count)
            .mapToObj(replicate -> FinishedRun.of(id, settings, model, series, replicate))
            .toList());
  }

  static Model model(String text) {
    return ModelFile.parse("test", text).resolve(List.of(), Solver.AUTOMATIC);
  }

  /** Values of one variable at times 1, 2, and so on. */
  static Series series(double... values) {
    double[] times = IntStream.rangeClosed(1, values.length).asDoubleStream().toArray();
    return new Series(0, times, new double[][] {values}, new double[0][]);
  }

  void assertPosterior(int variable, double mean, double sd) {
    assertFigure("mean " + variable, run -> run.filter().posterior(variable).mean(), mean, sd);
    assertFigure("sd " + variable, run -> run.filter().posterior(variable).sd(), sd, sd);
  }

  /** The evidence is unbiased, and so its log is not. */
  void assertEvidence(double log) {
    assertFigure("evidence ratio", run -> Math.exp(run.logLikelihood() - log), 1, 1);
  }

  void assertFigure(String name, ToDoubleFunction<FinishedRun> figure, double exact, double scale) {
    SummaryStatistics found = summary(figure);
    double error = QuadratureProblem.error(found);
    double errors =
        new TDistribution(runs.size() - 1).inverseCumulativeProbability(1 - FALSE_ALARM / 2);
    assertThat(error).as("standard error of " + name).isLessThan(LARGEST_ERROR * scale);
    assertThat(found.getMean()).as(name).isCloseTo(exact, within(errors * error));
  }

  SummaryStatistics diagnostic(String variable, String metric) {
    return summary(run -> run.filter().diagnostics().get(variable).get(metric));
  }

  SummaryStatistics summary(ToDoubleFunction<FinishedRun> figure) {
    SummaryStatistics summary = new SummaryStatistics();
    runs.stream().mapToDouble(figure).forEach(summary::addValue);
    return summary;
  }
}
