package tandem.results.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tandem.score.Metric;
import tandem.score.Metric.Goal;
import tandem.score.Score;
import tandem.score.ScoreKey;
import tandem.score.verdict.Estimate;
import tandem.score.verdict.Paired;
import tandem.score.verdict.Worsening;

/**
 * One measure of one config that is not the same in two jobs. Internal.
 *
 * @param before the mean over the replicates that have a value in both
 * @param mcse the standard error of the paired difference
 * @param pValue for this change alone: that it is for the worse, or for a timing that there is one
 */
public record Change(
    Kind kind,
    String config,
    String measure,
    double before,
    double after,
    double mcse,
    double pValue) {
  /** Beside every metric of the parameters or the states as a group. */
  private static final List<Metric> ALSO_JUDGED =
      List.of(Metric.LOG_LIKELIHOOD, Metric.FORECAST_CRPS, Metric.CPU_SECONDS);

  /** What a measure is of. */
  public enum Kind {
    ACCURACY,
    CALIBRATION,
    FAILURES,
    TIMING
  }

  /** Single states and parameters are left out: each would make every other test blunter. */
  static Optional<Kind> kindOf(ScoreKey key) {
    boolean group = List.of(Score.PARAMETERS, Score.STATES).contains(key.variable());
    return Metric.named(key.metric())
        .filter(metric -> group ? metric.goal() != Goal.NONE : ALSO_JUDGED.contains(metric))
        .map(
            metric ->
                metric == Metric.CPU_SECONDS
                    ? Kind.TIMING
                    : Double.isNaN(metric.goal().ideal) ? Kind.ACCURACY : Kind.CALIBRATION);
  }

  /** Every measure of the pair in which some replicate differs. */
  static List<Change> between(Matching.Pair pair, String config) {
    List<Change> changes = new ArrayList<>();
    for (ScoreKey metric : pair.after().metrics()) {
      double[] before = pair.before().values(metric, pair.replicates());
      double[] after = pair.after().values(metric, pair.replicates());
      int[] both =
          IntStream.range(0, before.length)
              .filter(index -> !Double.isNaN(before[index]) && !Double.isNaN(after[index]))
              .toArray();
      double[] from = Arrays.stream(both).mapToDouble(index -> before[index]).toArray();
      double[] to = Arrays.stream(both).mapToDouble(index -> after[index]).toArray();
      if (!Arrays.equals(from, to)) {
        kindOf(metric)
            .ifPresent(
                kind ->
                    changes.add(
                        of(
                            kind,
                            config,
                            metric.toString(),
                            from,
                            to,
                            pValue(kind, metric.metric(), from, to))));
      }
    }
    ofFailures(pair, config).ifPresent(changes::add);
    return changes;
  }

  private static double pValue(Kind kind, String metric, double[] before, double[] after) {
    if (kind == Kind.TIMING) {
      return Paired.of(metric, after, before).pValue();
    }
    Goal goal = Metric.named(metric).orElseThrow().goal();
    if (kind == Kind.CALIBRATION) {
      return Worsening.ofDistance(metric, before, after, goal.ideal);
    }
    return goal == Goal.HIGHER
        ? Worsening.ofLoss(metric, negated(before), negated(after))
        : Worsening.ofLoss(metric, before, after);
  }

  private static Optional<Change> ofFailures(Matching.Pair pair, String config) {
    int count = pair.replicates();
    double[] before = new double[count];
    double[] after = new double[count];
    int onlyBefore = 0;
    int onlyAfter = 0;
    for (int replicate = 0; replicate < count; replicate++) {
      before[replicate] = pair.before().failed(replicate) ? 1 : 0;
      after[replicate] = pair.after().failed(replicate) ? 1 : 0;
      onlyBefore += before[replicate] > after[replicate] ? 1 : 0;
      onlyAfter += after[replicate] > before[replicate] ? 1 : 0;
    }
    if (onlyBefore + onlyAfter == 0) {
      return Optional.empty();
    }
    // A method that has stopped working must not pass for want of replicates.
    double pValue = onlyAfter == count ? 0 : Worsening.ofFailures(onlyBefore, onlyAfter);
    return Optional.of(of(Kind.FAILURES, config, "share of runs that fail", before, after, pValue));
  }

  private static Change of(
      Kind kind, String config, String measure, double[] before, double[] after, double pValue) {
    double mcse = Paired.of(measure, after, before).mcse();
    return new Change(
        kind, config, measure, Estimate.of(before).mean(), Estimate.of(after).mean(), mcse, pValue);
  }

  private static double[] negated(double[] values) {
    return Arrays.stream(values).map(value -> -value).toArray();
  }
}
