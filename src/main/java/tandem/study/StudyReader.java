package tandem.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.input.Storage;

/** Reads the top level of a study file, and crosses its problems with its methods. */
final class StudyReader {
  private static final List<String> KEYS =
      Stream.of(
              List.of("name", "seed", "replicates"),
              Scenario.KEYS,
              List.of("scenarios", "traces", "timeout", "methods"))
          .flatMap(List::stream)
          .toList();

  private StudyReader() {}

  static Plan read(String location, Storage storage) {
    Set<String> notes = new LinkedHashSet<>();
    StudyFiles files = new StudyFiles(location, storage, notes);
    Value study = YamlValues.read(location, files.studyText()).only(KEYS);
    String name = study.get("name").map(Value::name).orElse(files.studyName());
    long seed = study.get("seed").map(StudyReader::seed).orElse(1L);
    int replicates = study.get("replicates").map(value -> value.whole(1, Limits.RUNS)).orElse(1);
    RunOptions options =
        new RunOptions(
            study.get("traces").map(value -> value.whole(0, Limits.RUNS)).orElse(1),
            study.get("timeout").map(Durations::read).orElse(null),
            /* warmUp= */ true);
    // The methods come first, so that a slip in them is found before a large data file is read.
    Value methods = study.require("methods", "[{filter: bpf}]");
    List<Candidate> candidates = MethodReader.read(methods);

    ProblemReader reader = new ProblemReader(files, seed, notes);
    List<Problem> problems = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Scenario scenario : Scenario.of(study)) {
      reader.read(
          scenario,
          problem -> {
            requireNewName(problem, names, scenario.keys().location());
            problems.add(problem);
            Limits.check(
                (double) problems.size() * candidates.size(),
                Limits.CONFIGS,
                "configs or more",
                "Use fewer methods, swept values or series.",
                methods.location());
          });
    }
    Suitability.check(candidates, problems, notes);

    List<Config> configs = new ArrayList<>();
    for (Problem problem : problems) {
      candidates.forEach(candidate -> configs.add(Config.of(problem, candidate)));
    }
    return new Plan(name, seed, replicates, options, configs, List.copyOf(notes))
        .withReplicates(replicates, study.get("replicates").orElse(study).location());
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
