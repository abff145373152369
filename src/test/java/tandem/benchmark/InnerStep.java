package tandem.benchmark;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tandem.filter.Catalog;
import tandem.filter.Filter;
import tandem.filter.FilterMethod;
import tandem.filter.Settings;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;
import tandem.model.Truth;
import tandem.numeric.RandomStream;

/** Prints the time of an inner particle's step in {@code smc2}, beside that of {@code bpf}. */
public final class InnerStep {
  private static final int REPEATS = 4;

  private InnerStep() {}

  public static void main(String[] arguments) {
    for (int size : List.of(32, 256)) {
      compare("stochastic-volatility", Solver.AUTOMATIC, 1, 40, size);
      compare("sir-binomial", Solver.AUTOMATIC, 7, 6, size);
      compare("lorenz63", new Solver(Solver.Scheme.EULER, 0.005), 0.05, 8, size);
    }
  }

  /** The nanoseconds of a particle's row in {@code smc2} and in {@code bpf}. */
  record Times(double inner, double plain) {}

  /** The smallest filters and a cheap step leave any overhead most exposed. */
  static Times mostExposed() {
    return compare("stochastic-volatility", Solver.AUTOMATIC, 1, 40, 32);
  }

  private static Times compare(String name, Solver solver, double every, int rows, int size) {
    ModelFile file = ModelFile.builtIn(name).orElseThrow();
    Model model = file.resolve(List.of(), solver);
    double[] times = IntStream.rangeClosed(1, rows).mapToDouble(row -> row * every).toArray();
    Series series =
        Truth.of(file, List.of(), List.of(), solver)
            .simulate(0, times, RandomStream.of(1, "inner step", 0))
            .series();
    double plain = Double.POSITIVE_INFINITY;
    double inner = Double.POSITIVE_INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      for (int pass = 0; pass < 5; pass++) {
        plain = Math.min(plain, nanos("bpf", Map.of(), model, series, 10_000));
      }
      Map<String, ?> settings = Map.of("inner_particles", size, "moves", 2);
      inner = Math.min(inner, nanos("smc2", settings, model, series, 1000.0 * size));
    }
    Ratios.print(
        "%-22s %3d inner particles: smc2 %.1f ns for a particle's row, bpf %.1f ns, ratio %.2f",
        name, size, inner, plain, inner / plain);
    return new Times(inner, plain);
  }

  /** All the run's CPU time, over the rows that its particles cross, in moves too. */
  private static double nanos(
      String id, Map<String, ?> settings, Model model, Series series, double particles) {
    FilterMethod method = Catalog.method(id);
    long start = cpuNanos();
    Filter filter =
        method.start(
            model, Settings.of(method, settings), series.origin(), RandomStream.of(1, id, 0));
    long spent = cpuNanos() - start;
    double crossed = 0;
    double movesBefore = 0;
    for (int row = 0; row < series.size(); row++) {
      start = cpuNanos();
      filter.predict(series.row(row));
      filter.update(series.row(row));
      spent += cpuNanos() - start;
      double moves =
          filter.diagnostics().getOrDefault("(run)", Map.of()).getOrDefault("moves", 0.0);
      crossed += 1 + (moves - movesBefore) * (row + 1);
      movesBefore = moves;
    }
    return (double) spent / (particles * crossed);
  }

  private static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
