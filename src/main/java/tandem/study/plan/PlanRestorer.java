package tandem.study.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tandem.input.Location;
import tandem.model.Assignment;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;
import tandem.model.time.TimeTable;
import tandem.model.time.Timeline;
import tandem.score.Metric;
import tandem.score.Outlook;

/** Reads what {@link PlanDescription} writes. Damage is an IllegalArgumentException. */
final class PlanRestorer {
  private final Location manifest;
  private final Map<String, SeriesSource> data;
  private final List<ModelFile> models = new ArrayList<>();

  PlanRestorer(Location manifest, Map<String, SeriesSource> data) {
    this.manifest = manifest;
    this.data = data;
  }

  Plan restore(Map<String, ?> description) {
    Fields study = new Fields(description);
    for (Fields model : study.maps("models")) {
      models.add(ModelFile.parse(model.text("name"), model.text("text")));
    }
    long seed = study.get("seed", Number.class).longValue();
    Map<String, Problem> problems = new HashMap<>();
    for (Fields scenario : study.maps("scenarios")) {
      problems.put(scenario.text("name"), problem(scenario, seed));
    }
    List<Config> configs =
        study.maps("configs").stream().map(config -> config(config, problems)).toList();
    Duration timeout =
        study.has("timeout_seconds")
            ? Duration.ofNanos(Math.round(1e9 * study.number("timeout_seconds")))
            : null;
    List<String> skipped =
        study.has("skipped_metrics") ? study.list("skipped_metrics", String.class) : List.of();
    return new Plan(
        study.text("name"),
        seed,
        study.whole("replicates"),
        new RunOptions(
            study.whole("traces"),
            timeout,
            /* warmUp= */ true,
            Set.copyOf(skipped.stream().flatMap(word -> Metric.named(word).stream()).toList())),
        configs,
        study.list("notes", String.class));
  }

  private Problem problem(Fields scenario, long seed) {
    SeriesSource source;
    if (scenario.has("data")) {
      source = as(SeriesSource.class, data.get(scenario.text("data")), "the copy of the data");
    } else {
      Fields truth = scenario.map("truth");
      source =
          SeriesSource.Simulated.of(
              setup(truth),
              assignments(truth.map("values")),
              schedule(scenario.map("times")),
              limits(scenario));
    }
    return new Problem(
        seed,
        scenario.text("own_name"),
        scenario.text("name"),
        scenario.map("swept").texts(),
        setup(scenario),
        source,
        scenario.number("burn_in"),
        scenario.has("smoothing")
            ? new Outlook(
                scenario.get("smoothing", Boolean.class),
                scenario.list("horizons", Number.class).stream().map(Number::intValue).toList())
            : Outlook.NONE,
        scenario.number("steps"),
        List.of());
  }

  private ModelSetup setup(Fields setup) {
    Fields solver = setup.map("solver");
    return ModelSetup.of(
            models.get(setup.whole("model")),
            assignments(setup.map("set")),
            new Solver(
                Solver.Scheme.valueOf(solver.text("scheme").toUpperCase(Locale.ROOT)),
                solver.has("step") ? solver.number("step") : Double.NaN))
        .following(
            new Timeline(
                setup.has("tables")
                    ? setup.maps("tables").stream().map(this::table).toList()
                    : List.of()))
        // A plan with no chosen step takes a tenth of each interval.
        .withChosenStep(
            solver.has("chosen_step") ? solver.number("chosen_step") : Double.POSITIVE_INFINITY);
  }

  private Timeline.Entry table(Fields entry) {
    TimeTable table = new TimeTable(new double[0], new double[0]);
    if (entry.has("data")) {
      Series stored =
          as(SeriesSource.Recorded.class, data.get(entry.text("data")), "the copy of a table")
              .series();
      table = new TimeTable(stored.times(), stored.values()[0]);
    }
    return new Timeline.Entry(
        entry.text("name"),
        Timeline.Kind.valueOf(entry.text("kind").toUpperCase(Locale.ROOT)),
        table);
  }

  private List<Assignment> assignments(Fields texts) {
    List<Assignment> assignments = new ArrayList<>();
    texts.texts().forEach((name, text) -> assignments.add(new Assignment(name, text, manifest)));
    return assignments;
  }

  private static ObservationTimes schedule(Fields times) {
    double start = times.number("start");
    return times.has("at")
        ? ObservationTimes.at(
            start,
            times.list("at", Number.class).stream().mapToDouble(Number::doubleValue).toArray())
        : ObservationTimes.even(start, times.number("every"), times.whole("count"));
  }

  private Config config(Fields config, Map<String, Problem> problems) {
    return new Config(
        config.text("config"),
        as(Problem.class, problems.get(config.text("scenario")), "a config's scenario"),
        new Candidate(
            config.text("filter"),
            new TreeMap<>(config.map("settings").texts()),
            config.whole("stream"),
            config.text("label"),
            List.of(),
            manifest,
            new Role(
                config.has("budget_seconds") ? config.number("budget_seconds") : 0,
                /* awaitsPilot= */ false,
                null,
                config.has("reference"))),
        config.number("memory"),
        config.number("work"));
  }

  private static <T> T as(Class<T> type, @Nullable Object value, String what) {
    if (value == null || !type.isInstance(value)) {
      throw new IllegalArgumentException(what + " is missing or of the wrong kind");
    }
    return type.cast(value);
  }

  private static List<DetectionLimit> limits(Fields scenario) {
    List<Fields> limits = scenario.has("censor") ? scenario.maps("censor") : List.of();
    return limits.stream()
        .map(
            one -> new DetectionLimit(one.text("observed"), one.whole("side"), one.number("limit")))
        .toList();
  }

  /** A map whose values are checked as they are taken. */
  private record Fields(Map<?, ?> values) {
    boolean has(String key) {
      return values.containsKey(key);
    }

    <T> T get(String key, Class<T> type) {
      return as(type, values.get(key), key);
    }

    String text(String key) {
      return get(key, String.class);
    }

    double number(String key) {
      return get(key, Number.class).doubleValue();
    }

    int whole(String key) {
      return get(key, Number.class).intValue();
    }

    Fields map(String key) {
      return new Fields(get(key, Map.class));
    }

    <T> List<T> list(String key, Class<T> type) {
      List<?> items = get(key, List.class);
      return items.stream().map(item -> as(type, item, key)).toList();
    }

    List<Fields> maps(String key) {
      return list(key, Object.class).stream()
          .map(item -> new Fields(as(Map.class, item, key)))
          .toList();
    }

    Map<String, String> texts() {
      Map<String, String> texts = new LinkedHashMap<>();
      values.keySet().forEach(key -> texts.put(key.toString(), text(key.toString())));
      return texts;
    }
  }
}
