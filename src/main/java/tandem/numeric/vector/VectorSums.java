package tandem.numeric.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MAX;
import static tandem.numeric.vector.Shapes.DOUBLES;
import static tandem.numeric.vector.Shapes.WIDTH;
import static tandem.numeric.vector.Sums.PARTIALS;

import jdk.incubator.vector.DoubleVector;

/**
 * The loops behind {@link Sums}, each a {@link VectorLoop} that takes the whole groups of eight.
 *
 * <p>A low and a high vector hold the partial sums, so that four lanes take them in one pass. Each
 * term is written out twice, because the JIT may leave a helper a call, which boxes its vectors.
 */
final class VectorSums {
  /** Where the high vector starts. With eight lanes it repeats the low one. */
  private static final int HIGH = WIDTH % PARTIALS;

  private VectorSums() {}

  /** The operands of a weighted sum. Only a product has a second factor. */
  record Terms(
      double[] x, double xCentre, double[] y, double yCentre, double[] w, int weightOffset) {
    Terms(double[] x, double centre, double[] w, int weightOffset) {
      this(x, centre, x, centre, w, weightOffset);
    }
  }

  static int max(double[] x, int offset, double[] out, int outOffset, int count) {
    int whole = count - count % (2 * WIDTH);
    DoubleVector low = DoubleVector.broadcast(DOUBLES, Double.NEGATIVE_INFINITY);
    DoubleVector high = low;
    for (int i = 0; i < whole; i += 2 * WIDTH) {
      low = low.max(fromArray(DOUBLES, x, offset + i));
      high = high.max(fromArray(DOUBLES, x, offset + i + WIDTH));
    }
    // Unlike a sum, a maximum does not depend on the order of the lanes.
    out[outOffset] = low.max(high).reduceLanes(MAX);
    return whole;
  }

  static int sum(double[] x, int offset, double[] partial, int unused, int count) {
    int whole = count & -PARTIALS;
    for (int first = 0; first < PARTIALS; first += 2 * WIDTH) {
      DoubleVector low = DoubleVector.zero(DOUBLES);
      DoubleVector high = low;
      for (int i = first; i < whole; i += PARTIALS) {
        low = low.add(fromArray(DOUBLES, x, offset + i));
        high = high.add(fromArray(DOUBLES, x, offset + i + HIGH));
      }
      low.intoArray(partial, first);
      high.intoArray(partial, first + HIGH);
    }
    return whole;
  }

  static int dot(Terms terms, int offset, double[] partial, int unused, int count) {
    int whole = count & -PARTIALS;
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    for (int first = 0; first < PARTIALS; first += 2 * WIDTH) {
      DoubleVector low = zero;
      DoubleVector high = zero;
      for (int i = first; i < whole; i += PARTIALS) {
        DoubleVector value = fromArray(DOUBLES, terms.x, offset + i);
        DoubleVector weight = fromArray(DOUBLES, terms.w, terms.weightOffset + i);
        low = low.add(value.mul(weight));
        value = fromArray(DOUBLES, terms.x, offset + i + HIGH);
        weight = fromArray(DOUBLES, terms.w, terms.weightOffset + i + HIGH);
        high = high.add(value.mul(weight));
      }
      low.intoArray(partial, first);
      high.intoArray(partial, first + HIGH);
    }
    return whole;
  }

