package tandem.numeric.particle;

import java.util.Arrays;
import tandem.numeric.ArrayMath;
import tandem.numeric.ScalarMath;
import tandem.numeric.vector.Sums;

/**
 * The weights of a set of particles, equal at first. Their logarithms are kept too, so a particle
 * whose weight underflows to zero can still recover before the next resampling.
 */
public final class Weights {
  /** So many weights stay in the first cache between two passes. */
  static final int CACHED = 1024;

  private final double[] normalised;
  private final double[] logs;
  private final double[] products;
  private boolean uniform;

  /** NaN until it is asked for. Resampling, the scores and the warnings all ask. */
  private double effectiveSize;

  /** Equal weights for this many particles. */
  public Weights(int count) {
    normalised = new double[count];
    logs = new double[count];
    products = new double[count];
    reset();
  }

  /** The number of particles. */
  public int count() {
    return normalised.length;
  }

  /** The weights, which sum to 1. It is always the same array, and is only to be read. */
  public double[] normalised() {
    return normalised;
  }

  /** The logarithms of the normalised weights. It is always the same array, only to be read. */
  public double[] logs() {
    return logs;
  }

  /** Whether nothing has been multiplied in since the weights were last made equal. */
  public boolean isUniform() {
    return uniform;
  }

  /** Whether to resample: at a threshold of 1 always, else below that share of effective size. */
  public boolean isUneven(double threshold) {
    return !isUniform() && (threshold >= 1 || effectiveSampleSize() < threshold * count());
  }

  /** Makes the weights equal, as after resampling. */
  public void reset() {
    if (!uniform) {
      Arrays.fill(normalised, 1.0 / count());
      Arrays.fill(logs, -ScalarMath.log(count()));
      uniform = true;
      effectiveSize = count();
    }
  }

  /**
   * Multiplies each weight by the exponential of its factor, and normalises. A particle whose log
   * weight is already −∞ stays there, whatever its factor.
   *
   * @return log Σ wᵢ exp(factorᵢ). It is −∞ if no weight is left, and NaN if a live particle's
   *     factor is NaN or +∞; in both cases the weights stay as they were
   */
  public double multiply(double[] logFactors) {
    add(logs, logFactors, products);
    double logSum = normalise(products, 0, normalised, 0, count());
    if (Double.isNaN(logSum)) {
      for (int i = 0; i < logs.length; i++) {
        if (logs[i] == Double.NEGATIVE_INFINITY) {
          products[i] = Double.NEGATIVE_INFINITY;
        }
      }
      logSum = normalise(products, 0, normalised, 0, count());
    }
    if (Double.isFinite(logSum)) {
      subtract(products, logSum, logs);
      uniform = false;
      effectiveSize = Double.NaN;
    }
    return logSum;
  }

  /** 1 / Σ wᵢ², between 1 and the number of particles. */
  public double effectiveSampleSize() {
    if (Double.isNaN(effectiveSize)) {
      effectiveSize = effectiveSampleSize(normalised, 0, count());
    }
    return effectiveSize;
  }

  /** 1 / Σ wᵢ² for a slice of normalised weights. */
  public static double effectiveSampleSize(double[] weights, int offset, int count) {
    return Math.min(count, 1 / Sums.dot(weights, offset, weights, offset, count));
  }

  /**
   * Turns a slice of log weights into weights that sum to 1. The two slices may be the same place.
   *
   * @return log Σ exp(logᵢ). It is −∞ if all are −∞, and NaN if any is NaN or +∞; in both cases
   *     nothing is written
   */
  public static double normalise(
      double[] logs, int logOffset, double[] weights, int offset, int count) {
    double largest = Sums.max(logs, logOffset, count);
    if (!Double.isFinite(largest)) {
      return largest < 0 ? largest : Double.NaN;
    }
    // The JIT vectorises a loop over two arrays only if they share their index, hence the copy.
    System.arraycopy(logs, logOffset, weights, offset, count);
    shift(weights, offset, offset + count, -largest);
    ArrayMath.exp(weights, offset, weights, offset, count);
    double sum = Sums.sum(weights, offset, count);
    scale(weights, offset, offset + count, 1 / sum);
    return largest + ScalarMath.log(sum);
  }

  /**
   * {@link #normalise}, to the same bits, for each of many slices that lie end to end. Short slices
   * share their passes, which would otherwise cost more to start than to run.
   *
   * @param logSums gets the result for each slice
   * @return false, with nothing written to the weights, if that of any slice would not be finite
   */
  public static boolean normaliseEach(double[] logs, double[] weights, int size, double[] logSums) {
    int slices = logs.length / size;
    for (int slice = 0; slice < slices; slice++) {
      logSums[slice] = Sums.max(logs, slice * size, size);
      if (!Double.isFinite(logSums[slice])) {
        return false;
      }
    }
    int together = Math.max(1, CACHED / size);
    for (int first = 0; first < slices; first += together) {
      int end = Math.min(slices, first + together);
      for (int slice = first; slice < end; slice++) {
        double largest = logSums[slice];
        for (int i = slice * size; i < (slice + 1) * size; i++) {
          weights[i] = logs[i] - largest;
        }
      }
      ArrayMath.exp(weights, first * size, weights, first * size, (end - first) * size);
      for (int slice = first; slice < end; slice++) {
        double sum = Sums.sum(weights, slice * size, size);
        scale(weights, slice * size, (slice + 1) * size, 1 / sum);
        logSums[slice] += ScalarMath.log(sum);
      }
    }
    return true;
  }

  private static void add(double[] left, double[] right, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = left[i] + right[i];
    }
  }

  private static void subtract(double[] values, double amount, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = values[i] - amount;
    }
  }

  private static void shift(double[] values, int from, int to, double amount) {
    for (int i = from; i < to; i++) {
      values[i] += amount;
    }
  }

  private static void scale(double[] values, int from, int to, double factor) {
    for (int i = from; i < to; i++) {
      values[i] *= factor;
    }
  }
}
