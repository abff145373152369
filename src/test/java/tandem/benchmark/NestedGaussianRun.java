package tandem.benchmark;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import tandem.filter.Catalog;
import tandem.filter.Filter;
import tandem.filter.FilterMethod;
import tandem.filter.Settings;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.model.Assignment;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Observation;
import tandem.model.Series;
import tandem.model.Simulation;
import tandem.model.Solver;
import tandem.model.Truth;
import tandem.numeric.RandomStream;

/**
 * The run of Pérez-Vieites and Míguez: {@code ngf} with cubature points and λ = 0.005 on 20,000
 * observations of Lorenz-63, from a prior whose mean is drawn near the true parameters.
 */
public final class NestedGaussianRun {
  private static final int ROWS = 20_000;
  private static final Solver SOLVER = new Solver(Solver.Scheme.EULER, 2e-4);
  private static final List<String> STATES = List.of("x1", "x2", "x3");
  private static final List<String> PARAMETERS = List.of("S", "R", "B");
  private static final double[] START = {-6, -5.5, -24.5};
  private static final double[] TRUTH = {10, 28, 8.0 / 3};
  private static final double[] PRIOR_OFFSETS = {3, 1, 0.5};

  /** The states' mean squared error is over the second half of the rows. */
  private record Outcome(Filter filter, double cpuSeconds, double stateError) {}

  private NestedGaussianRun() {}

  /** Prints the estimates and the time of as many replicates as the argument says, or of 8. */
  public static void main(String[] arguments) {
    int replicates = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 8;
    for (int replicate = 0; replicate < replicates; replicate++) {
      Outcome outcome = run(replicate);
      for (int k = 0; k < PARAMETERS.size(); k++) {
        var posterior = outcome.filter.posterior(STATES.size() + k);
        System.out.printf(
            Locale.ROOT, "%s %.4f ± %.4f  ", PARAMETERS.get(k), posterior.mean(), posterior.sd());
      }
      System.out.printf(
          Locale.ROOT,
          "state MSE %.4f  %.2f s  %s%n",
          outcome.stateError,
          outcome.cpuSeconds,
          outcome.filter.diagnostics().get("(run)"));
    }
  }

  /** Performs the run once, and gives the filter's own CPU seconds. A first call is a cold one. */
  public static double cpuSeconds() {
    return run(0).cpuSeconds;
  }

  private static Outcome run(int replicate) {
    RandomStream random = RandomStream.of(1, "nested Gaussian run", replicate);
    List<Assignment> set = new ArrayList<>(List.of(assign("sigma", "sqrt(0.1)")));
    List<Assignment> truth = new ArrayList<>();
    for (int k = 0; k < STATES.size(); k++) {
      double centre = TRUTH[k] + PRIOR_OFFSETS[k] * (2 * random.uniform() - 1);
      set.add(assign(PARAMETERS.get(k), "normal(" + Phrases.exact(centre) + ", 1)"));
      set.add(assign(STATES.get(k), "normal(" + Phrases.exact(START[k]) + ", 1)"));
      truth.add(assign(PARAMETERS.get(k), Phrases.exact(TRUTH[k])));
      truth.add(assign(STATES.get(k), Phrases.exact(START[k])));
    }
    ModelFile file = ModelFile.builtIn("lorenz63").orElseThrow();
    double[] times = IntStream.rangeClosed(1, ROWS).mapToDouble(row -> row * 1e-3).toArray();
    Simulation simulation = Truth.of(file, set, truth, SOLVER).simulate(0, times, random);
    return filter(file.resolve(set, SOLVER), simulation, random);
  }

  private static Outcome filter(Model model, Simulation simulation, RandomStream random) {
    Series series = simulation.series();
    FilterMethod method = Catalog.method("ngf");
    Settings settings = Settings.of(method, Map.of("points", "cubature", "lambda", 0.005));
    long begun = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    Filter filter = method.start(model, settings, series.origin(), random);
    double squares = 0;
    for (int index = 0; index < ROWS; index++) {
      Observation row = series.row(index);
      filter.predict(row);
      filter.update(row);
      for (int state = 0; index >= ROWS / 2 && state < STATES.size(); state++) {
        double error =
            filter.posterior(state).mean() - simulation.values().get(STATES.get(state))[index];
        squares += error * error;
      }
    }
    long nanoseconds = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - begun;
    return new Outcome(filter, nanoseconds / 1e9, squares / (0.5 * ROWS * STATES.size()));
  }

  private static Assignment assign(String name, String text) {
    return new Assignment(name, text, new Location("benchmark", 1));
  }
}
