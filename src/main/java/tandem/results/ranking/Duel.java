package tandem.results.ranking;

import java.util.function.Function;
import tandem.results.Headline;
import tandem.results.Verdicts;
import tandem.results.Verdicts.Standing;
import tandem.score.verdict.Paired;
import tandem.score.verdict.Ratio;
import tandem.score.verdict.Significance;

/** One entrant against another, on the replicates of a contest. */
final class Duel {
  final Paired paired;
  final Ratio ratio;

  /** The share of replicates that the first won. To finish where the other fails is to win. */
  final double wins;

  private final Headline headline;

  /** The replicates that only the first finished, and only the second. */
  private final int alone;

  private final int otherAlone;

  Duel(Loss loss, Entrant entrant, double[] values, Entrant other, double[] others) {
    headline = loss.headline();
    paired = Paired.of(headline.metric(), values, others);
    // Where the reference fails, none has a loss, but the failure is still the reference's alone.
    alone = Math.max(paired.onlyFirst(), other.failed() - entrant.failed());
    otherAlone = Math.max(paired.onlySecond(), entrant.failed() - other.failed());
    Function<Entrant, double[]> blocks = loss.blocks();
    // Where more is better, as with a log-likelihood, a ratio means nothing.
    Ratio overReplicates = Ratio.of(headline.lowerIsBetter() ? values : new double[0], others);
    ratio =
        blocks == null
            ? overReplicates
            : overReplicates.over(blocks.apply(entrant), blocks.apply(other));
    int won = paired.onlyFirst();
    for (int place = 0; place < values.length; place++) {
      won += headline.loss(Paired.difference(values[place], others[place])) < 0 ? 1 : 0;
    }
    wins = won / (double) (paired.pairs() + paired.onlyFirst() + paired.onlySecond());
  }

  /** The two-sided p-value that neither's mean loss is more than this multiple of the other's. */
  double pValue(double margin) {
    return headline.lowerIsBetter()
        ? Math.min(ratio.pAbove(margin), ratio.pBelow(1 / margin))
        : paired.pValue();
  }

  /** The p-value that the two are alike, in their losses and in their failures. */
  double pAlike() {
    return Significance.withFailures(pValue(1), otherAlone, alone);
  }

  private boolean isAhead() {
    return headline.loss(paired.difference()) < 0;
  }

  /** How the first stands to the second, which is the best. */
  Standing standing(double margin, double level) {
    Standing standing =
        Standing.of(pValue(margin), isAhead(), paired.pairs(), alone, otherAlone, level);
    return standing == Standing.UNDECIDED
            && otherAlone <= alone
            && ratio.pBelow(Verdicts.EQUIVALENT) < Significance.RATE
        ? Standing.AS_GOOD
        : standing;
  }

  /** About how many replicates would show it worse, or as good. It is 0 if no number would. */
  int replicatesToDecide(double margin, double level) {
    double worse =
        ratio.value() > margin ? ratio.replicatesToTell(margin, level) : Double.POSITIVE_INFINITY;
    double asGood =
        ratio.value() < Verdicts.EQUIVALENT
            ? ratio.replicatesToTell(Verdicts.EQUIVALENT, Significance.RATE)
            : Double.POSITIVE_INFINITY;
    double needed = Math.min(worse, asGood);
    int unit = 1;
    while (needed < 1e9 && needed >= 100.0 * unit) {
      unit *= 10;
    }
    return needed < 1e9 ? unit * (int) Math.ceil(needed / unit) : 0;
  }
}
