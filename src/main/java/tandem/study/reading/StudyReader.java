package tandem.study.reading;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.input.Storage;
import tandem.score.Metric;
import tandem.study.design.Precision;
import tandem.study.design.Race;
import tandem.study.design.Target;
import tandem.study.plan.Candidate;
import tandem.study.plan.Config;
import tandem.study.plan.Plan;
import tandem.study.plan.Problem;
import tandem.study.plan.Role;
import tandem.study.plan.RunOptions;
import tandem.study.plan.Suitability;
import tandem.study.yaml.Durations;
import tandem.study.yaml.StudyLimits;
import tandem.study.yaml.Value;
import tandem.study.yaml.YamlValues;

/** Reads the top level of a study file, and crosses its problems with its methods. Internal. */
public final class StudyReader {
  private static final List<String> KEYS =
      Stream.of(
              List.of("name", "seed", "replicates"),
              ScenarioKeys.KEYS,
              List.of(
                  "scenarios",
                  "traces",
                  "metrics",
                  "timeout",
                  "methods",
                  "reference",
                  Role.BUDGET,
                  RoleReader.TUNE))
          .flatMap(List::stream)
          .toList();

  private StudyReader() {}

  /**
   * Reads a study file, and the models and data that it names. No filter is run.
   *
   * @throws tandem.input.InputException at the first mistake
   */
  public static Plan read(String location, Storage storage) {
    Set<String> notes = new LinkedHashSet<>();
    StudyFiles files = new StudyFiles(location, storage, notes);
    return read(YamlValues.read(location, files.studyText()), files, notes);
  }

  /** The plan of a study that is already parsed. The files add to the same notes. */
  static Plan read(Value given, StudyFiles files, Set<String> notes) {
    Value study = given.only(KEYS);
    String name = study.get("name").map(Value::name).orElse(files.studyName());
    long seed = study.get("seed").map(StudyReader::seed).orElse(1L);
    int replicates = DesignReader.replicates(study);
    Optional<Precision> precision = DesignReader.precision(study);
    int traces = study.get("traces").map(value -> value.whole(0, Plan.MOST_RUNS)).orElse(1);
    Duration timeout = study.get("timeout").map(Durations::read).orElse(null);
    Set<Metric> skipped = study.get("metrics").map(StudyReader::skippedBy).orElseGet(HashSet::new);
    // The methods come first, so that a slip in them is found before a large data file is read.
    Value methods = study.require("methods", "[{filter: bpf}]");
    Function<Problem, List<Candidate>> candidates = candidates(study, methods, notes);

    ProblemReader reader = new ProblemReader(files, seed, notes);
    List<Problem> problems = new ArrayList<>();
    List<Config> configs = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (ScenarioKeys scenario : ScenarioKeys.of(study)) {
      reader.read(
          scenario,
          problem -> {
            requireNewName(problem, names, scenario.keys().location());
            problems.add(problem);
            List<Candidate> own = candidates.apply(problem);
            StudyLimits.check(
                (double) problems.size() * own.size(),
                StudyLimits.CONFIGS,
                "configs or more",
                "Use fewer methods, swept values or series.",
                methods.location());
          });
    }
    Suitability.check(problems, candidates, notes);
    for (Problem problem : problems) {
      candidates.apply(problem).forEach(candidate -> configs.add(Config.of(problem, candidate)));
    }
    List<Target> raced =
        configs.stream()
            .map(config -> config.role().race())
            .filter(Objects::nonNull)
            .map(Race::target)
            .distinct()
            .toList();
    boolean hasReference = study.get("reference").isPresent();
    for (Target target :
        Stream.concat(precision.map(Precision::target).stream(), raced.stream()).toList()) {
      problems.forEach(
          one -> target.on(one.model(), one.outlook(), one.isSimulated(), hasReference));
      Metric.named(target.metric()).ifPresent(skipped::remove);
    }
    raced.forEach(Target::requireDirection);
    RunOptions options = new RunOptions(traces, timeout, /* warmUp= */ true, Set.copyOf(skipped));

    Location at = study.get("replicates").orElse(study).location();
    // The limit on runs holds for the most replicates that there may be.
    Plan plan =
        new Plan(name, seed, replicates, options, configs, List.copyOf(notes))
            .withReplicates(precision.map(Precision::most).orElse(replicates), at)
            .withReplicates(replicates, at);
    return precision.map(plan::withPrecision).orElse(plan);
  }

  /** Each problem's methods, which are the same for all unless the models choose them. */
  private static Function<Problem, List<Candidate>> candidates(
      Value study, Value methods, Set<String> notes) {
    if (AutoMethods.isAskedBy(study)) {
      return new AutoMethods(study, notes)::candidates;
    }
    List<Candidate> listed = MethodReader.read(study, methods);
    return problem -> listed;
  }

  /** The optional metrics that are not among these. */
  private static Set<Metric> skippedBy(Value names) {
    List<String> known = Stream.of(Metric.values()).map(Metric::word).toList();
    Set<Metric> skipped = Metric.optional();
    for (Value name : names.items()) {
      skipped.remove(
          Metric.named(name.text())
              .orElseThrow(
                  () ->
                      name.location()
                          .error(
                              "there is no metric %s. %s"
                                  .formatted(
                                      Phrases.quote(name.text()),
                                      Phrases.suggestion(name.text(), known)))));
    }
    return skipped;
  }

  private static long seed(Value seed) {
    try {
      return Long.parseLong(seed.text());
    } catch (NumberFormatException notPlainDigits) {
      double number = seed.number();
      if (number != Math.rint(number) || Math.abs(number) > 0x1p53) {
        throw seed.error(
            "must be a whole number of at most 18 digits, not " + Phrases.quote(seed.text()) + ".");
      }
      return (long) number;
    }
  }

  private static void requireNewName(Problem problem, Set<String> names, Location at) {
    if (!names.add(problem.scenario())) {
      throw at.error(
          "two scenarios would both be called %s. Rename one."
              .formatted(Phrases.quote(problem.scenario())));
    }
  }
}
