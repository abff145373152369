package tandem.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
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
import tandem.model.Propagator;
import tandem.model.Series;
import tandem.model.Solver;
import tandem.numeric.RandomStream;

/** Times {@code bpf} through the promised classes alone, so that it runs with any release's jar. */
public final class AnyRelease {
  private AnyRelease() {}

  public static void main(String[] arguments) throws IOException {
    for (int round = 0; round < 3; round++) {
      System.out.println("plain blowflies=" + nanos("blowflies", Solver.AUTOMATIC, 2, 100, 2));
      Solver euler = new Solver(Solver.Scheme.EULER, 0.001);
      System.out.println("plain lorenz=" + nanos("lorenz63", euler, 0.05, 20, 50));
    }
  }

  /** The least CPU time of a particle's step, in five runs. */
  private static double nanos(String name, Solver solver, double every, int rows, int stepsToARow)
      throws IOException {
    Model model = ModelFile.parse(name, text(name)).resolve(List.of(), solver);
    Series series = simulated(model, every, rows);
    FilterMethod method = Catalog.method("bpf");
    Settings settings = Settings.of(method, Map.of("particles", Targets.PARTICLES));
    long least = Long.MAX_VALUE;
    for (int repeat = 0; repeat < 5; repeat++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      Filter filter = method.start(model, settings, series.origin(), RandomStream.of(1, "bpf", 0));
      for (int row = 0; row < rows; row++) {
        filter.predict(series.row(row));
        filter.update(series.row(row));
      }
      least =
          Math.min(least, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
    }
    return (double) least / rows / stepsToARow / Targets.PARTICLES;
  }

  /** A model of src/test/resources/benchmark. */
  static String text(String name) throws IOException {
    try (InputStream file = AnyRelease.class.getResourceAsStream("/benchmark/" + name + ".model")) {
      return new String(file.readAllBytes(), UTF_8);
    }
  }

  private static Series simulated(Model model, double every, int rows) {
    double[] times = IntStream.rangeClosed(1, rows).mapToDouble(row -> every * row).toArray();
    Series series = new Series(0, times, new double[1][rows], new double[0][]);
    RandomStream random = RandomStream.of(1, "data", 0);
    Propagator propagator = new Propagator(model, 1, random);
    double[][] truth = propagator.drawPrior(series.origin());
    double[][] value = new double[1][1];
    for (int row = 0; row < rows; row++) {
      propagator.advance(truth, series.row(row));
      propagator.drawObservations(truth, series.row(row), value, random);
      series.values()[0][row] = value[0][0];
    }
    return series;
  }
}
