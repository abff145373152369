package tandem.study.plan;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tandem.filter.Divergence;
import tandem.filter.FilterMethod;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.input.Location;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.model.expression.Law;
import tandem.numeric.RandomStream;
import tandem.study.design.Race;

/**
 * One method, with its settings, on one problem. A run is a config and a replicate, and needs
 * nothing else: the model's text and the data are inside. Internal.
 */
public final class Config implements Serializable {
  private static final long serialVersionUID = 1;

  /** A filter with more particles is not started just to ask what smoothing it would hold. */
  private static final double MOST_TO_START = 200_000;

  private final String id;
  private final Problem problem;
  private final Candidate candidate;
  private final double memory;
  private final double work;

  Config(String id, Problem problem, Candidate candidate, double memory, double work) {
    this.id = id;
    this.problem = problem;
    this.candidate = candidate;
    this.memory = memory;
    this.work = work;
  }

  public static Config of(Problem problem, Candidate candidate) {
    Model model = problem.model();
    double copies = candidate.method().work(model, candidate.settings());
    double variables = model.variables().size() + model.observed().size();
    // Rough costs in nanoseconds. They only order and pack runs.
    double perStep = 100 + 1.5 * copies * model.states().size();
    double perRow = variables * (300 + 3 * copies);
    // The data or truth, and a kept trace's ten columns, for each variable.
    double bytesPerRow = 12 * Double.BYTES * variables;
    return new Config(
        new Digest().add(problem.key()).add(candidate.key()).id(),
        problem,
        candidate,
        candidate.method().memory(model, candidate.settings())
            + bytesPerRow * problem.rows()
            + (problem.outlook().smoothing() ? smoothingMemory(problem, candidate) : 0),
        perStep * problem.steps() + perRow * problem.rows());
  }

  /** The configs of each scenario, in the order given. */
  public static List<List<Config>> byScenario(List<Config> configs) {
    return List.copyOf(
        configs.stream()
            .collect(
                Collectors.groupingBy(Config::scenario, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  /** A hash of all that decides a run's result, but for the replicate and the filter's code. */
  public String id() {
    return id;
  }

  /** The problem's name. */
  public String scenario() {
    return problem.scenario();
  }

  /** The name that tells this config from the others of its scenario. */
  public String label() {
    return candidate.label();
  }

  /** The method's id. */
  public String filter() {
    return candidate.filter();
  }

  /**
   * Every setting of the method, the stream if it is not 0, the budget if there is one, and the
   * swept values of {@code set}. A swept name that a setting has too gets {@code set.} in front.
   */
  public SortedMap<String, String> settings() {
    SortedMap<String, String> all = new TreeMap<>(candidate.values());
    if (candidate.stream() != 0) {
      all.put(Candidate.STREAM, candidate.value(Candidate.STREAM));
    }
    if (role().budget() > 0) {
      all.put(Role.BUDGET, role().budgetText());
    }
    problem
        .swept()
        .forEach((name, value) -> all.put(all.containsKey(name) ? "set." + name : name, value));
    return all;
  }

  /** The model and data, which the other configs of the scenario share. */
  public Problem problem() {
    return problem;
  }

  /** The method, from this JVM's class path. */
  public FilterMethod method() {
    return candidate.method();
  }

  /** Whether it has a budget, is in a race, or is the reference. */
  public Role role() {
    return candidate.role();
  }

  /**
   * Whether two configs' likelihoods are of one kind. That of counts is a probability, but a filter
   * that takes them to be Gaussian gives a density, and says so among its caveats.
   */
  public boolean hasLikelihoodLike(Config other) {
    return problem.model().symbolic().equations().observations().stream().noneMatch(Law::isCount)
        || (filter().equals(other.filter()) && caveats().equals(other.caveats()))
        || (caveats().isEmpty() && other.caveats().isEmpty());
  }

  private List<String> caveats() {
    return method().caveats(problem.model(), candidate.settings());
  }

  /** Where the method stands in the study file. */
  public Location location() {
    return candidate.location();
  }

  /** Roughly how many bytes one run holds. */
  public double memory() {
    return memory;
  }

  /** Roughly how many more bytes a run holds if it is smoothed. It starts a filter to ask. */
  public double smoothingMemory() {
    return smoothingMemory(problem, candidate);
  }

  private static double smoothingMemory(Problem problem, Candidate candidate) {
    FilterMethod method = candidate.method();
    Settings settings = candidate.settings();
    if (settings.has(Setting.PARTICLES) && settings.number(Setting.PARTICLES, 0) > MOST_TO_START) {
      return method.memory(problem.model(), settings) / 2 * problem.rows();
    }
    try {
      Observation origin = problem.draw(0).series().origin();
      return method
          .start(problem.model(), settings, origin, RandomStream.of(0, "memory", 0))
          .smoother()
          .map(smoother -> smoother.memory(problem.rows()))
          .orElse(0.0);
    } catch (Divergence atTheStart) {
      // The run will fail in the same way, and say why.
      return 0;
    }
  }

  /** Roughly how many nanoseconds one run takes. */
  public double work() {
    return work;
  }

  /**
   * This config with one setting changed, and the id that a study which said so would give it.
   *
   * @throws IllegalArgumentException if the method has no such setting, or refuses the value
   * @throws tandem.input.InputException if the method cannot then run the model
   */
  public Config with(String setting, String value) {
    Candidate changed = candidate.with(setting, value);
    Suitability.requireNoObjections(changed, problem);
    return of(problem, changed);
  }

  /** This config with the particles that a pilot chose, and the id that they give it. */
  public Config withParticles(int count) {
    Candidate settled = candidate.playing(role().afterPilot());
    return new Config(id, problem, settled, memory, work)
        .with(Setting.PARTICLES, String.valueOf(count));
  }

  /** This config, in a race that ends after so many tuning replicates at most. */
  public Config tunedOnAtMost(int replicates) {
    Race race = role().race();
    if (race == null) {
      return this;
    }
    Race shorter =
        new Race(
            race.number(), race.axes(), race.target(), Math.min(replicates, race.replicates()));
    Role role = new Role(role().budget(), role().awaitsPilot(), shorter, role().isReference());
    return of(problem, candidate.playing(role));
  }

  /** This config with a multiple of its budget, if it has one. */
  public Config withBudgetTimes(double factor) {
    double budget =
        BigDecimal.valueOf(role().budget()).multiply(BigDecimal.valueOf(factor)).doubleValue();
    return of(
        problem,
        candidate.playing(
            new Role(budget, role().awaitsPilot(), role().race(), role().isReference())));
  }

  /** This config with other random numbers, and so another id. */
  public Config onNextStream() {
    return of(problem, candidate.onStream(candidate.stream() + 1));
  }

  public Candidate candidate() {
    return candidate;
  }

  @Override
  public String toString() {
    return id + " (" + scenario() + ": " + label() + ")";
  }
}
