package tandem.numeric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import tandem.numeric.sample.Bins;
import tandem.numeric.sample.DistanceBins;
import tandem.numeric.sample.SortedSample;
import tandem.numeric.vector.Sums;
import tandem.numeric.vector.Sums.About;

/**
 * Weighted particles as a distribution. It is a view that remembers its moments, so make a new one
 * whenever the arrays change. The weights need not sum to 1, and a value of zero weight is ignored
 * even if it is infinite or NaN. Only quantiles and the mode need the values sorted.
 */
public final class WeightedSample implements Marginal {
  /** Up to this size, all pairs cost no more than the bins do. */
  private static final int SMALL = 64;

  /** From this size, the quicker filling of {@link DistanceBins} repays their number. */
  private static final int LARGE = 4096;

  /** Counts with a smaller sd put too much weight on single values for those bins. */
  private static final double FEWEST_ATOMS = 20;

  /** A variance below this times the squared mean may be only the mean's rounding error. */
  private static final double ROUNDING = 1e-20;

  private final double[] values;
  private final int offset;
  private final double[] weights;
  private final int weightOffset;
  private final int count;
  private final double total;
  private boolean hasMoments;
  private double mean;
  private double variance;

  /** The point that was last asked about. Scoring asks three things of it. */
  private About about = new About(Double.NaN, 0, 0, 0);

  /** One particle for each weight. */
  public WeightedSample(double[] values, double[] weights) {
    this(values, 0, weights, 0, weights.length);
  }

  /** The particles in a slice of each array. */
  public WeightedSample(
      double[] values, int offset, double[] weights, int weightOffset, int count) {
    this.values = values;
    this.offset = offset;
    this.weights = weights;
    this.weightOffset = weightOffset;
    this.count = count;
    double[] sums = Sums.weightAndMoment(values, offset, weights, weightOffset, count, 0);
    total = sums[0];
    mean = sums[1] / total;
  }

  @Override
  public double mean() {
    // A forecast needs no variance, and one value can show that the mean needs no second round.
    double gap = count == 0 ? 0 : values[offset] - mean;
    if (!(gap != 0 && weights[weightOffset] * gap * gap > 2 * ROUNDING * total * mean * mean)) {
      findMoments();
    }
    return mean;
  }

  /** Σ wᵢ (xᵢ − mean)², with no correction for the sample's size. */
  public double variance() {
    findMoments();
    return variance;
  }

  @Override
  public double sd() {
    return Math.sqrt(variance());
  }

  @Override
  public double cdf(double x) {
    return about(x).atMost() / total;
  }

  @Override
  public double cdfBelow(double x) {
    return about(x).below() / total;
  }

  @Override
  public double quantile(double probability) {
    return sorted().quantile(probability);
  }

  /** The half-sample mode, which needs no bandwidth and ignores outliers. */
  @Override
  public double mode() {
    return sorted().halfSampleMode();
  }

  /** Exact for small samples, and otherwise within 0.2%. */
  @Override
  public double crps(double truth) {
    double distance = about(truth).distance() / total;
    if (!Double.isFinite(distance)) {
      return distance;
    }
    if (count <= SMALL) {
      return Math.max(0, distance - halfDifferenceOfPairs());
    }
    if (count >= LARGE && !looksLikeSmallCounts()) {
      double quick =
          new DistanceBins(values, truth, distance)
              .crps(offset, weights, weightOffset, count, total);
      if (!Double.isNaN(quick)) {
        return quick;
      }
    }
    if (variance() == 0) {
      return distance;
    }
    double binned =
        new Bins(values, mean, sd()).crps(offset, weights, weightOffset, count, total, distance);
    return Double.isNaN(binned) ? sorted().crps(truth) : binned;
  }

  /** The same weights on a function of the values. */
  public WeightedSample map(DoubleUnaryOperator function) {
    double[] mapped = new double[count];
    Arrays.setAll(mapped, i -> function.applyAsDouble(values[offset + i]));
    return new WeightedSample(mapped, 0, weights, weightOffset, count);
  }

  /** The sum of the weights. */
  public double total() {
    return total;
  }

  private About about(double x) {
    if (x != about.point()) {
      about = Sums.about(values, offset, weights, weightOffset, count, x);
    }
    return about;
  }

  private boolean looksLikeSmallCounts() {
    double last = values[offset + count - 1];
    return values[offset] == Math.rint(values[offset])
        && last == Math.rint(last)
        && sd() < FEWEST_ATOMS;
  }

  private void findMoments() {
    if (hasMoments) {
      return;
    }
    findVariance();
    if (variance < ROUNDING * mean * mean) {
      mean += Sums.deviation(values, offset, weights, weightOffset, count, mean) / total;
      findVariance();
    }
    hasMoments = true;
  }

  private void findVariance() {
    variance =
        Sums.product(values, values, offset, weights, weightOffset, count, mean, mean) / total;
  }

  /** ½ E|X − X′|. */
  private double halfDifferenceOfPairs() {
    double sum = 0;
    for (int i = 1; i < count; i++) {
      double weight = weights[weightOffset + i];
      if (weight > 0) {
        sum +=
            weight
                / total
                * Sums.about(values, offset, weights, weightOffset, i, values[offset + i])
                    .distance();
      }
    }
    return sum / total;
  }

  private SortedSample sorted() {
    return SortedSample.of(this, values, offset, weights, weightOffset, count);
  }
}
