package tandem.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import tandem.filter.Catalog;
import tandem.filter.Filter;
import tandem.filter.FilterMethod;
import tandem.filter.Settings;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;
import tandem.numeric.RandomStream;

/**
 * The experiment of Djurić, Bugallo and Míguez with their prior for the state, which is centred on
 * the true first state. A study cannot show a filter the truth, so here it comes as an input.
 */
public final class MirrorBenchmark {
  private static final int REPLICATES = 1000;
  private static final int ROWS = 100;
  private static final double A = 0.9;
  private static final double B = 2;
  private static final List<String> FIGURES = List.of("MSE of x", "MSE of a", "MSE of b", "mirror");

  private static final Model MODEL =
      ModelFile.parse(
              "ar1-gain",
              """
              input first_state
              param a ~ uniform(0, 1)
              param b ~ normal(1, sqrt(2))
              state x ~ normal(first_state, sqrt(3))
              next x ~ normal(a * x, 1)
              observe y ~ normal(b * x, 1)
              """)
          .resolve(List.of(), Solver.AUTOMATIC);

  private MirrorBenchmark() {}

  public static void main(String[] arguments) {
    report("dapf", Map.of("particles", 200));
    report("liu-west", Map.of("particles", 200, "discount", 0.98, "defensive", 0));
  }

  private static void report(String id, Map<String, ?> given) {
    FilterMethod method = Catalog.method(id);
    Settings settings = Settings.of(method, given);
    List<double[]> runs =
        IntStream.range(0, REPLICATES).mapToObj(r -> run(method, settings, r)).toList();
    for (int index = 0; index < FIGURES.size(); index++) {
      int figure = index;
      DescriptiveStatistics values =
          new DescriptiveStatistics(runs.stream().mapToDouble(run -> run[figure]).toArray());
      // The rank of a median has a standard error of 50 / √n percent.
      double reach = 50 / Math.sqrt(REPLICATES);
      System.out.printf(
          Locale.ROOT,
          "%-8s %-8s  mean %.3g ± %.2g  median %.3g ± %.2g%n",
          id,
          FIGURES.get(figure),
          values.getMean(),
          values.getStandardDeviation() / Math.sqrt(REPLICATES),
          values.getPercentile(50),
          (values.getPercentile(50 + reach) - values.getPercentile(50 - reach)) / 2);
    }
  }

  /** The figures of one replicate, whose truth starts in its stationary law. */
  private static double[] run(FilterMethod method, Settings settings, int replicate) {
    RandomStream truth = RandomStream.of(1, "truth", replicate);
    double[] states = new double[ROWS];
    double[] values = new double[ROWS];
    for (int row = 0; row < ROWS; row++) {
      states[row] =
          row == 0 ? truth.normal() / Math.sqrt(1 - A * A) : A * states[row - 1] + truth.normal();
      values[row] = B * states[row] + truth.normal();
    }
    double[] first = new double[ROWS];
    Arrays.fill(first, states[0]);
    double[] times = IntStream.rangeClosed(1, ROWS).asDoubleStream().toArray();
    Series series = new Series(0, times, new double[][] {values}, new double[][] {first});

    Filter filter =
        method.start(MODEL, settings, series.origin(), RandomStream.of(1, method.id(), replicate));
    double[] figures = new double[FIGURES.size()];
    for (int row = 0; row < ROWS; row++) {
      filter.predict(series.row(row));
      filter.update(series.row(row));
      double[] exact = {states[row], A, B};
      for (int variable = 0; variable < exact.length && row >= ROWS / 2; variable++) {
        double error = filter.posterior(variable).mean() - exact[variable];
        figures[variable] += error * error / (ROWS / 2.0);
      }
    }
    figures[3] = filter.posterior(2).mean() < 0 ? 1 : 0;
    return figures;
  }
}
