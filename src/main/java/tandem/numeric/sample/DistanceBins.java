package tandem.numeric.sample;

import java.util.Arrays;
import tandem.numeric.vector.Isolated;
import tandem.numeric.vector.Scratch;
import tandem.numeric.vector.Simd;

/**
 * The CRPS of a large sample, from its weight at each distance from the truth.
 *
 * <p>The CRPS is ∫ S(d)² dd over both sides, where S(d) is the weight further away than d. So
 * distances that are right to a relative error give it to that error, and a distance's own leading
 * bits can be its bin. Adding into bins cannot be vectorised, and these take one addition where
 * {@link Bins} takes three.
 *
 * @param distance E|X − truth|, which sets the scale
 */
public record DistanceBins(double[] values, double truth, double distance) {
  private static final int FRACTION_BITS = 8;
  private static final int PER_OCTAVE = 1 << FRACTION_BITS;
  private static final int OCTAVES = 8;
  private static final int PER_SIDE = OCTAVES * PER_OCTAVE;

  /** The place of the truth itself. The exponent of 2 is the first whose low bits are all 0. */
  static final double NEAREST = 2;

  /** The side below the truth has the next octaves. */
  static final double BELOW = 1 << OCTAVES;

  /** The last bin of a side takes whatever lies beyond it. */
  static final double FURTHEST = Math.nextDown(NEAREST * BELOW);

  /** The largest relative error that binning may leave in a CRPS. */
  private static final double TOLERANCE = 0.002;

  /** With heavier bins than this Σ weight², the errors of the values would not mostly cancel. */
  private static final double LUMPIEST = 0.02;

  private static final ThreadLocal<double[]> WEIGHTS =
      ThreadLocal.withInitial(() -> new double[2 * PER_SIDE]);

  /** The bins reach 16 times the mean distance. */
  double placesPerUnit() {
    return NEAREST * BELOW / (16 * distance);
  }

  /** The CRPS of a slice with this total weight, or NaN if the bins cannot vouch for it. */
  public double crps(int offset, double[] weights, int weightOffset, int count, double total) {
    double[] bins = WEIGHTS.get();
    double[] places = Scratch.get();
    Arrays.fill(bins, 0);
    for (int done = 0; done < count; done += places.length) {
      int size = Math.min(places.length, count - done);
      locate(offset + done, places, size);
      Isolated.run(DistanceBins::add, weights, weightOffset + done, bins, 0, size);
    }
    return integrate(bins, 1 / total);
  }

  /** S falls across each bin, so its values at the two ends bound the integral. */
  private double integrate(double[] bins, double share) {
    double above = 0;
    double below = 0;
    double least = 0;
    double gap = 0;
    double lumpiness = 0;
    for (int octave = OCTAVES - 1; octave >= 0; octave--) {
      double outer = above * above + below * below;
      double squares = 0;
      for (int bin = (octave + 1) * PER_OCTAVE - 1; bin >= octave * PER_OCTAVE; bin--) {
        double high = share * bins[bin];
        double low = share * bins[PER_SIDE + bin];
        squares += above * above + below * below;
        lumpiness += high * high + low * low;
        above += high;
        below += low;
      }
      double width = NEAREST * (1 << octave) / PER_OCTAVE / placesPerUnit();
      least += width * squares;
      gap += width * (above * above + below * below - outer);
    }
    double beyond = share * Math.max(bins[PER_SIDE - 1], bins[2 * PER_SIDE - 1]) * distance;
    boolean isSure = gap / 2 + beyond <= TOLERANCE * least && lumpiness <= LUMPIEST;
    return isSure ? least + gap / 2 : Double.NaN;
  }

  private void locate(int offset, double[] places, int size) {
    double placesPerUnit = placesPerUnit();
    int done =
        Simd.isAvailable()
            ? Isolated.run(VectorBins::locateByDistance, this, offset, places, 0, size)
            : 0;
    for (int i = done; i < size; i++) {
      double error = values[offset + i] - truth;
      double place = Math.fma(Math.abs(error), placesPerUnit, NEAREST);
      places[i] = (place > FURTHEST ? FURTHEST : place) * (error < 0 ? BELOW : 1);
    }
  }

  /** A compilation of its own, since inlined it runs short of registers. */
  private static int add(double[] weights, int from, double[] bins, int unused, int size) {
    double[] places = Scratch.get();
    for (int i = 0; i < size; i++) {
      int bin = (int) (Double.doubleToRawLongBits(places[i]) >>> (52 - FRACTION_BITS));
      bins[bin & (bins.length - 1)] += weights[from + i];
    }
    return size;
  }
}
