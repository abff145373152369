package tandem.results.ranking;

import static tandem.score.Metric.COVERAGE_95;
import static tandem.score.Metric.FINAL_COVERAGE_95;
import static tandem.score.Metric.FINAL_MEAN;
import static tandem.score.Metric.FINAL_SD;
import static tandem.score.Metric.FINAL_SQUARED_ERROR;
import static tandem.score.Metric.MSE;
import static tandem.score.Metric.SPREAD;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tandem.model.Model;
import tandem.results.Rows;
import tandem.score.ForecastBlocks;
import tandem.score.Metric;
import tandem.score.Score;
import tandem.score.ScoreKey;
import tandem.study.plan.Config;
import tandem.study.plan.Problem;
import tandem.study.run.PriorAlone;

/**
 * Configs that met the same data, with their scores in each replicate: a scenario, or one race in
 * it. It needs no Spark. Internal.
 */
public final class Contest {
  /** The filters whose posteriors become exact as their particles grow, on any model. */
  private static final Set<String> EXACT = Set.of("smc2", "pmmh");

  /**
   * Who meets, and by what they are judged.
   *
   * @param configs the ids, in the study's order
   * @param named the score to rank by, or null for the soundest loss
   * @param finalOnly whether some method of the scenario has a posterior only after the last row
   * @param isRace whether a reference among the configs is only the yardstick
   */
  @SuppressWarnings("serial") // The list is one of the JDK's own, all of which are serializable.
  public record Rules(
      List<String> configs, @Nullable ScoreKey named, boolean finalOnly, boolean isRace)
      implements Serializable {
    /** Those of a scenario's own ranking. */
    public static Rules of(List<Config> scenario) {
      return new Rules(
          scenario.stream().map(Config::id).toList(),
          null,
          scenario.stream().anyMatch(config -> !config.method().isSequential()),
          /* isRace= */ false);
    }
  }

  final Rules rules;
  final Problem problem;
  final Model model;
  final int replicates;

  /** In the order of their entry. */
  final Map<Config, Entrant> entrants = new LinkedHashMap<>();

  private final int first;
  private final List<ScoreKey> keys;

  /** A contest over so many replicates from the first, which has no entrants yet. */
  public Contest(Rules rules, Problem problem, int first, int replicates) {
    this.rules = rules;
    this.problem = problem;
    this.first = first;
    this.replicates = replicates;
    model = problem.model();
    keys = keys(problem, rules.named());
  }

  /** The scores that a contest on this problem may use. */
  public static List<ScoreKey> keys(Problem problem, @Nullable ScoreKey named) {
    Model model = problem.model();
    List<ScoreKey> keys = new ArrayList<>(List.of(Metric.CPU_SECONDS.key(Score.RUN)));
    for (String variable : judged(model)) {
      for (Metric metric : List.of(SPREAD, FINAL_MEAN, FINAL_SD)) {
        keys.add(metric.key(variable));
      }
      keys.add(effectiveDraws(variable));
      if (problem.isSimulated()) {
        List.of(MSE, FINAL_SQUARED_ERROR).forEach(one -> keys.add(one.key(variable)));
      }
    }
    if (problem.isSimulated()) {
      keys.add(COVERAGE_95.key(Score.PARAMETERS));
      keys.add(COVERAGE_95.key(Score.STATES));
      keys.add(FINAL_COVERAGE_95.key(Score.PARAMETERS));
      keys.add(Metric.RMS.key(Score.STATES));
      keys.add(Metric.SCALED_MSE.key(Score.PARAMETERS));
      keys.add(Metric.FINAL_SCALED_SQUARED_ERROR.key(Score.PARAMETERS));
    } else {
      keys.add(Metric.LOG_LIKELIHOOD.key(Score.RUN));
      model.observed().forEach(variable -> keys.addAll(ForecastBlocks.keys(variable)));
    }
    if (named != null) {
      keys.add(named);
    }
    return keys;
  }

  /** Whether the soundest loss would go by this reference, so that a race needs its runs too. */
  public static boolean uses(Config reference) {
    Problem problem = reference.problem();
    return !problem.isSimulated()
        || (EXACT.contains(reference.filter())
            && problem.drawsTruthFromPrior()
            && !problem.model().parameters().isEmpty());
  }

  /** Adds a config, whose runs are then to be {@linkplain Entrant#put put} in what this gives. */
  public Entrant enter(Config config) {
    return entrants.computeIfAbsent(config, unused -> new Entrant(keys, replicates));
  }

  /** The rows of the {@code ranking} table, best first. */
  public List<Rows.Ranking> rank() {
    return new Judge(this, priorAlone()).rows();
  }

  /** The diagnostic in which a reference says how many independent draws its mean is worth. */
  static ScoreKey effectiveDraws(String variable) {
    return new ScoreKey(variable, "chain_ess");
  }

  /** Whether a parameter's truth is set by the study, and not drawn from its prior. */
  boolean hasFixedTruth(String variable) {
    return model.parameters().contains(variable) && problem.setsTruthOf(variable);
  }

  boolean hasOneKindOfLikelihood() {
    return entrants.keySet().stream()
        .allMatch(entrants.keySet().iterator().next()::hasLikelihoodLike);
  }

  Optional<Config> reference() {
    return entrants.keySet().stream().filter(config -> config.role().isReference()).findFirst();
  }

  /** The variables that a ranking is about: the parameters, or the states if there are none. */
  List<String> judged() {
    return judged(model);
  }

  String group() {
    return model.parameters().isEmpty() ? Score.STATES : Score.PARAMETERS;
  }

  /** The metric of one variable's squared error. */
  Metric error() {
    return rules.finalOnly() ? FINAL_SQUARED_ERROR : MSE;
  }

  /** The metric of its posterior's sd at the same times. */
  Metric sd() {
    return rules.finalOnly() ? FINAL_SD : SPREAD;
  }

  /** What is known with no data, on the first few of the entrants' replicates. */
  private Entrant priorAlone() {
    Entrant prior = new Entrant(keys, replicates);
    IntStream.range(0, Math.min(replicates, PriorAlone.replicates(problem)))
        // Where every run failed or timed out, the simulation itself may never end.
        .filter(place -> entrants.values().stream().anyMatch(entrant -> entrant.finished(place)))
        .forEach(
            place ->
                prior.put(
                    place,
                    Entrant.cells(keys, PriorAlone.scores(problem, first + place), List.of())));
    return prior;
  }

  private static List<String> judged(Model model) {
    return model.parameters().isEmpty() ? model.declaredStates() : model.parameters();
  }
}
