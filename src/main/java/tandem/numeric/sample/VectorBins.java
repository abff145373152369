package tandem.numeric.sample;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static tandem.numeric.sample.Bins.ROUNDER;
import static tandem.numeric.vector.Shapes.DOUBLES;
import static tandem.numeric.vector.Shapes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import tandem.numeric.vector.Scratch;

/** The placing of values in {@link Bins} and {@link DistanceBins}, with the same bits. */
final class VectorBins {
  private static final double EDGE = Bins.EDGE;

  private VectorBins() {}

  static int locate(Bins bins, int offset, double[] places, int placeOffset, int count) {
    double[] values = bins.values();
    double mean = bins.mean();
    double binsPerUnit = 1 / bins.width();
    int whole = count & -WIDTH;
    for (int i = 0; i < whole; i += WIDTH) {
      DoubleVector position = fromArray(DOUBLES, values, offset + i).sub(mean).mul(binsPerUnit);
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

  static int locateByDistance(
      DistanceBins bins, int offset, double[] places, int placeOffset, int count) {
    double[] values = bins.values();
    double truth = bins.truth();
    DoubleVector placesPerUnit = broadcast(DOUBLES, bins.placesPerUnit());
    DoubleVector nearest = broadcast(DOUBLES, DistanceBins.NEAREST);
    int whole = count & -WIDTH;
    for (int i = 0; i < whole; i += WIDTH) {
      DoubleVector error = fromArray(DOUBLES, values, offset + i).sub(truth);
      DoubleVector place = error.abs().fma(placesPerUnit, nearest);
      place
          .blend(DistanceBins.FURTHEST, place.compare(GT, DistanceBins.FURTHEST))
          .mul(broadcast(DOUBLES, 1.0).blend(DistanceBins.BELOW, error.compare(LT, 0.0)))
          .intoArray(places, placeOffset + i);
    }
    return whole;
  }
}
