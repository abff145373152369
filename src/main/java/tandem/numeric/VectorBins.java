package tandem.numeric;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static tandem.numeric.Bins.ROUNDER;
import static tandem.numeric.Shapes.DOUBLES;
import static tandem.numeric.Shapes.WIDTH;

import jdk.incubator.vector.DoubleVector;

/** The placing of values in {@link Bins}, with the same bits, as a {@link VectorLoop}. */
final class VectorBins {
  private static final double EDGE = Bins.EDGE;

  private VectorBins() {}

  static int locate(Bins bins, int offset, double[] places, int placeOffset, int count) {
    double[] values = bins.values();
    double mean = bins.mean();
    double binsPerUnit = 1 / bins.width();
    int whole = count & -WIDTH;
    for (int i = 0; i < whole; i += WIDTH) {
      DoubleVector position =
          DoubleVector.fromArray(DOUBLES, values, offset + i).sub(mean).mul(binsPerUnit);
      DoubleVector rounded =
          position
              .blend(EDGE, position.compare(GT, EDGE))
              .blend(-EDGE, position.compare(LT, -EDGE))
              .add(ROUNDER);
      rounded.intoArray(places, placeOffset + i);
      position.sub(rounded.sub(ROUNDER)).intoArray(places, Scratch.SECOND + placeOffset + i);
    }
    return whole;
  }
}
