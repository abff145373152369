package tandem.study.plan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.input.Warning;
import tandem.study.design.Precision;
import tandem.study.design.Race;

/**
 * A study that has passed every check: its configs, each to be run for each replicate. It refers to
 * no file. Internal.
 *
 * @param replicates how many there are, counted from 0. With a precision it is the least that a
 *     scenario will have, and in the results the most that one has
 * @param configs scenario by scenario, in the order of the file
 * @param notes what the methods approximate, and how the data were read
 * @param precision what decides whether there are to be more replicates
 */
public record Plan(
    String name,
    long seed,
    int replicates,
    RunOptions options,
    List<Config> configs,
    List<String> notes,
    @Nullable Precision precision)
    implements Serializable {
  /** The limit on configs times replicates. */
  public static final int MOST_RUNS = 100_000_000;

  /** Keeps copies of the lists. */
  public Plan {
    configs = List.copyOf(configs);
    notes = List.copyOf(notes);
  }

  /** A plan with a fixed number of replicates. */
  public Plan(
      String name,
      long seed,
      int replicates,
      RunOptions options,
      List<Config> configs,
      List<String> notes) {
    this(name, seed, replicates, options, configs, notes, null);
  }

  /** The name as that of a folder. It is a user's text, so it must not lead out of another. */
  public String folderName() {
    return name.replaceAll("[^\\p{L}\\p{N} ._+=,-]|^\\.", "_");
  }

  /** How many configs the results will have: a race gives one. */
  public int reported() {
    Set<List<Object>> races = new HashSet<>();
    int count = 0;
    for (Config config : configs) {
      Race race = config.role().race();
      count += race == null || races.add(List.of(config.scenario(), race.number())) ? 1 : 0;
    }
    return count;
  }

  /** The number of runs of those configs, for {@link #replicates}. */
  public long runs() {
    return (long) replicates * reported();
  }

  /** What will be decided as the study runs, in sentences. */
  public List<String> procedures() {
    return Procedures.of(this);
  }

  /** The reasons to doubt an answer that are known before any run, scenario by scenario. */
  public List<StudyWarning> warnings() {
    List<StudyWarning> all = new ArrayList<>();
    // The series of a data file share a model, which each method looks at once.
    Map<List<Object>, List<Warning>> ofMethods = new HashMap<>();
    for (List<Config> scenario : scenarios()) {
      Problem problem = scenario.get(0).problem();
      problem.warnings().forEach(one -> all.add(new StudyWarning(problem.scenario(), "", one)));
      for (Config config : scenario) {
        Candidate candidate = config.candidate();
        ofMethods
            .computeIfAbsent(
                List.of(problem.modelKey(), candidate),
                key -> candidate.method().warnings(problem.model(), candidate.settings()))
            .forEach(one -> all.add(new StudyWarning(problem.scenario(), config.label(), one)));
      }
    }
    return all;
  }

  /** The problems, in the order of the configs. */
  public List<Problem> problems() {
    return configs.stream().map(Config::problem).distinct().toList();
  }

  /** The problem that {@code --scenario} names. */
  public Problem problem(String scenario) {
    List<Problem> all = problems();
    List<String> names = all.stream().map(Problem::scenario).toList();
    if (!names.contains(scenario)) {
      throw Location.of("--scenario")
          .error(
              "there is no "
                  + Phrases.quote(scenario)
                  + ". "
                  + Phrases.suggestion(scenario, names));
    }
    return all.get(names.indexOf(scenario));
  }

  /** The configs of each scenario. */
  public List<List<Config>> scenarios() {
    return Config.byScenario(configs);
  }

  /** Searches the configs for an id. */
  public Optional<Config> config(String id) {
    return configs.stream().filter(config -> config.id().equals(id)).findFirst();
  }

  /** The same plan with a fixed number of replicates, which was asked for at the given place. */
  public Plan withReplicates(int count, Location at) {
    if (count < 1) {
      throw at.error("a study needs at least 1 replicate, not " + count + ".");
    }
    long runs = (long) count * configs.size();
    if (runs > MOST_RUNS) {
      throw at.error(
          "this makes %s runs, and the limit is %s. Use fewer replicates or a smaller sweep."
              .formatted(Phrases.whole(runs), Phrases.whole(MOST_RUNS)));
    }
    return new Plan(name, seed, count, options, configs, notes);
  }

  /** The same plan with other configs, such as those derived from its own. */
  public Plan withConfigs(List<Config> others) {
    return new Plan(name, seed, replicates, options, others, notes, precision);
  }

  public Plan withPrecision(Precision wanted) {
    return new Plan(name, seed, replicates, options, configs, notes, wanted);
  }
}
