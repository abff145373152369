package tandem.study.reading;

import static tandem.study.plan.ModelSetup.stem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.input.Warning;
import tandem.model.Assignment;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Solver;
import tandem.model.accuracy.StepChoice;
import tandem.model.time.Timeline;
import tandem.study.plan.DetectionLimit;
import tandem.study.plan.ModelSetup;
import tandem.study.plan.ObservationTimes;
import tandem.study.plan.Problem;
import tandem.study.plan.SeriesSource;
import tandem.study.yaml.StudyLimits;
import tandem.study.yaml.Value;

/** Turns a scenario into problems: one for each point of its {@code set} and each data series. */
final class ProblemReader {
  private final StudyFiles files;
  private final Recordings recordings;
  private final InputTables inputs;
  private final SetValues values;
  private final Set<String> notes;
  private final StepChooser steps;
  private final long seed;
  private final Map<Value, ObservationTimes> schedules = new HashMap<>();
  private double variants;

  ProblemReader(StudyFiles files, long seed, Set<String> notes) {
    this.files = files;
    this.recordings = new Recordings(files, notes);
    this.inputs = new InputTables(files, recordings, notes);
    this.values = new SetValues(files);
    this.notes = notes;
    this.steps = new StepChooser(notes);
    this.seed = seed;
  }

  void read(ScenarioKeys scenario, Consumer<Problem> problems) {
    Value keys = scenario.keys();
    ModelFile file = files.model(keys.require("model", "lorenz63"));
    ModelFile truthFile = keys.get("truth_model").map(files::model).orElse(file);
    Solver solver = keys.get("solver").map(SolverReader::read).orElse(Solver.AUTOMATIC);
    Map<String, Value> set =
        new LinkedHashMap<>(keys.get("set").map(Value::entries).orElse(Map.of()));
    List<Value> events =
        set.values().stream()
            .filter(
                value ->
                    Stream.of(file, truthFile)
                        .anyMatch(one -> one.eventNames().contains(stem(value.key()))))
            .toList();
    set.values().removeAll(events);
    for (Map<String, Assignment> point : sweep(set, file, truthFile, keys).points()) {
      Map<String, String> swept = new LinkedHashMap<>();
      for (Assignment assignment : point.values()) {
        if (set.getOrDefault(assignment.name(), keys).isList()) {
          swept.put(assignment.name(), values.shown(assignment));
        }
      }
      ModelSetup plain = ModelSetup.of(file, applying(point, file), solver);
      notes.addAll(plain.model().symbolic().equations().annotations().notes());
      ModelSetup setup = plain.following(EventReader.read(events, plain.model()));
      Optional<Value> data = keys.get("data");
      List<Pairing> pairings =
          data.isPresent()
              ? recorded(keys, data.get(), setup)
              : List.of(simulated(keys, setup, truthFile, applying(point, truthFile), events));
      pairings.forEach(pairing -> problems.accept(problem(scenario, swept, pairing)));
    }
  }

  /** A model on one series, before its step is chosen, with the doubts about the files. */
  private record Pairing(
      String series, ModelSetup setup, SeriesSource source, List<Warning> warnings) {}

  private List<Pairing> recorded(Value keys, Value data, ModelSetup setup) {
    Model model = setup.model();
    InputTables.Tables tables =
        inputs.read(keys, model, () -> withoutFormulas(setup).model().inputs());
    List<String> byRow = model.inputs().stream().filter(input -> !tables.has(input)).toList();
    List<Pairing> pairings = new ArrayList<>();
    recordings
        .read(data, model, byRow, EventReader.missing(model, setup.timeline()))
        .forEach(
            (series, recording) ->
                pairings.add(
                    new Pairing(
                        series,
                        setup.following(recording.events().with(tables.of(series, model))),
                        recording.source(),
                        Stream.concat(recording.warnings().stream(), tables.warnings().stream())
                            .toList())));
    return pairings;
  }

