package tandem.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;

/** A model with one observed variable, and its values at the times 1, 2, 3 and so on. */
public record SmallProblem(Model model, Series series) {
  private static final int REPLICATES = 24;

  public static SmallProblem of(String text, double... values) {
    double[] times = IntStream.rangeClosed(1, values.length).asDoubleStream().toArray();
    return new SmallProblem(
        ModelFile.parse("test", text).resolve(List.of(), Solver.AUTOMATIC),
        new Series(0, times, new double[][] {values}, new double[0][]));
  }

  /** Settings that make any method quick, for a test that runs them all. */
  public static Map<String, ?> cheap(FilterMethod method) {
    Map<String, Integer> cheap = new TreeMap<>();
    for (Setting setting : method.settings()) {
      if (List.of(Setting.PARTICLES, "iterations", "burn_in").contains(setting.name())) {
        int usual = Integer.parseInt(setting.defaultValue());
        // Every ensemble gets the 100 members that a tenth leaves enkf.
        int least = method.id().endsWith("etkf") ? 100 : 15;
        cheap.put(setting.name(), Math.max(Math.min(usual, least), usual / 10));
      }
    }
    if (method.id().equals("if2")) {
      cheap.put("starts", 3);
    }
    return cheap;
  }

  public FinishedRun run(String id, Map<String, ?> settings) {
    return FinishedRun.of(id, settings, model, series, 0);
  }

  public List<FinishedRun> replicates(String id, Map<String, ?> settings) {
    return IntStream.range(0, REPLICATES)
        .mapToObj(replicate -> FinishedRun.of(id, settings, model, series, replicate))
        .toList();
  }

  /** Requires a figure's mean to be exact within four standard errors, and those to be small. */
  public static <T> void assertAverage(
      List<T> runs, ToDoubleFunction<T> figure, double exact, double largestError) {
    assertAverage(runs, figure, exact, 0, largestError);
  }

  /** The same, for a method that is not consistent and may be off by a stated bias. */
  public static <T> void assertAverage(
      List<T> runs, ToDoubleFunction<T> figure, double exact, double bias, double largestError) {
    SummaryStatistics found = new SummaryStatistics();
    runs.stream().mapToDouble(figure).forEach(found::addValue);
    double error = QuadratureProblem.error(found);
    assertThat(error).as("standard error").isLessThan(largestError);
    assertThat(found.getMean()).isCloseTo(exact, within(bias + 4 * error));
  }
}
