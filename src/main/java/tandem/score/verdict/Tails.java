package tandem.score.verdict;

import java.util.Arrays;
import org.apache.commons.math3.special.Beta;
import tandem.numeric.ScalarMath;

/** Tail probabilities, and upper bounds on them. Each is for one side. */
final class Tails {
  private static final int MOST_STEPS = 30;

  /** A step that lowers the logarithm of a bound by less than this is the last. */
  private static final double NEGLIGIBLE = 1e-3;

  private static final double LOG_2 = ScalarMath.log(2);

  private Tails() {}

  /** The chance that Student's t exceeds |t|. */
  static double student(double t, int degrees) {
    return Beta.regularizedBeta(degrees / (degrees + t * t), degrees / 2.0, 0.5) / 2;
  }

  /** The chance of at most this many heads from a fair coin. */
  static double coin(int heads, int tosses) {
    return heads >= tosses ? 1 : Beta.regularizedBeta(0.5, tosses - heads, heads + 1.0);
  }

  /**
   * Hoeffding's bound on the chance that the mean of independent values in [0, 1] is this far below
   * its expectation: exp(−n KL(mean ‖ expected)).
   */
  static double boundedMean(double mean, int count, double expected) {
    double divergence = term(mean, expected) + term(1 - mean, 1 - expected);
    return ScalarMath.exp(-count * divergence);
  }

  private static double term(double share, double expected) {
    return share <= 0 ? 0 : share * ScalarMath.log(share / expected);
  }

  /**
   * Chernoff's bound on the chance that random signs take the sum of these finite values as far
   * from 0 as it is: the least over λ of exp(−λ |Σ d|) Π cosh(λ d). It is exact when the signs all
   * agree, and holds at any λ, so the search may stop early.
   */
  static double randomSigns(double[] values) {
    double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
    double[] sizes = new double[values.length];
    int count = 0;
    double positive = 0;
    double negative = 0;
    for (double value : values) {
      if (value != 0) {
        double size = Math.abs(value) / largest;
        sizes[count++] = size;
        positive += value > 0 ? size : 0;
        negative += value < 0 ? size : 0;
      }
    }
    double against = Math.min(positive, negative);
    return ScalarMath.exp(
        against == 0 ? -count * LOG_2 : leastLogBound(Arrays.copyOf(sizes, count), against));
  }

  /**
   * Newton's method on 2λ·against + Σ log((1 + exp(−2λ·size)) / 2), which is the bound's logarithm
   * with nothing to cancel. Its slope is concave, so the steps from 0 never overshoot.
   */
  private static double leastLogBound(double[] sizes, double against) {
    double least = 0;
    double lambda = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      double logBound = 2 * lambda * against;
      double slope = 2 * against;
      double curvature = 0;
      for (double size : sizes) {
        double odds = ScalarMath.exp(-2 * lambda * size);
        double flipped = odds / (1 + odds);
        logBound += ScalarMath.log1p(odds) - LOG_2;
        slope -= 2 * size * flipped;
        curvature += 4 * size * size * flipped * (1 - flipped);
      }
      if (step > 0 && !(logBound < least - NEGLIGIBLE)) {
        return logBound < least ? logBound : least;
      }
      least = Math.min(least, logBound);
      lambda -= slope / curvature;
    }
    return least;
  }
}