  private Problem problem(ScenarioKeys scenario, Map<String, String> swept, Pairing pairing) {
    ModelSetup setup = pairing.setup;
    SeriesSource source = pairing.source;
    Value keys = scenario.keys();
    List<String> parts = new ArrayList<>();
    if (!scenario.name().equals(Problem.DEFAULT_SCENARIO)) {
      parts.add(scenario.name());
    }
    if (!pairing.series.isEmpty()) {
      parts.add(pairing.series);
    }
    String ownName = joined(parts);
    swept.forEach((name, value) -> parts.add(name + "=" + value));
    String shown = joined(parts);
    double burnIn = keys.get("burn_in").map(value -> burnIn(value, source, shown)).orElse(0.0);
    List<Warning> warnings = new ArrayList<>(setup.model().symbolic().warnings());
    warnings.addAll(pairing.warnings);
    keys.get("set").ifPresent(set -> warnings.addAll(SetValues.doubtfulSweeps(set, setup.model())));
    warnings.addAll(ProblemChecks.of(setup, source));

    requireTimeline(setup.model(), setup.timeline(), source, keys);
    Location times = place(keys, "times", "data");
    Location solver = place(keys, "solver", "times", "data");
    SolverReader.steps(setup.model(), source, times, solver);
    StepChoice choice = steps.of(setup.model(), source);
    warnings.addAll(choice.warnings());
    SeriesSource stepped = source;
    if (source instanceof SeriesSource.Simulated simulated) {
      StepChoice ofTruth = steps.ofTruth(simulated);
      // The filters' warning covers a truth that has their solver.
      if (choice.warnings().isEmpty() || keys.get("truth_solver").isPresent()) {
        warnings.addAll(ofTruth.warnings());
      }
      stepped = simulated.with(simulated.setup().withChosenStep(ofTruth.step()));
    }
    ModelSetup chosen = setup.withChosenStep(choice.step());
    double count = SolverReader.steps(chosen.model(), source, times, solver);
    return new Problem(
        seed,
        ownName,
        shown,
        swept,
        chosen,
        stepped,
        burnIn,
        OutlookReader.read(keys, source, notes),
        count,
        warnings);
  }

  /** Every event must have its times, and the tables must fit the series. */
  private static void requireTimeline(
      Model model, Timeline timeline, SeriesSource source, Value keys) {
    for (String event : EventReader.missing(model, timeline)) {
      throw place(keys, "set", "model")
          .error(
              "the event %s has no times. Give them, as in %s, or in a column of that name in the data."
                  .formatted(Phrases.quote(event), EventReader.example(event)));
    }
    Optional<String> early = timeline.refusesStart(source.time(-1));
    if (early.isPresent()) {
      throw place(keys, "set", "data").error(early.get());
    }
    Optional<String> uncovered = timeline.refuses(source.time(-1), source.time(source.rows() - 1));
    if (uncovered.isPresent()) {
      throw place(keys, "inputs").error(uncovered.get());
    }
  }

  private static String joined(List<String> parts) {
    return parts.isEmpty() ? Problem.DEFAULT_SCENARIO : String.join(", ", parts);
  }

  private Sweep<Assignment> sweep(
      Map<String, Value> set, ModelFile file, ModelFile truthFile, Value keys) {
    Set<String> settable = new TreeSet<>(file.settableNames());
    settable.addAll(truthFile.settableNames());
    Sweep<Assignment> sweep = new Sweep<>();
    for (Value value : set.values()) {
      if (!settable.contains(stem(value.key()))) {
        throw value.error(
            "cannot be set: %s has no such constant, input, parameter or state. %s"
                .formatted(file.name(), value.mendForUnknownKey(settable)));
      }
      sweep.add(
          value.key(),
          distinctAssignments(
              value, file.settableNames().contains(stem(value.key())) ? file : truthFile));
    }
    variants += sweep.size();
    StudyLimits.check(
        variants,
        StudyLimits.MODEL_VARIANTS,
        "variants of the model",
        "Sweep fewer values under 'set', or use fewer scenarios.",
        place(keys, "set"));
    return sweep;
  }

  private List<Assignment> distinctAssignments(Value axis, ModelFile file) {
    Map<String, Assignment> byText = new LinkedHashMap<>();
    for (Value item : axis.items()) {
      Assignment assignment = values.read(item, file);
      if (byText.put(ModelSetup.canonical(assignment), assignment) != null) {
        String written = item.isMap() ? values.shown(assignment) : item.text();
        throw item.error("lists " + Phrases.quote(written) + " twice. Remove one.");
      }
    }
    return List.copyOf(byText.values());
  }

