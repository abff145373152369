package tandem.numeric.vector;

import java.util.Arrays;
import tandem.numeric.vector.VectorSums.Terms;

/**
 * Reductions over slices of arrays, with the same bits on every vector width. Internal.
 *
 * <p>Term i goes to partial sum i mod 8. The vector code takes the whole groups of eight, and the
 * loop here takes what is left, which is everything when there is no vector module. In the weighted
 * sums a term of zero weight counts as zero, even if its value is infinite or NaN.
 */
public final class Sums {
  static final int PARTIALS = 8;

  private static final boolean VECTORISED = Simd.isAvailable();

  // Without the module, even a reference to one of its loops cannot be linked.
  private static final VectorLoop<Terms, double[]> NONE = (terms, offset, out, at, count) -> 0;
  private static final VectorLoop<Terms, double[]> DOT = VECTORISED ? VectorSums::dot : NONE;
  private static final VectorLoop<Terms, double[]> MOMENT =
      VECTORISED ? VectorSums::weightAndMoment : NONE;
  private static final VectorLoop<Terms, double[]> PRODUCT =
      VECTORISED ? VectorSums::product : NONE;
  private static final VectorLoop<Terms, double[]> ABOUT = VECTORISED ? VectorSums::about : NONE;

  private Sums() {}

  /** Σ xᵢ. */
  public static double sum(double[] x, int offset, int count) {
    double[] partial = new double[PARTIALS];
    int done = 0;
    if (isVectorised(count)) {
      done = Isolated.run(VectorSums::sum, x, offset, partial, 0, count);
    }
    for (int i = done; i < count; i++) {
      partial[i % PARTIALS] += x[offset + i];
    }
    return total(partial, 0);
  }

  /** The largest value: NaN if any is NaN, and −∞ if there are none. */
  public static double max(double[] x, int offset, int count) {
    double[] leading = {Double.NEGATIVE_INFINITY};
    int done = 0;
    if (isVectorised(count)) {
      done = Isolated.run(VectorSums::max, x, offset, leading, 0, count);
    }
    double largest = leading[0];
    for (int i = done; i < count; i++) {
      largest = Math.max(largest, x[offset + i]);
    }
    return largest;
  }

  /** Σ xᵢ yᵢ. */
  public static double dot(double[] x, int xOffset, double[] y, int yOffset, int count) {
    double[] partial = new double[PARTIALS];
    int done = lead(DOT, new Terms(x, 0, y, yOffset), xOffset, partial, count);
    for (int i = done; i < count; i++) {
      partial[i % PARTIALS] += x[xOffset + i] * y[yOffset + i];
    }
    return total(partial, 0);
  }

  /** Σ wᵢ (xᵢ − centre). */
  public static double deviation(
      double[] x, int offset, double[] w, int weightOffset, int count, double centre) {
    return weightAndMoment(x, offset, w, weightOffset, count, centre)[1];
  }

  /** Σ wᵢ and {@link #deviation}, in one pass. */
  public static double[] weightAndMoment(
      double[] x, int offset, double[] w, int weightOffset, int count, double centre) {
    double[] partial = new double[2 * PARTIALS];
    int done = lead(MOMENT, new Terms(x, centre, w, weightOffset), offset, partial, count);
    for (int i = done; i < count; i++) {
      double weight = w[weightOffset + i];
      partial[i % PARTIALS] += weight;
      partial[PARTIALS + i % PARTIALS] += weight == 0 ? 0 : weight * (x[offset + i] - centre);
    }
    return new double[] {total(partial, 0), total(partial, PARTIALS)};
  }

  /** Σ wᵢ (xᵢ − xCentre)(yᵢ − yCentre), where x and y share their offset. */
  public static double product(
      double[] x,
      double[] y,
      int offset,
      double[] w,
      int weightOffset,
      int count,
      double xCentre,
      double yCentre) {
    double[] partial = new double[PARTIALS];
    Terms terms = new Terms(x, xCentre, y, yCentre, w, weightOffset);
    for (int i = lead(PRODUCT, terms, offset, partial, count); i < count; i++) {
      double weight = w[weightOffset + i];
      partial[i % PARTIALS] +=
          weight == 0 ? 0 : weight * (x[offset + i] - xCentre) * (y[offset + i] - yCentre);
    }
    return total(partial, 0);
  }

  /**
   * Where a point stands among weighted values.
   *
   * @param below Σ wᵢ over those i with xᵢ &lt; point
   * @param atMost the same with xᵢ ≤ point
   * @param distance Σ wᵢ |xᵢ − point|
   */
  public record About(double point, double below, double atMost, double distance) {}

  public static About about(
      double[] x, int offset, double[] w, int weightOffset, int count, double point) {
    double[] partial = new double[3 * PARTIALS];
    int done = lead(ABOUT, new Terms(x, point, w, weightOffset), offset, partial, count);
    for (int i = done; i < count; i++) {
      double weight = w[weightOffset + i];
      double value = x[offset + i];
      partial[i % PARTIALS] += value < point ? weight : 0;
      partial[PARTIALS + i % PARTIALS] += value <= point ? weight : 0;
      partial[2 * PARTIALS + i % PARTIALS] += weight == 0 ? 0 : weight * Math.abs(value - point);
    }
    return new About(
        point, total(partial, 0), total(partial, PARTIALS), total(partial, 2 * PARTIALS));
  }

  /**
   * Runs a vector loop, and gives the number of terms that it took. It does not look for zero
   * weights, so after a NaN in the last of its sums it has taken none.
   */
  private static int lead(
      VectorLoop<Terms, double[]> loop, Terms terms, int offset, double[] partial, int count) {
    if (!isVectorised(count)) {
      return 0;
    }
    int done = Isolated.run(loop, terms, offset, partial, 0, count);
    if (Double.isNaN(total(partial, partial.length - PARTIALS))) {
      Arrays.fill(partial, 0);
      return 0;
    }
    return done;
  }

  /** A shorter slice does not repay the call. */
  private static boolean isVectorised(int count) {
    return VECTORISED && count >= 2 * PARTIALS;
  }

  private static double total(double[] partial, int at) {
    return ((partial[at] + partial[at + 1]) + (partial[at + 2] + partial[at + 3]))
        + ((partial[at + 4] + partial[at + 5]) + (partial[at + 6] + partial[at + 7]));
  }
}
