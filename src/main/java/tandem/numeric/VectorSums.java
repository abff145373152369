package tandem.numeric;

import static tandem.numeric.Sums.PARTIALS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector loops behind {@link Sums}. Each count is a multiple of eight.
 *
 * <p>Two vectors of four lanes hold the eight partial sums; vectors of two lanes take two passes.
 * Each loop is written out, because a vector that passes through a lambda is boxed.
 */
final class VectorSums {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() >= 4
          ? DoubleVector.SPECIES_256
          : DoubleVector.SPECIES_128;
  private static final int LANES = SPECIES.length();

  private VectorSums() {}

  static double max(double[] x, int offset, int count) {
    DoubleVector low = load(x, offset);
    DoubleVector high = low;
    for (int i = 0; i < count; i += 2 * LANES) {
      low = low.max(load(x, offset + i));
      high = high.max(load(x, offset + i + LANES));
    }
    // Unlike a sum, a maximum does not depend on the order of the lanes.
    return low.max(high).reduceLanes(VectorOperators.MAX);
  }

  static void sum(double[] x, int offset, int count, double[] partial) {
    for (int first = 0; first < PARTIALS; first += 2 * LANES) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = low;
      for (int i = first; i < count; i += PARTIALS) {
        int j = i + LANES;
        low = low.add(load(x, offset + i));
        high = high.add(load(x, offset + j));
      }
      low.intoArray(partial, first);
      high.intoArray(partial, first + LANES);
    }
  }

  static void dot(double[] x, int xOffset, double[] y, int yOffset, int count, double[] partial) {
    for (int first = 0; first < PARTIALS; first += 2 * LANES) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = low;
      for (int i = first; i < count; i += PARTIALS) {
        int j = i + LANES;
        low = low.add(load(x, xOffset + i).mul(load(y, yOffset + i)));
        high = high.add(load(x, xOffset + j).mul(load(y, yOffset + j)));
      }
      low.intoArray(partial, first);
      high.intoArray(partial, first + LANES);
    }
  }

  static void deviation(
      double[] x,
      int offset,
      double[] w,
      int weightOffset,
      int count,
      double centre,
      double[] partial) {
    for (int first = 0; first < PARTIALS; first += 2 * LANES) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = low;
      for (int i = first; i < count; i += PARTIALS) {
        int j = i + LANES;
        low = low.add(weigh(load(w, weightOffset + i), load(x, offset + i).sub(centre)));
        high = high.add(weigh(load(w, weightOffset + j), load(x, offset + j).sub(centre)));
      }
      low.intoArray(partial, first);
      high.intoArray(partial, first + LANES);
    }
  }

  static void distance(
      double[] x,
      int offset,
      double[] w,
      int weightOffset,
      int count,
      double centre,
      double[] partial) {
    for (int first = 0; first < PARTIALS; first += 2 * LANES) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = low;
      for (int i = first; i < count; i += PARTIALS) {
        int j = i + LANES;
        low = low.add(weigh(load(w, weightOffset + i), load(x, offset + i).sub(centre).abs()));
        high = high.add(weigh(load(w, weightOffset + j), load(x, offset + j).sub(centre).abs()));
      }
      low.intoArray(partial, first);
      high.intoArray(partial, first + LANES);
    }
  }

  static void product(
      double[] x,
      double[] y,
      int offset,
      double[] w,
      int weightOffset,
      int count,
      double xCentre,
      double yCentre,
      double[] partial) {
    for (int first = 0; first < PARTIALS; first += 2 * LANES) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = low;
      for (int i = first; i < count; i += PARTIALS) {
        int j = i + LANES;
        low =
            low.add(
                weigh(
                    load(w, weightOffset + i),
                    load(x, offset + i).sub(xCentre),
                    load(y, offset + i).sub(yCentre)));
        high =
            high.add(
                weigh(
                    load(w, weightOffset + j),
                    load(x, offset + j).sub(xCentre),
                    load(y, offset + j).sub(yCentre)));
      }
      low.intoArray(partial, first);
      high.intoArray(partial, first + LANES);
    }
  }

  static void weightAtMost(
      double[] x,
      int offset,
      double[] w,
      int weightOffset,
      int count,
      double bound,
      double[] partial) {
    for (int first = 0; first < PARTIALS; first += 2 * LANES) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = low;
      for (int i = first; i < count; i += PARTIALS) {
        int j = i + LANES;
        low = low.add(keepAtMost(load(w, weightOffset + i), load(x, offset + i), bound));
        high = high.add(keepAtMost(load(w, weightOffset + j), load(x, offset + j), bound));
      }
      low.intoArray(partial, first);
      high.intoArray(partial, first + LANES);
    }
  }

  private static DoubleVector load(double[] array, int index) {
    return DoubleVector.fromArray(SPECIES, array, index);
  }

  private static DoubleVector weigh(DoubleVector weight, DoubleVector x) {
    return weight.mul(x).blend(0.0, weight.eq(0.0));
  }

  private static DoubleVector weigh(DoubleVector weight, DoubleVector x, DoubleVector y) {
    return weight.mul(x).mul(y).blend(0.0, weight.eq(0.0));
  }

  private static DoubleVector keepAtMost(DoubleVector weight, DoubleVector x, double bound) {
    return DoubleVector.zero(SPECIES).blend(weight, x.compare(VectorOperators.LE, bound));
  }
}