  private Pairing simulated(
      Value keys, ModelSetup filters, ModelFile file, List<Assignment> set, List<Value> events) {
    Value times =
        keys.get("times")
            .orElseThrow(
                () ->
                    keys.location()
                        .error(
                            "give 'times' to simulate data, as in times: {every: 0.1, count: 100}, or 'data' to read them from a file."));
    ObservationTimes schedule = schedules.computeIfAbsent(times, TimesReader::read);
    List<Assignment> truth = new ArrayList<>();
    for (Value value : keys.get("truth").map(Value::entries).orElse(Map.of()).values()) {
      if (value.isList()) {
        throw value.error(
            "takes one value under 'truth'. Use 'scenarios' to try several, or {values: [...]} for a vector.");
      }
      if (!file.truthNames().contains(stem(value.key()))) {
        throw value.error(
            "is no state, parameter or constant of %s. %s"
                .formatted(file.name(), value.mendForUnknownKey(new TreeSet<>(file.truthNames()))));
      }
      truth.add(values.read(value, file));
    }

    Solver solver = keys.get("truth_solver").map(SolverReader::read).orElse(filters.solver());
    ModelSetup setup = ModelSetup.of(file, set, solver);
    List<DetectionLimit> limits =
        keys.get("censor")
            .map(censor -> CensorReader.read(censor, filters.model()))
            .orElse(List.of());
    SeriesSource.Simulated plain = SeriesSource.Simulated.of(setup, truth, schedule, limits);
    Model system = plain.system().model();
    Supplier<List<String>> declared =
        () ->
            Stream.of(
                    withoutFormulas(filters).model().inputs(),
                    plain.with(withoutFormulas(setup)).system().inputs())
                .flatMap(List::stream)
                .distinct()
                .toList();
    InputTables.Tables tables = inputs.read(keys, filters.model(), declared);
    ModelSetup driven = filters.following(tables.of("", filters.model()));
    requireNoInputs(driven.model().inputs(), place(keys, "inputs", "set", "model"));
    SeriesSource.Simulated source =
        plain.with(setup.following(EventReader.read(events, system).with(tables.of("", system))));
    source.system().requireInputs();
    requireTimeline(source.system().model(), source.setup().timeline(), source, keys);
    List<String> measured = source.system().observed();
    for (String name : filters.model().observed()) {
      if (!measured.contains(name)) {
        throw place(keys, "truth_model")
            .error(
                "%s observes %s, but %s does not simulate it. %s"
                    .formatted(
                        filters.file().name(),
                        Phrases.quote(name),
                        file.name(),
                        Phrases.suggestion(name, measured)));
      }
    }
    SolverReader.steps(
        source.system().model(),
        source,
        times.location(),
        place(keys, "truth_solver", "solver", "times"));
    return new Pairing("", driven, source, tables.warnings());
  }

  /** The same equations, with no formula for any input. */
  private static ModelSetup withoutFormulas(ModelSetup setup) {
    Set<String> inputs = setup.file().inputNames();
    return ModelSetup.of(
        setup.file(),
        setup.set().stream().filter(given -> !inputs.contains(stem(given.name()))).toList(),
        setup.solver());
  }

  private static void requireNoInputs(List<String> inputs, Location at) {
    if (!inputs.isEmpty()) {
      throw at.error(
          "the input %s has no source. Give it a formula, as in set: {%s: sin(t)}, or read it from a column with 'data' or 'inputs'."
              .formatted(Phrases.quote(inputs.get(0)), inputs.get(0)));
    }
  }

  private static double burnIn(Value value, SeriesSource source, String scenario) {
    double burnIn = value.number();
    if (burnIn < 0) {
      throw value.error("must be 0 or more, not " + Phrases.quote(value.text()) + ".");
    }
    double length = source.time(source.rows() - 1) - source.time(-1);
    if (burnIn > 0 && burnIn >= length * (1 - 1e-9)) {
      throw value.error(
          "is %s, which leaves no rows after it: the scenario %s lasts %s. It counts time from the start, not rows."
              .formatted(Phrases.number(burnIn), Phrases.quote(scenario), Phrases.number(length)));
    }
    // Adding 0 turns -0 into 0, which keeps the id.
    return burnIn + 0.0;
  }

  private static List<Assignment> applying(Map<String, Assignment> point, ModelFile file) {
    Set<String> settable = file.settableNames();
    return point.values().stream()
        .filter(assignment -> settable.contains(stem(assignment.name())))
        .toList();
  }

  /** Where the first of these keys that is given stands, or else the scenario itself. */
  private static Location place(Value keys, String... names) {
    for (String name : names) {
      Optional<Value> value = keys.get(name);
      if (value.isPresent()) {
        return value.get().location();
      }
    }
    return keys.location();
  }
}