  static int product(Terms terms, int offset, double[] partial, int unused, int count) {
    int whole = count & -PARTIALS;
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    for (int first = 0; first < PARTIALS; first += 2 * WIDTH) {
      DoubleVector low = zero;
      DoubleVector high = zero;
      for (int i = first; i < whole; i += PARTIALS) {
        DoubleVector value = fromArray(DOUBLES, terms.x, offset + i);
        DoubleVector weight = fromArray(DOUBLES, terms.w, terms.weightOffset + i);
        DoubleVector other = fromArray(DOUBLES, terms.y, offset + i);
        low = low.add(weight.mul(value.sub(terms.xCentre)).mul(other.sub(terms.yCentre)));
        value = fromArray(DOUBLES, terms.x, offset + i + HIGH);
        weight = fromArray(DOUBLES, terms.w, terms.weightOffset + i + HIGH);
        other = fromArray(DOUBLES, terms.y, offset + i + HIGH);
        high = high.add(weight.mul(value.sub(terms.xCentre)).mul(other.sub(terms.yCentre)));
      }
      low.intoArray(partial, first);
      high.intoArray(partial, first + HIGH);
    }
    return whole;
  }

  static int weightAndMoment(Terms terms, int offset, double[] partial, int unused, int count) {
    int whole = count & -PARTIALS;
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    for (int first = 0; first < PARTIALS; first += 2 * WIDTH) {
      DoubleVector lowTotal = zero;
      DoubleVector lowMoment = zero;
      DoubleVector highTotal = zero;
      DoubleVector highMoment = zero;
      for (int i = first; i < whole; i += PARTIALS) {
        DoubleVector value = fromArray(DOUBLES, terms.x, offset + i);
        DoubleVector weight = fromArray(DOUBLES, terms.w, terms.weightOffset + i);
        lowTotal = lowTotal.add(weight);
        lowMoment = lowMoment.add(weight.mul(value.sub(terms.xCentre)));
        value = fromArray(DOUBLES, terms.x, offset + i + HIGH);
        weight = fromArray(DOUBLES, terms.w, terms.weightOffset + i + HIGH);
        highTotal = highTotal.add(weight);
        highMoment = highMoment.add(weight.mul(value.sub(terms.xCentre)));
      }
      lowTotal.intoArray(partial, first);
      lowMoment.intoArray(partial, PARTIALS + first);
      highTotal.intoArray(partial, first + HIGH);
      highMoment.intoArray(partial, PARTIALS + first + HIGH);
    }
    return whole;
  }

  static int about(Terms terms, int offset, double[] partial, int unused, int count) {
    int whole = count & -PARTIALS;
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector point = DoubleVector.broadcast(DOUBLES, terms.xCentre);
    for (int first = 0; first < PARTIALS; first += 2 * WIDTH) {
      DoubleVector lowBelow = zero;
      DoubleVector lowAtMost = zero;
      DoubleVector lowDistance = zero;
      DoubleVector highBelow = zero;
      DoubleVector highAtMost = zero;
      DoubleVector highDistance = zero;
      for (int i = first; i < whole; i += PARTIALS) {
        DoubleVector value = fromArray(DOUBLES, terms.x, offset + i);
        DoubleVector weight = fromArray(DOUBLES, terms.w, terms.weightOffset + i);
        lowBelow = lowBelow.add(zero.blend(weight, value.compare(LT, point)));
        lowAtMost = lowAtMost.add(zero.blend(weight, value.compare(LE, point)));
        lowDistance = lowDistance.add(weight.mul(value.sub(point).abs()));
        value = fromArray(DOUBLES, terms.x, offset + i + HIGH);
        weight = fromArray(DOUBLES, terms.w, terms.weightOffset + i + HIGH);
        highBelow = highBelow.add(zero.blend(weight, value.compare(LT, point)));
        highAtMost = highAtMost.add(zero.blend(weight, value.compare(LE, point)));
        highDistance = highDistance.add(weight.mul(value.sub(point).abs()));
      }
      lowBelow.intoArray(partial, first);
      lowAtMost.intoArray(partial, PARTIALS + first);
      lowDistance.intoArray(partial, 2 * PARTIALS + first);
      highBelow.intoArray(partial, first + HIGH);
      highAtMost.intoArray(partial, PARTIALS + first + HIGH);
      highDistance.intoArray(partial, 2 * PARTIALS + first + HIGH);
    }
    return whole;
  }
}
