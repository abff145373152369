package tandem.results.ranking;

import static tandem.results.ranking.Loss.each;
import static tandem.results.ranking.Loss.mean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import tandem.model.Prior;
import tandem.numeric.ScalarMath;
import tandem.results.Headline;
import tandem.score.Metric;

/**
 * The parameters' squared errors against the truth, each in units of what the data allow: the least
 * that any entrant reached and claimed. Errors below a method's own variance are luck, and errors
 * above it are overconfidence, so an entrant's bid for the unit is the larger of the two.
 */
final class RelativeError {
  /** A prior spans orders of magnitude if its sd is this many times its mean's room. */
  private static final double VAGUE = 2;

  private final Contest contest;
  private final Learning learning;

  private RelativeError(Contest contest, Learning learning) {
    this.contest = contest;
    this.learning = learning;
  }

  static Loss of(Contest contest, Learning learning) {
    RelativeError errors = new RelativeError(contest, learning);
    List<Function<Entrant, double[]>> terms = new ArrayList<>();
    for (String parameter : contest.model.parameters()) {
      terms.add(errors.term(parameter, contest.model.prior(terms.size())));
    }
    return new Loss(
        contest.rules.finalOnly() ? Headline.FINAL_RELATIVE_ERROR : Headline.RELATIVE_ERROR,
        entrant ->
            Loss.meanAcross(
                terms.stream().map(term -> term.apply(entrant)).toList(), contest.replicates));
  }

  /** One parameter's part. It is NaN throughout if the parameter has no truth, or no unit. */
  private Function<Entrant, double[]> term(String parameter, Prior prior) {
    boolean fixed = contest.hasFixedTruth(parameter);
    double[] hardness =
        !fixed && isVague(prior) ? hardness(parameter) : each(contest.replicates, place -> 1);
    double unit =
        contest.entrants.values().stream()
            .mapToDouble(
                entrant ->
                    Math.max(
                        mean(over(errors(entrant, parameter), hardness, 1)),
                        mean(over(variances(entrant, parameter), hardness, 1))))
            .filter(bid -> bid > 0 && Double.isFinite(bid))
            .min()
            .orElse(Double.NaN);
    boolean learnable = fixed && learning.isLearnable(parameter);
    return entrant -> {
      double[] errors = errors(entrant, parameter);
      // A fixed truth may lie at the prior's mean, where ignoring the data costs nothing.
      if (learnable && learning.staysAtPrior(entrant, parameter)) {
        double[] variances = variances(entrant, parameter);
        return each(errors.length, at -> Math.max(errors[at], variances[at]) / unit);
      }
      return over(errors, hardness, unit);
    };
  }

  /**
   * How large errors are in each replicate, or the one with the largest truth would decide alone:
   * the geometric mean, over the entrants, of squared error plus variance.
   */
  private double[] hardness(String parameter) {
    List<double[]> logs = new ArrayList<>();
    for (Entrant entrant : contest.entrants.values()) {
      double[] errors = errors(entrant, parameter);
      double[] variances = variances(entrant, parameter);
      logs.add(
          Arrays.stream(each(errors.length, at -> ScalarMath.log(errors[at] + variances[at])))
              .map(log -> Double.isFinite(log) ? log : Double.NaN)
              .toArray());
    }
    return Arrays.stream(Loss.meanAcross(logs, contest.replicates)).map(ScalarMath::exp).toArray();
  }

  private static boolean isVague(Prior prior) {
    double room = Math.min(prior.mean() - prior.lower(), prior.upper() - prior.mean());
    return !Double.isFinite(prior.sd()) || prior.sd() > VAGUE * room;
  }

  private double[] errors(Entrant entrant, String parameter) {
    return entrant.values(parameter, contest.error());
  }

  private double[] variances(Entrant entrant, String parameter) {
    Metric sd = contest.sd();
    return Arrays.stream(entrant.values(parameter, sd)).map(value -> value * value).toArray();
  }

  private static double[] over(double[] values, double[] hardness, double unit) {
    return each(values.length, place -> values[place] / hardness[place] / unit);
  }
}
