package tandem.numeric.function;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;
import static tandem.numeric.function.Exponential.BIAS;
import static tandem.numeric.function.Exponential.LOG_TWO_HIGH;
import static tandem.numeric.function.Exponential.LOG_TWO_LOW;
import static tandem.numeric.function.Exponential.ROUNDER;
import static tandem.numeric.vector.Shapes.DOUBLES;
import static tandem.numeric.vector.Shapes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/** {@link Exponential} in vectors, operation for operation, as {@link VectorLoop}s. */
public final class VectorExponential {
  private VectorExponential() {}

  public static int exp(double[] in, int inOffset, double[] out, int outOffset, int count) {
    int whole = count & -WIDTH;
    for (int i = 0; i < whole; i += WIDTH) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, in, inOffset + i);
      x = x.blend(-Exponential.LIMIT, x.compare(LT, -Exponential.LIMIT));
      x = x.blend(Exponential.LIMIT, x.compare(GT, Exponential.LIMIT));
      DoubleVector rounded = x.fma(Exponential.INVERSE_LOG_TWO, ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER);
      LongVector half = k.fma(0.5, ROUNDER + BIAS).reinterpretAsLongs();
      LongVector rest = rounded.reinterpretAsLongs().sub(half).add(2 * BIAS);
      DoubleVector r = k.fma(broadcast(DOUBLES, -LOG_TWO_HIGH), x);
      r = k.fma(broadcast(DOUBLES, -LOG_TWO_LOW), r);
      broadcast(DOUBLES, Exponential.E12)
          .fma(r, broadcast(DOUBLES, Exponential.E11))
          .fma(r, broadcast(DOUBLES, Exponential.E10))
          .fma(r, broadcast(DOUBLES, Exponential.E9))
          .fma(r, broadcast(DOUBLES, Exponential.E8))
          .fma(r, broadcast(DOUBLES, Exponential.E7))
          .fma(r, broadcast(DOUBLES, Exponential.E6))
          .fma(r, broadcast(DOUBLES, Exponential.E5))
          .fma(r, broadcast(DOUBLES, Exponential.E4))
          .fma(r, broadcast(DOUBLES, Exponential.E3))
          .fma(r, broadcast(DOUBLES, Exponential.E2))
          .fma(r.mul(r), r)
          .add(1.0)
          .mul(half.lanewise(LSHL, 52).reinterpretAsDoubles())
          .mul(rest.lanewise(LSHL, 52).reinterpretAsDoubles())
          .intoArray(out, outOffset + i);
    }
    return whole;
  }

  public static int tanh(double[] in, int inOffset, double[] out, int outOffset, int count) {
    int whole = count & -WIDTH;
    for (int i = 0; i < whole; i += WIDTH) {
      DoubleVector argument = DoubleVector.fromArray(DOUBLES, in, inOffset + i);
      DoubleVector size = argument.abs();
      DoubleVector x =
          size.blend(Exponential.TANH_LIMIT, size.compare(GT, Exponential.TANH_LIMIT)).mul(2.0);
      DoubleVector rounded = x.fma(Exponential.INVERSE_LOG_TWO, ROUNDER + BIAS);
      DoubleVector scale = rounded.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles();
      DoubleVector k = rounded.sub(ROUNDER + BIAS);
      DoubleVector r = k.fma(broadcast(DOUBLES, -LOG_TWO_HIGH), x);
      r = k.fma(broadcast(DOUBLES, -LOG_TWO_LOW), r);
      DoubleVector e =
          broadcast(DOUBLES, Exponential.E12)
              .fma(r, broadcast(DOUBLES, Exponential.E11))
              .fma(r, broadcast(DOUBLES, Exponential.E10))
              .fma(r, broadcast(DOUBLES, Exponential.E9))
              .fma(r, broadcast(DOUBLES, Exponential.E8))
              .fma(r, broadcast(DOUBLES, Exponential.E7))
              .fma(r, broadcast(DOUBLES, Exponential.E6))
              .fma(r, broadcast(DOUBLES, Exponential.E5))
              .fma(r, broadcast(DOUBLES, Exponential.E4))
              .fma(r, broadcast(DOUBLES, Exponential.E3))
              .fma(r, broadcast(DOUBLES, Exponential.E2))
              .fma(r.mul(r), r)
              .fma(scale, scale.sub(1.0));
      LongVector sign = argument.reinterpretAsLongs().and(Long.MIN_VALUE);
      e.div(e.add(2.0))
          .reinterpretAsLongs()
          .or(sign)
          .reinterpretAsDoubles()
          .intoArray(out, outOffset + i);
    }
    return whole;
  }

  public static int sigmoid(double[] in, int inOffset, double[] out, int outOffset, int count) {
    int whole = count & -WIDTH;
    for (int i = 0; i < whole; i += WIDTH) {
      DoubleVector argument = DoubleVector.fromArray(DOUBLES, in, inOffset + i);
      DoubleVector size = argument.abs();
      DoubleVector x =
          size.blend(Exponential.SIGMOID_LIMIT, size.compare(GT, Exponential.SIGMOID_LIMIT));
      DoubleVector rounded = x.fma(Exponential.INVERSE_LOG_TWO, ROUNDER + BIAS);
      DoubleVector scale = rounded.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles();
      DoubleVector k = rounded.sub(ROUNDER + BIAS);
      DoubleVector r = k.fma(broadcast(DOUBLES, -LOG_TWO_HIGH), x);
      r = k.fma(broadcast(DOUBLES, -LOG_TWO_LOW), r);
      DoubleVector e =
          broadcast(DOUBLES, Exponential.E12)
              .fma(r, broadcast(DOUBLES, Exponential.E11))
              .fma(r, broadcast(DOUBLES, Exponential.E10))
              .fma(r, broadcast(DOUBLES, Exponential.E9))
              .fma(r, broadcast(DOUBLES, Exponential.E8))
              .fma(r, broadcast(DOUBLES, Exponential.E7))
              .fma(r, broadcast(DOUBLES, Exponential.E6))
              .fma(r, broadcast(DOUBLES, Exponential.E5))
              .fma(r, broadcast(DOUBLES, Exponential.E4))
              .fma(r, broadcast(DOUBLES, Exponential.E3))
              .fma(r, broadcast(DOUBLES, Exponential.E2))
              .fma(r.mul(r), r)
              .fma(scale, scale.sub(1.0));
      LongVector sign = argument.reinterpretAsLongs().and(Long.MIN_VALUE);
      VectorMask<Double> tail = argument.compare(LT, Exponential.SIGMOID_TAIL);
      DoubleVector ratio = e.blend(1.0, tail).div(e.add(2.0));
      ratio
          .reinterpretAsLongs()
          .or(sign)
          .reinterpretAsDoubles()
          .fma(0.5, 0.5)
          .blend(ratio, tail)
          .blend(0.0, argument.compare(LT, -Exponential.SIGMOID_LIMIT))
          .intoArray(out, outOffset + i);
    }
    return whole;
  }
}
