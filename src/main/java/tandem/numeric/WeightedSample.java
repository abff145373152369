package tandem.numeric;

import java.util.Arrays;

/**
 * Weighted particles as a distribution. It is a view that remembers its moments, so make a new one
 * whenever the arrays change. The weights need not sum to 1, and a value of zero weight is ignored
 * even if it is infinite or NaN. Only quantiles and the mode need the values sorted.
 */
public final class WeightedSample implements Marginal {
  /** Up to this size, all pairs cost no more than the bins do. */
  private static final int SMALL = 64;

  /** The number of bins on each side of the one that holds the mean. */
  private static final int EDGE = 128;

  private static final int BINS = 2 * EDGE + 1;

  /** Adding this rounds a position, and leaves its bin in the sum's low bits. A cast is slower. */
  private static final double ROUNDER = 0x1p52 + EDGE;

  /** The bins cover the mean ± this many sd, and the two at the ends take whatever lies beyond. */
  private static final double REACH = 5;

  /** The largest relative error that binning may leave in a CRPS. */
  private static final double TOLERANCE = 0.002;

  /** Each bin's weight, first moment and second moment, side by side. */
  private static final ThreadLocal<double[]> MOMENTS =
      ThreadLocal.withInitial(() -> new double[3 * BINS]);

  private final double[] values;
  private final int offset;
  private final double[] weights;
  private final int weightOffset;
  private final int count;
  private final double total;
  private boolean hasMoments;
  private double mean;
  private double variance;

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
    total = Sums.sum(weights, weightOffset, count);
  }

  @Override
  public double mean() {
    findMoments();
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
    return Sums.weightAtMost(values, offset, weights, weightOffset, count, x) / total;
  }

  @Override
  public double cdfBelow(double x) {
    return cdf(Math.nextDown(x));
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
    double distance = Sums.distance(values, offset, weights, weightOffset, count, truth) / total;
    if (!Double.isFinite(distance)) {
      return distance;
    }
    if (count <= SMALL) {
      return Math.max(0, distance - halfDifferenceOfPairs());
    }
    if (variance() == 0) {
      return distance;
    }
    double binned = binnedCrps(distance);
    return Double.isNaN(binned) ? sorted().crps(truth) : binned;
  }

  private void findMoments() {
    if (hasMoments) {
      return;
    }
    moveMean();
    // A spread this small may be only the mean's rounding error, which a second round removes.
    if (variance < 1e-20 * mean * mean) {
      moveMean();
    }
    hasMoments = true;
  }

  private void moveMean() {
    mean += Sums.deviation(values, offset, weights, weightOffset, count, mean) / total;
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
                * Sums.distance(values, offset, weights, weightOffset, i, values[offset + i]);
      }
    }
    return sum / total;
  }

  /**
   * The CRPS given E|X − truth|, or NaN if the bins cannot vouch for it.
   *
   * <p>Pairs from different bins are summed exactly from the bins' first moments. Within a bin, ½
   * E|X − X′| lies between 0 and sd / √3, and reaches that for evenly spread values. So the term is
   * taken at its upper end, and its size bounds the error.
   */
  private double binnedCrps(double distance) {
    double width = 2 * REACH * sd() / BINS;
    double[] moments = MOMENTS.get();
    fillBins(moments, 1 / width);
    double share = 1 / total;
    double weightBelow = 0;
    double momentBelow = 0;
    double between = 0;
    double within = 0;
    for (int bin = 0; bin < BINS; bin++) {
      double weight = share * moments[3 * bin];
      double first = share * moments[3 * bin + 1];
      double second = share * moments[3 * bin + 2];
      double moment = first + weight * bin;
      between += moment * weightBelow - weight * momentBelow;
      within += weight * Math.sqrt(Math.abs(weight * second - first * first));
      weightBelow += weight;
      momentBelow += moment;
    }
    double correction = width * within / Math.sqrt(3);
    double crps = distance - width * between - correction;
    return correction <= TOLERANCE * crps ? crps : Double.NaN;
  }

  /** Moments are in bin widths from the bin's own middle, so that they do not cancel. */
  private void fillBins(double[] moments, double binsPerUnit) {
    Arrays.fill(moments, 0);
    double centre = mean;
    for (int i = 0; i < count; i++) {
      double weight = weights[weightOffset + i];
      if (weight > 0) {
        double position = (values[offset + i] - centre) * binsPerUnit;
        double rounded =
            ROUNDER + (Math.abs(position) < EDGE ? position : Math.copySign(EDGE, position));
        double inside = position - (rounded - ROUNDER);
        int cell = 3 * (int) Double.doubleToRawLongBits(rounded);
        moments[cell + 2] += weight * inside * inside;
        moments[cell + 1] += weight * inside;
        moments[cell] += weight;
      }
    }
  }

  private SortedSample sorted() {
    return SortedSample.of(this, values, offset, weights, weightOffset, count);
  }
}
