package tandem.results.compare;

import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.Predicate;
import tandem.results.ResultFolder;
import tandem.results.Tables;
import tandem.score.verdict.Significance;
import tandem.study.plan.Config;

/** What differs between an old and a new set of results, and how much of it is chance. Internal. */
public final class Changes {
  private final List<Change> scores = new ArrayList<>();
  private final List<Change> timings = new ArrayList<>();
  private final List<Change> retimed = new ArrayList<>();
  private final List<String> onlyOld = new ArrayList<>();
  private final List<String> onlyNew = new ArrayList<>();
  private int configs;
  private int byLabel;
  private long runs;

  Changes() {}

  /** Compares the studies of the same name, or any two if each side has only one. */
  public static Changes between(
      SortedMap<String, ResultFolder> before, SortedMap<String, ResultFolder> after) {
    Changes changes = new Changes();
    boolean single = before.size() == 1 && after.size() == 1;
    for (Map.Entry<String, ResultFolder> study : after.entrySet()) {
      ResultFolder earlier = before.get(single ? before.firstKey() : study.getKey());
      if (earlier == null) {
        changes.onlyNew.add("the study " + study.getKey());
      } else {
        Map<String, String> old = foundations(earlier);
        Map<String, String> fresh = foundations(study.getValue());
        changes.add(
            single ? "" : study.getKey() + ": ",
            earlier,
            study.getValue(),
            pair -> Objects.equals(old.get(pair.before().id), fresh.get(pair.after().id)));
      }
    }
    before.keySet().stream()
        .filter(name -> !single && !after.containsKey(name))
        .forEach(name -> changes.onlyOld.add("the study " + name));
    return changes;
  }

  /** By config id, its problem and the fingerprint of its filter's code. */
  private static Map<String, String> foundations(ResultFolder results) {
    Map<String, String> code = results.manifest().code();
    return results.plan().configs().stream()
        .collect(toMap(Config::id, config -> config.problem().key() + code.get(config.filter())));
  }

  /**
   * Adds one study, whose configs are named with a prefix.
   *
   * @param unchanged whether a pair's two sides have the same problem and code
   */
  void add(String prefix, Tables before, Tables after, Predicate<Matching.Pair> unchanged) {
    Matching matching = Matching.of(read(before), read(after));
    for (Matching.Pair pair : matching.pairs()) {
      configs++;
      byLabel += pair.before().id.equals(pair.after().id) ? 0 : 1;
      runs += pair.replicates();
      // If nothing else has changed, then only the pilots' timings have made the two differ.
      boolean byTiming =
          pair.after().isBudgeted()
              && pair.before().givenSettings.equals(pair.after().givenSettings)
              && unchanged.test(pair);
      for (Change change : Change.between(pair, prefix + pair.after().name())) {
        (change.kind() == Change.Kind.TIMING ? timings : byTiming ? retimed : scores).add(change);
      }
      // A score that has gone cannot be tested, and must not pass for one that is the same.
      if (pair.after().failures() < pair.after().replicates()) {
        pair.before().metrics().stream()
            .filter(metric -> !pair.after().metrics().contains(metric))
            .forEach(metric -> onlyOld.add(prefix + pair.before().name() + ": " + metric));
      }
    }
    matching.onlyBefore().forEach(config -> onlyOld.add(prefix + config.name()));
    matching.onlyAfter().forEach(config -> onlyNew.add(prefix + config.name()));
  }

  private static List<ConfigRuns> read(Tables tables) {
    return ConfigRuns.read(tables, metric -> Change.kindOf(metric).isPresent());
  }

  /** The changes for the worse in accuracy, calibration or failures that are more than chance. */
  public List<Change> regressions() {
    return significant(scores);
  }

  /** The like changes that come only from budgets that bought other numbers of particles. */
  public List<Change> lossesByTiming() {
    return significant(retimed);
  }

  /** Whether any budget bought other particles, with nothing else changed. */
  public boolean hasRetimedBudgets() {
    return !retimed.isEmpty();
  }

  /** The changes in CPU time that are more than chance, and more than this share either way. */
  public List<Change> timings(double tolerance) {
    return significant(timings).stream()
        .filter(
            change ->
                Math.max(change.after(), change.before())
                    > (1 + tolerance) * Math.min(change.after(), change.before()))
        .toList();
  }

  /** Bonferroni's rule. A measure that is the same in every run cannot mislead, and is no test. */
  private static List<Change> significant(List<Change> tests) {
    return tests.stream().filter(test -> test.pValue() < Significance.RATE / tests.size()).toList();
  }

  /** How many measures of accuracy, calibration or failures differ in some run. */
  public int tests() {
    return scores.size();
  }

  /** How many configs both sides have. */
  public int configs() {
    return configs;
  }

  /** How many of those have two ids. */
  public int byLabel() {
    return byLabel;
  }

  /** How many runs both sides have. */
  public long runs() {
    return runs;
  }

  /** The studies, configs and scores that the new results lack. */
  public List<String> onlyOld() {
    return List.copyOf(onlyOld);
  }

  /** The studies and configs that the old results lack. */
  public List<String> onlyNew() {
    return List.copyOf(onlyNew);
  }
}
