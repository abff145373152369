package tandem.numeric;

import java.util.function.DoubleUnaryOperator;
import tandem.numeric.function.Exponential;
import tandem.numeric.function.VectorExponential;
import tandem.numeric.function.VectorLogGamma;
import tandem.numeric.function.VectorLogarithm;
import tandem.numeric.function.VectorStandardNormal;
import tandem.numeric.function.VectorTrigonometry;
import tandem.numeric.vector.Isolated;
import tandem.numeric.vector.Shapes;
import tandem.numeric.vector.Simd;
import tandem.numeric.vector.VectorLoop;

/**
 * The functions of {@link ScalarMath} over slices of arrays: vectorised, with the same bits, and
 * without allocation. The output may be the very slice of an input, but must not partly overlap it.
 */
public final class ArrayMath {
  /** With two lanes there is little to gain, and Java 17 on x86 boxes these loops. */
  private static final boolean VECTORISED = Simd.isAvailable() && Shapes.WIDTH >= 4;

  private static final VectorLoop<double[], double[]> NONE =
      (in, inOffset, out, outOffset, count) -> 0;

  /** How many elements the scalar form does before the vector form is tried again. */
  private static final int SCALAR_RUN = 4;

  private ArrayMath() {}

  /** Applies {@link ScalarMath#exp}. */
  public static void exp(double[] in, int inOffset, double[] out, int outOffset, int count) {
    VectorLoop<double[], double[]> loop = VECTORISED ? VectorExponential::exp : NONE;
    apply(loop, ScalarMath::exp, in, inOffset, out, outOffset, count);
  }

  /** Applies {@link ScalarMath#log}. */
  public static void log(double[] in, int inOffset, double[] out, int outOffset, int count) {
    VectorLoop<double[], double[]> loop = VECTORISED ? VectorLogarithm::log : NONE;
    apply(loop, ScalarMath::log, in, inOffset, out, outOffset, count);
  }

  /** Applies {@link ScalarMath#sin}. */
  public static void sin(double[] in, int inOffset, double[] out, int outOffset, int count) {
    VectorLoop<double[], double[]> loop = VECTORISED ? VectorTrigonometry::sin : NONE;
    apply(loop, ScalarMath::sin, in, inOffset, out, outOffset, count);
  }

  /** Applies {@link ScalarMath#cos}. */
  public static void cos(double[] in, int inOffset, double[] out, int outOffset, int count) {
    VectorLoop<double[], double[]> loop = VECTORISED ? VectorTrigonometry::cos : NONE;
    apply(loop, ScalarMath::cos, in, inOffset, out, outOffset, count);
  }

  /** Applies {@link ScalarMath#tanh}. */
  public static void tanh(double[] in, int inOffset, double[] out, int outOffset, int count) {
    VectorLoop<double[], double[]> loop = VECTORISED ? VectorExponential::tanh : NONE;
    apply(loop, ScalarMath::tanh, in, inOffset, out, outOffset, count);
  }

  /** Applies {@link Exponential#sigmoid}. */
  public static void sigmoid(double[] in, int inOffset, double[] out, int outOffset, int count) {
    VectorLoop<double[], double[]> loop = VECTORISED ? VectorExponential::sigmoid : NONE;
    apply(loop, Exponential::sigmoid, in, inOffset, out, outOffset, count);
  }

  /** Applies {@link ScalarMath#logGamma}. */
  public static void logGamma(double[] in, int inOffset, double[] out, int outOffset, int count) {
    VectorLoop<double[], double[]> loop = VECTORISED ? VectorLogGamma::logGamma : NONE;
    apply(loop, ScalarMath::logGamma, in, inOffset, out, outOffset, count);
  }

  /** Applies {@link ScalarMath#normalCdf}. */
  public static void normalCdf(double[] in, int inOffset, double[] out, int outOffset, int count) {
    VectorLoop<double[], double[]> loop = VECTORISED ? VectorStandardNormal::cdf : NONE;
    apply(loop, ScalarMath::normalCdf, in, inOffset, out, outOffset, count);
  }

  /** Applies {@link ScalarMath#floor}, which the JIT makes one instruction. */
  public static void floor(double[] in, int inOffset, double[] out, int outOffset, int count) {
    for (int i = 0; i < count; i++) {
      out[outOffset + i] = ScalarMath.floor(in[inOffset + i]);
    }
  }

  /** Applies {@link ScalarMath#pow}. */
  public static void pow(
      double[] base,
      int baseOffset,
      double[] exponent,
      int exponentOffset,
      double[] out,
      int outOffset,
      int count) {
    for (int i = 0; i < count; ) {
      int done =
          VECTORISED
              ? VectorLogarithm.pow(
                  base, baseOffset + i, exponent, exponentOffset + i, out, outOffset + i, count - i)
              : 0;
      i += done;
      for (int end = done > 0 ? i : Math.min(count, i + SCALAR_RUN); i < end; i++) {
        out[outOffset + i] = ScalarMath.pow(base[baseOffset + i], exponent[exponentOffset + i]);
      }
    }
  }

  private static void apply(
      VectorLoop<double[], double[]> loop,
      DoubleUnaryOperator scalar,
      double[] in,
      int inOffset,
      double[] out,
      int outOffset,
      int count) {
    for (int i = 0; i < count; ) {
      int done = Isolated.run(loop, in, inOffset + i, out, outOffset + i, count - i);
      i += done;
      for (int end = done > 0 ? i : Math.min(count, i + SCALAR_RUN); i < end; i++) {
        out[outOffset + i] = scalar.applyAsDouble(in[inOffset + i]);
      }
    }
  }
}
