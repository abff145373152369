package tandem.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.filter.Catalog;
import tandem.input.Location;
import tandem.model.Assignment;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;

/**
 * Changes to a problem that must not change its answer. Two runs share their random numbers, so a
 * filter that is indifferent to the change repeats itself to rounding error.
 */
class InvarianceTest {
  /**
   * Constants hold the units of time, state and parameter, and the origin. Every filter runs it.
   */
  private static final String MODEL =
      """
      const T = 1
      const X = 1
      const P = 1
      const origin = 0
      const k = 0.4
      param a ~ normal(P, 0.3 * P)
      state u ~ normal(2 * X, 0.5 * X)
      state v ~ normal(0, 1)
      let push = (t - origin) / T < 1.3
      drift u = (X * (a / P) * (1 + push) - k * u + 0.2 * X * sin(v)) / T
      drift v = (0.3 * u / X - v) / T
      diffusion u = 0.3 * X / sqrt(T)
      diffusion v = 0.2 / sqrt(T)
      observe y ~ normal(u, 0.5 * X)
      observe z ~ normal(v, 0.4)
      """;

  private static final String LINEAR = MODEL.replace("sin(v)", "v");

  private static final int ROWS = 6;
  private static final int SEEDS = Integer.getInteger("tandem.seeds", 1);

  static List<String> filters() {
    return EveryFilter.ids();
  }

  /** A problem, in any units. */
  private static final class Posed {
    private final long seed;
    private String text = MODEL;
    private final Map<String, Double> set = new TreeMap<>();
    private double step = 0.125;
    private double[] times;
    private final Map<String, double[]> data = new TreeMap<>();

    Posed(long seed) {
      this.seed = seed;
      Random random = new Random(seed);
      times =
          IntStream.range(0, ROWS)
              .mapToDouble(row -> row + 0.25 * (1 + random.nextInt(3)))
              .toArray();
      data.put("y", random.doubles(ROWS, 2.5, 3.5).toArray());
      data.put("z", random.doubles(ROWS, 0.3, 1.1).toArray());
      data.get("z")[random.nextInt(ROWS)] = Double.NaN;
    }

    Posed with(String constant, double value) {
      set.put(constant, value);
      return this;
    }

    Posed written(String other) {
      text = other;
      return this;
    }

    Posed stepping(double longest) {
      step = longest;
      return this;
    }

    Posed withBlankRowAt(double time) {
      int row = ~Arrays.binarySearch(times, time);
      times = inserted(times, row, time);
      data.replaceAll((name, values) -> inserted(values, row, Double.NaN));
      return this;
    }

    private static double[] inserted(double[] values, int row, double value) {
      return IntStream.rangeClosed(0, values.length)
          .mapToDouble(i -> i < row ? values[i] : i == row ? value : values[i - 1])
          .toArray();
    }

    private double unit(String name) {
      return set.getOrDefault(name, 1.0);
    }

    /** The final means and sds and the log-likelihood, in the first units. */
    Map<String, Double> answer(String filter) {
      List<Assignment> values = new ArrayList<>();
      set.forEach(
          (name, value) -> values.add(new Assignment(name, value.toString(), Location.of("set"))));
      Model model =
          ModelFile.parse("m.model", text)
              .resolve(values, new Solver(Solver.Scheme.AUTO, step * unit("T")));
      double origin = set.getOrDefault("origin", 0.0);
      Series series =
          new Series(
              origin,
              Arrays.stream(times).map(time -> origin + time * unit("T")).toArray(),
              model.observed().stream()
                  .map(
                      name ->
                          Arrays.stream(data.get(name))
                              .map(value -> name.equals("y") ? value * unit("X") : value)
                              .toArray())
                  .toArray(double[][]::new),
              new double[0][]);
      Map<String, Integer> settings = EveryFilter.settings(filter);
      // With a linear model the reference methods then run exact Kalman filters.
      if (text.equals(LINEAR)) {
        settings.remove("inner_particles");
      }
      // Any parameter may set off a restart of ngf's recursive form, so it takes the exact one.
      if (filter.equals("ngf")) {
        settings.put("lambda", 0);
      }
      FilterRun run = FilterRun.of(Catalog.method(filter), settings, model, series, seed);
      Map<String, Double> answer = new TreeMap<>();
      Map<String, Double> units = Map.of("u", unit("X"), "v", 1.0, "a", unit("P"));
      run.scores().stream()
          .filter(score -> List.of("final_mean", "final_sd").contains(score.metric()))
          .forEach(
              score ->
                  answer.put(
                      score.variable() + " " + score.metric(),
                      score.value() / units.getOrDefault(score.variable(), unit("P"))));
      if (!Double.isNaN(run.logLikelihood())) {
        answer.put("log-likelihood", run.logLikelihood() + ROWS * Math.log(unit("X")));
      }
      assertThat(answer).isNotEmpty();
      return answer;
    }
  }

  private static void assertAlike(
      String filter, UnaryOperator<Posed> base, UnaryOperator<Posed> change, double tolerance) {
    for (int trial = 0; trial < SEEDS; trial++) {
      long seed = (long) filter.hashCode() + trial;
      Map<String, Double> changed = change.apply(base.apply(new Posed(seed))).answer(filter);
      base.apply(new Posed(seed))
          .answer(filter)
          .forEach(
              (name, value) ->
                  assertThat(changed.get(name)).as(name).isCloseTo(value, within(tolerance)));
    }
  }

