package tandem.results.ranking;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import tandem.results.Headline;
import tandem.score.ScoreKey;
import tandem.score.verdict.Estimate;

/**
 * What a contest is ranked by.
 *
 * @param values an entrant's value in each replicate, NaN where it has none
 * @param blocks its mean loss in each block of rows, if the rows count as a source of variation
 */
record Loss(
    Headline headline,
    Function<Entrant, double[]> values,
    @Nullable Function<Entrant, double[]> blocks) {
  Loss(Headline headline, Function<Entrant, double[]> values) {
    this(headline, values, null);
  }

  /** A score that runs have, as it is. */
  static Loss of(ScoreKey key) {
    return new Loss(Headline.named(key.variable(), key.metric()), entrant -> entrant.values(key));
  }

  boolean isHeldBy(Entrant entrant) {
    return Arrays.stream(values.apply(entrant)).anyMatch(value -> !Double.isNaN(value));
  }

  /** The mean of the values that are not NaN. */
  static double mean(double[] values) {
    return Estimate.of(values).mean();
  }

  static double[] each(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return values;
  }

  /** At each of so many places, the mean over the lists that are not NaN there. */
  static double[] meanAcross(List<double[]> lists, int count) {
    return each(
        count,
        place -> {
          double sum = 0;
          int present = 0;
          for (double[] list : lists) {
            if (!Double.isNaN(list[place])) {
              sum += list[place];
              present++;
            }
          }
          return sum / present;
        });
  }
}
