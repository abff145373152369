package tandem.study.plan;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tandem.model.Assignment;
import tandem.model.Model;
import tandem.model.NanWatch;
import tandem.model.PossibleValues;
import tandem.model.Series;
import tandem.model.Simulation;
import tandem.model.Solver;
import tandem.model.Truth;
import tandem.numeric.RandomStream;

/** Where a problem's observations come from. */
public sealed interface SeriesSource extends Serializable {
  int rows();

  /** The time of a row. Row −1 is the start. */
  double time(int row);

  /** A hash of what decides the observations. */
  String key();

  /** One replicate's data, with a column for each of the named variables in their order. */
  Simulation draw(List<String> observed, long seed, String scenario, int replicate);

  /** The observed variables that may be censored, counted in the order of those named. */
  Set<Integer> censored(List<String> observed);

  /** The same source, cut off after so many rows. */
  SeriesSource head(int rows);

  /**
   * A series from a file: the same in every replicate, and with no truth.
   *
   * @param censored {@link Series#censored}, which takes a pass over the rows
   */
  record Recorded(Series series, String key, Set<Integer> censored) implements SeriesSource {
    public static Recorded of(Series series) {
      Digest digest = new Digest().add("data").addNumbers(series.start());
      digest.addNumbers(series.times());
      for (double[][] columns : List.of(series.values(), series.inputs())) {
        digest.add(columns.length);
        for (double[] column : columns) {
          digest.addNumbers(column);
        }
      }
      Arrays.stream(series.sides()).forEach(digest::addNumbers);
      return new Recorded(series, digest.hex(), series.censored());
    }

    @Override
    public Set<Integer> censored(List<String> observed) {
      return censored;
    }

    @Override
    public int rows() {
      return series.size();
    }

    @Override
    public double time(int row) {
      return row < 0 ? series.start() : series.times()[row];
    }

    @Override
    public Simulation draw(List<String> observed, long seed, String scenario, int replicate) {
      return new Simulation(series, Map.of());
    }

    @Override
    public Recorded head(int rows) {
      double[] times = Arrays.copyOf(series.times(), rows);
      return of(
          new Series(
              series.start(),
              times,
              head(series.values(), rows),
              head(series.inputs(), rows),
              head(series.sides(), rows)));
    }

    /** The first row that the model cannot take, and why. */
    public static Optional<String> misfit(Series series, Model model) {
      for (int row = 0; row < series.size(); row++) {
        Optional<String> reason = misfit(series, row, model);
        if (reason.isPresent()) {
          return Optional.of("Row " + (row + 1) + ": " + reason.get());
        }
      }
      return Optional.empty();
    }

    private static Optional<String> misfit(Series series, int row, Model model) {
      double before = row == 0 ? series.start() : series.times()[row - 1];
      double time = series.times()[row];
      if (!Double.isFinite(time - before) || time < before || (time == before && row > 0)) {
        return Optional.of("the times must be finite and increase from the start.");
      }
      Optional<String> reason =
          time > before ? model.refusesInterval(before, time) : Optional.empty();
      for (int observed = 0; reason.isEmpty() && observed < series.values().length; observed++) {
        double value = series.values()[observed][row];
        int side = series.sides().length == 0 ? 0 : (int) series.sides()[observed][row];
        reason =
            Double.isNaN(value)
                ? reason
                : PossibleValues.refusal(model.symbolic().equations(), observed, value, side);
      }
      return reason;
    }

    private static double[][] head(double[][] columns, int rows) {
      return Arrays.stream(columns)
          .map(values -> Arrays.copyOf(values, rows))
          .toArray(double[][]::new);
    }
  }

  /** A system that is simulated anew for each replicate. */
  record Simulated(
      ModelSetup setup,
      List<Assignment> truth,
      ObservationTimes schedule,
      List<DetectionLimit> limits,
      String key)
      implements SeriesSource {
    private static final BoundedCache<Truth> TRUTHS = new BoundedCache<>(128);

    /** Every config of a scenario asks for the same replicates. The capacity counts doubles. */
    private static final BoundedCache<Simulation> SIMULATIONS =
        new BoundedCache<>(2_000_000, Simulated::doubles);

    public static Simulated of(
        ModelSetup setup,
        List<Assignment> truth,
        ObservationTimes schedule,
        List<DetectionLimit> limits) {
      List<Assignment> ordered = ModelSetup.byName(truth);
      Solver resolved = system(setup, ordered).model().solver();
      Digest digest = new Digest().add("truth").add(setup.keyWith(resolved) + setup.tables());
      ModelSetup.add(digest, ordered);
      schedule.addTo(digest);
      limits.forEach(one -> digest.add(one.observed()).addNumbers(one.side(), one.limit()));
      return new Simulated(setup, ordered, schedule, List.copyOf(limits), digest.hex());
    }

    public Truth system() {
      return system(setup, truth).following(setup.timeline(), setup.chosenStep());
    }

    /** The same simulation with a changed setup. */
    public Simulated with(ModelSetup changed) {
      return of(changed, truth, schedule, limits);
    }

    private static Truth system(ModelSetup setup, List<Assignment> truth) {
      Digest digest = new Digest().add(setup.keyWith(setup.solver()));
      truth.forEach(assignment -> digest.add(assignment.name()).add(assignment.text()));
      return TRUTHS.get(
          digest.hex(), () -> Truth.of(setup.file(), setup.set(), truth, setup.solver()));
    }

    @Override
    public int rows() {
      return schedule.count();
    }

    @Override
    public double time(int row) {
      return schedule.time(row);
    }

    @Override
    public Simulation draw(List<String> observed, long seed, String scenario, int replicate) {
      Truth system = system();
      Supplier<Simulation> simulation =
          () ->
              system.simulate(
                  schedule.start(),
                  schedule.times(),
                  RandomStream.of(seed, "truth " + scenario, replicate));
      String label = key + " " + setup.chosenStep() + " " + seed + " " + replicate + " " + scenario;
      Simulation whole = NanWatch.isOn() ? simulation.get() : SIMULATIONS.get(label, simulation);
      Series series = whole.series();
      double[][] matched =
          observed.stream()
              .map(name -> series.values()[system.observed().indexOf(name)])
              .toArray(double[][]::new);
      return new Simulation(
          DetectionLimit.apply(
              limits,
              new Series(series.start(), series.times(), matched, series.inputs()),
              observed),
          whole.values());
    }

    @Override
    public Set<Integer> censored(List<String> observed) {
      return limits.stream()
          .map(limit -> observed.indexOf(limit.observed()))
          .collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public SeriesSource head(int rows) {
      return of(
          setup,
          truth,
          ObservationTimes.at(
              schedule.start(), IntStream.range(0, rows).mapToDouble(schedule::time).toArray()),
          limits);
    }

    private static long doubles(Simulation simulation) {
      long columns = 1L + simulation.series().values().length + simulation.values().size();
      // The 16 stands for each column's array header and map entry.
      return columns * (simulation.series().size() + 16);
    }
  }
}