  @ParameterizedTest
  @MethodSource("filters")
  void anotherUnitOfTime(String filter) {
    assertAlike(filter, posed -> posed, posed -> posed.with("T", 86_400), 1e-6);
    assertAlike(filter, posed -> posed.stepping(Double.NaN), posed -> posed.with("T", 1e-7), 1e-6);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void aShiftedOriginOfTime(String filter) {
    assertAlike(filter, posed -> posed, posed -> posed.with("origin", -1000.1), 1e-6);
    assertAlike(filter, posed -> posed, posed -> posed.with("origin", 1_700_000_000.1), 1e-4);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void anotherUnitOfAState(String filter) {
    assertAlike(filter, posed -> posed, posed -> posed.with("X", 3e9), 1e-6);
    assertAlike(filter, posed -> posed, posed -> posed.with("X", 7e-10), 1e-6);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void anotherUnitOfAParameter(String filter) {
    assertAlike(filter, posed -> posed, posed -> posed.with("P", 3e6), 1e-6);
    assertAlike(filter, posed -> posed, posed -> posed.with("P", 7e-7), 1e-6);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void aParameterThatIsSetIsAConstant(String filter) {
    String asParameter = MODEL.replace("const k = 0.4", "param k ~ uniform(0, 1)");
    assertAlike(filter, posed -> posed, posed -> posed.written(asParameter).with("k", 0.4), 0);
  }

  /** The order of declarations decides the columns, and so which random numbers each one gets. */
  @ParameterizedTest
  @MethodSource("filters")
  void statementsInAnotherOrder(String filter) {
    assertAlike(
        filter, posed -> posed, posed -> posed.written(shuffled(MODEL, posed.seed, true)), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ekf", "ukf", "ngf"})
  void declarationsInAnotherOrder(String filter) {
    assertAlike(
        filter,
        posed -> posed.written(LINEAR),
        posed -> posed.written(shuffled(LINEAR, posed.seed, false)),
        1e-9);
  }

  /** The filters that are left out resample or perturb their parameters at every row. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ekf", "ukf", "ngf", "nhf", "enkf", "bpf", "rpf", "gpf", "gspf", "dapf", "smc2", "pmmh"
      })
  void aBlankRow(String filter) {
    assertAlike(filter, posed -> posed.written(LINEAR), posed -> posed.withBlankRowAt(3), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ekf", "ukf", "ngf"})
  void aParameterWithNoSpreadIsAConstant(String filter) {
    String narrow = LINEAR.replace("const k = 0.4", "param k ~ normal(0.4, 1e-9)");
    assertAlike(filter, posed -> posed.written(LINEAR), posed -> posed.written(narrow), 1e-6);
  }

  /** Rounding puts 0.7 + 0.1 below 0.8, and 0.1 + 0.2 above 0.3. */
  @Test
  void aConditionOnTheStepsTimeHoldsInAnyUnitAndFromAnyOrigin() {
    String text =
        """
      const T = 1
      const origin = 0
      state u = 0
      let s = (t - origin) / T
      next u = u + (s >= 8) + 100 * (s == 3) + 1000 * (mod(s, 6) == 0) + 1e5 * (s > 11)
      observe y ~ normal(u, 1)
      """;
    for (double unit : new double[] {1, 0.1, 0.7, 1 / 52.0, 1e-3}) {
      for (double origin : new double[] {0, -0.9, 1987.3, 1.7e9}) {
        Posed posed = new Posed(1).written(text).stepping(1).with("T", unit).with("origin", origin);
        posed.times = new double[] {1, 2, 7, 9, 14, 20};
        assertThat(posed.answer("ekf").get("u final_mean"))
            .as("unit %s from %s", unit, origin)
            .isEqualTo(12 + 100 + 4000 + 8e5);
      }
    }
  }

  @Test
  void aBurnInLeavesOutTheSameRowsInAnyUnitAndFromAnyOrigin() {
    List<Double> errors = new ArrayList<>();
    for (String times :
        List.of(
            "0 1 3",
            "0 0.1 0.3",
            "0.4 0.1 0.3",
            "1700000000.2 0.1 0.3",
            "1700000000.3 0.001 0.003")) {
      String study =
          "model: ar.model\ntimes: {start: %1$s, every: %2$s, count: 8}\nsolver: {step: %2$s}\nburn_in: %3$s\nmethods: [ekf]"
              .formatted((Object[]) times.split(" "));
      errors.add(StudyTexts.score(StudyTexts.run(StudyTexts.first(study), 0), "x", "crps"));
    }
    assertThat(errors).containsOnly(errors.get(0));
  }

  @Test
  void columnsInAnotherOrder() {
    String study = "model: m.model\ndata: {file: d.csv, time: t}\nmethods: [bpf]";
    assertThat(StudyTexts.first(study, "m.model", MODEL, "d.csv", "z,t,y\n5,1,3\n6,2,4").id())
        .isEqualTo(StudyTexts.first(study, "m.model", MODEL, "d.csv", "t,y,z\n1,3,5\n2,4,6").id());
  }

  private static String shuffled(String text, long seed, boolean keepColumns) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    Collections.shuffle(lines, new Random(seed));
    for (String keyword : List.of("state", "observe")) {
      List<String> own =
          new ArrayList<>(text.lines().filter(line -> line.startsWith(keyword)).toList());
      lines.replaceAll(
          line -> line.startsWith(keyword) ? own.remove(keepColumns ? 0 : own.size() - 1) : line);
    }
    return String.join("\n", lines);
  }
}
