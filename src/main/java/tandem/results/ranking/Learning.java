package tandem.results.ranking;

import static tandem.results.ranking.Loss.each;
import static tandem.results.ranking.Loss.mean;

import tandem.score.Metric;
import tandem.score.verdict.Estimate;

/** Whether an entrant's posterior has left the prior. It needs no truth, so luck cannot sway it. */
final class Learning {
  /** A posterior is still the prior if its sd is above this share of the prior's, */
  private static final double WIDE = 0.9;

  /** and its mean has moved by less than this share of the prior's variance, which is 1 − WIDE². */
  private static final double UNMOVED = 0.19;

  /** Below this share of the prior's sd, a variable has clearly been learned. */
  private static final double NARROW = 0.7;

  /** A change below this share of the posterior's sd is none. */
  private static final double FROZEN = 1e-3;

  /** A posterior below this share of the prior's sd may be fixed because it has collapsed. */
  private static final double COLLAPSED = 0.2;

  /** An sd that ends above this share of its mean over time has not been shrinking. */
  private static final double STEADY = 0.95;

  /** A mean over the replicates may be off by this many standard errors. */
  private static final double CHANCE = 3;

  private final Contest contest;
  private final Entrant prior;

  Learning(Contest contest, Entrant prior) {
    this.contest = contest;
    this.prior = prior;
  }

  /** Whether it stays at the prior in every variable that the ranking is about. */
  boolean isUninformed(Entrant entrant) {
    return !contest.judged().isEmpty()
        && contest.judged().stream().allMatch(variable -> staysAtPrior(entrant, variable));
  }

  boolean staysAtPrior(Entrant entrant, String variable) {
    return isNearPrior(entrant, variable)
        || isFrozen(entrant, variable)
        || isSampleOfPrior(entrant, variable);
  }

  /**
   * Whether a parameter's mean is the same for all data, or on one series its sd the same at all
   * times. A filter's own form of the prior, such as a Gaussian on a log scale, has other moments.
   */
  private boolean isFrozen(Entrant entrant, String variable) {
    Estimate means = Estimate.of(entrant.values(variable, Metric.FINAL_MEAN));
    double sd = mean(entrant.values(variable, Metric.FINAL_SD));
    boolean sameInReplicates = !(means.mcse() * Math.sqrt(means.count()) > FROZEN * sd);
    boolean sameInTime = Math.abs(mean(entrant.values(variable, Metric.SPREAD)) - sd) < FROZEN * sd;
    boolean dataVary = contest.problem.isSimulated() && means.count() > 2;
    return contest.model.parameters().contains(variable)
        && width(entrant, variable, Metric.FINAL_SD) > COLLAPSED
        && sameInReplicates
        && (dataVary || (contest.problem.rows() > 1 && sameInTime));
  }

  private boolean isNearPrior(Entrant entrant, String variable) {
    // A state may be back at its prior after a last few blank rows. A batch method has no spread.
    return mean(squaredShifts(entrant, variable)) < UNMOVED
        && width(entrant, variable, Metric.FINAL_SD) > WIDE
        && !(width(entrant, variable, Metric.SPREAD) <= WIDE);
  }

  /**
   * Whether a parameter's sd stays as it began, and only chance parts its moments from the prior's.
   * A small ensemble begins with moments that are well off, and differently so in each replicate.
   */
  private boolean isSampleOfPrior(Entrant entrant, String variable) {
    double[] sds = entrant.values(variable, Metric.FINAL_SD);
    double[] widths = over(sds, prior.values(variable, Metric.FINAL_SD));
    Estimate variance = Estimate.of(each(widths.length, at -> widths[at] * widths[at]));
    Estimate shift = Estimate.of(squaredShifts(entrant, variable));
    return contest.model.parameters().contains(variable)
        && mean(over(sds, entrant.values(variable, Metric.SPREAD))) > STEADY
        && variance.mean() > NARROW * NARROW
        && variance.mean() + CHANCE * variance.mcse() > WIDE * WIDE
        && shift.mean() - CHANCE * shift.mcse() < UNMOVED
        && shift.mean() < 1 - NARROW * NARROW;
  }

  /** How far the last mean is from the prior's in each replicate, in the prior's variances. */
  private double[] squaredShifts(Entrant entrant, String variable) {
    double[] means = entrant.values(variable, Metric.FINAL_MEAN);
    double[] priorMeans = prior.values(variable, Metric.FINAL_MEAN);
    double[] priorSds = prior.values(variable, Metric.FINAL_SD);
    double[] shifts = each(means.length, at -> (means[at] - priorMeans[at]) / priorSds[at]);
    return each(shifts.length, at -> shifts[at] * shifts[at]);
  }

  /** Whether the data tell of a variable: by the reference if there is one, else by any entrant. */
  boolean isLearnable(String variable) {
    return contest.entrants.entrySet().stream()
        .filter(one -> contest.reference().isEmpty() || one.getKey().role().isReference())
        .filter(one -> !isFrozen(one.getValue(), variable))
        .anyMatch(one -> width(one.getValue(), variable, Metric.FINAL_SD) < NARROW);
  }

  private double width(Entrant entrant, String variable, Metric sd) {
    return mean(over(entrant.values(variable, sd), prior.values(variable, sd)));
  }

  private static double[] over(double[] values, double[] units) {
    return each(values.length, at -> values[at] / units[at]);
  }
}
