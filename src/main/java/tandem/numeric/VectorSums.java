package tandem.numeric;

import static tandem.numeric.Sums.PARTIALS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops behind {@link Sums}, each a {@link VectorLoop} that takes the whole groups of eight.
 *
 * <p>Two vectors of four lanes hold the eight partial sums; vectors of two lanes take two passes.
 * Each loop is written out, because a vector that passes through a lambda is boxed.
 */
final class VectorSums {
  private static final VectorSpecies<Double> SPECIES =
      Shapes.WIDTH >= 4 ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_128;
  private static final int LANES = SPECIES.length();

  private VectorSums() {}

  /** The operands of a weighted sum. Only a product has a second factor. */
  record Terms(
      double[] x, double xCentre, double[] y, double yCentre, double[] w, int weightOffset) {
    Terms(double[] x, double centre, double[] w, int weightOffset) {
      this(x, centre, x, centre, w, weightOffset);
    }
  }

  static int max(double[] x, int offset, double[] out, int outOffset, int count) {
    int whole = count - count % PARTIALS;
    DoubleVector low = load(x, offset);
    DoubleVector high = low;
    for (int i = 0; i < whole; i += 2 * LANES) {
      low = low.max(load(x, offset + i));
      high = high.max(load(x, offset + i + LANES));
    }
    // Unlike a sum, a maximum does not depend on the order of the lanes.
    out[outOffset] = low.max(high).reduceLanes(VectorOperators.MAX);
    return whole;
  }

  static int sum(double[] x, int offset, double[] partial, int partialOffset, int count) {
    int whole = count - count % PARTIALS;
    for (int first = 0; first < PARTIALS; first += 2 * LANES) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = low;
      for (int i = first; i < whole; i += PARTIALS) {
        int j = i + LANES;
        low = low.add(load(x, offset + i));
        high = high.add(load(x, offset + j));
      }
      low.intoArray(partial, partialOffset + first);
      high.intoArray(partial, partialOffset + first + LANES);
    }
    return whole;
  }

  static int dot(Terms terms, int offset, double[] partial, int partialOffset, int count) {
    double[] x = terms.x;
    double[] w = terms.w;
    int weightOffset = terms.weightOffset;
    int whole = count - count % PARTIALS;
    for (int first = 0; first < PARTIALS; first += 2 * LANES) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = low;
      for (int i = first; i < whole; i += PARTIALS) {
        int j = i + LANES;
        low = low.add(load(x, offset + i).mul(load(w, weightOffset + i)));
        high = high.add(load(x, offset + j).mul(load(w, weightOffset + j)));
      }
      low.intoArray(partial, partialOffset + first);
      high.intoArray(partial, partialOffset + first + LANES);
    }
    return whole;
  }

  static int deviation(Terms terms, int offset, double[] partial, int partialOffset, int count) {
    double[] x = terms.x;
    double[] w = terms.w;
    int weightOffset = terms.weightOffset;
    double xCentre = terms.xCentre;
    int whole = count - count % PARTIALS;
    for (int first = 0; first < PARTIALS; first += 2 * LANES) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = low;
      for (int i = first; i < whole; i += PARTIALS) {
        int j = i + LANES;
        low = low.add(weigh(load(w, weightOffset + i), load(x, offset + i).sub(xCentre)));
        high = high.add(weigh(load(w, weightOffset + j), load(x, offset + j).sub(xCentre)));
      }
      low.intoArray(partial, partialOffset + first);
      high.intoArray(partial, partialOffset + first + LANES);
    }
    return whole;
  }

  static int distance(Terms terms, int offset, double[] partial, int partialOffset, int count) {
    double[] x = terms.x;
    double[] w = terms.w;
    int weightOffset = terms.weightOffset;
    double xCentre = terms.xCentre;
    int whole = count - count % PARTIALS;
    for (int first = 0; first < PARTIALS; first += 2 * LANES) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = low;
      for (int i = first; i < whole; i += PARTIALS) {
        int j = i + LANES;
        low = low.add(weigh(load(w, weightOffset + i), load(x, offset + i).sub(xCentre).abs()));
        high = high.add(weigh(load(w, weightOffset + j), load(x, offset + j).sub(xCentre).abs()));
      }
      low.intoArray(partial, partialOffset + first);
      high.intoArray(partial, partialOffset + first + LANES);
    }
    return whole;
  }

  static int product(Terms terms, int offset, double[] partial, int partialOffset, int count) {
    double[] x = terms.x;
    double[] y = terms.y;
    double[] w = terms.w;
    int weightOffset = terms.weightOffset;
    double xCentre = terms.xCentre;
    double yCentre = terms.yCentre;
    int whole = count - count % PARTIALS;
    for (int first = 0; first < PARTIALS; first += 2 * LANES) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = low;
      for (int i = first; i < whole; i += PARTIALS) {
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
      low.intoArray(partial, partialOffset + first);
      high.intoArray(partial, partialOffset + first + LANES);
    }
    return whole;
  }

  static int weightAtMost(Terms terms, int offset, double[] partial, int partialOffset, int count) {
    double[] x = terms.x;
    double[] w = terms.w;
    int weightOffset = terms.weightOffset;
    double xCentre = terms.xCentre;
    int whole = count - count % PARTIALS;
    for (int first = 0; first < PARTIALS; first += 2 * LANES) {
      DoubleVector low = DoubleVector.zero(SPECIES);
      DoubleVector high = low;
      for (int i = first; i < whole; i += PARTIALS) {
        int j = i + LANES;
        low = low.add(keepAtMost(load(w, weightOffset + i), load(x, offset + i), xCentre));
        high = high.add(keepAtMost(load(w, weightOffset + j), load(x, offset + j), xCentre));
      }
      low.intoArray(partial, partialOffset + first);
      high.intoArray(partial, partialOffset + first + LANES);
    }
    return whole;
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
