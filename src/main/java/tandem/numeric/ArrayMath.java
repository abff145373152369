package tandem.numeric;

import java.util.function.DoubleUnaryOperator;

/**
 * The functions of {@link ScalarMath} over slices of arrays: vectorised, with the same bits, and
 * without allocation. The output may be the very slice of an input, but must not partly overlap it.
 */
public final class ArrayMath {
  /**
   * The vector form of a function. It does a leading part of the slice and returns its length,
   * which is 0 if the first vector is not full or holds a rare argument that only the scalar form
   * takes.
   *
   * <p>No vector crosses a method boundary in a kernel, because the JIT boxes it whenever it
   * declines to inline. Long functions are instead cut into passes over a {@link Scratch}.
   */
  interface Kernel {
    int apply(double[] in, int inOffset, double[] out, int outOffset, int count);
  }

  private static final Kernel NONE = (in, inOffset, out, outOffset, count) -> 0;

  /** How many elements the scalar form does before the kernel is tried again. */
  private static final int SCALAR_RUN = 4;

  private ArrayMath() {}

  /** Applies {@link ScalarMath#exp}. */
  public static void exp(double[] in, int inOffset, double[] out, int outOffset, int count) {
    Kernel kernel = Simd.isAvailable() ? VectorExponential::exp : NONE;
    apply(kernel, ScalarMath::exp, in, inOffset, out, outOffset, count);
  }

  /** Applies {@link ScalarMath#log}. */
  public static void log(double[] in, int inOffset, double[] out, int outOffset, int count) {
    Kernel kernel = Simd.isAvailable() ? VectorLogarithm::log : NONE;
    apply(kernel, ScalarMath::log, in, inOffset, out, outOffset, count);
  }

  /** Applies {@link ScalarMath#sin}. */
  public static void sin(double[] in, int inOffset, double[] out, int outOffset, int count) {
    Kernel kernel = Simd.isAvailable() ? VectorTrigonometry::sin : NONE;
    apply(kernel, ScalarMath::sin, in, inOffset, out, outOffset, count);
  }

  /** Applies {@link ScalarMath#cos}. */
  public static void cos(double[] in, int inOffset, double[] out, int outOffset, int count) {
    Kernel kernel = Simd.isAvailable() ? VectorTrigonometry::cos : NONE;
    apply(kernel, ScalarMath::cos, in, inOffset, out, outOffset, count);
  }

  /** Applies {@link ScalarMath#tanh}. */
  public static void tanh(double[] in, int inOffset, double[] out, int outOffset, int count) {
    Kernel kernel = Simd.isAvailable() ? VectorExponential::tanh : NONE;
    apply(kernel, ScalarMath::tanh, in, inOffset, out, outOffset, count);
  }

  /** Applies {@link ScalarMath#logGamma}. */
  public static void logGamma(double[] in, int inOffset, double[] out, int outOffset, int count) {
    Kernel kernel = Simd.isAvailable() ? VectorLogGamma::logGamma : NONE;
    apply(kernel, ScalarMath::logGamma, in, inOffset, out, outOffset, count);
  }

  /** Applies {@link ScalarMath#normalCdf}. */
  public static void normalCdf(double[] in, int inOffset, double[] out, int outOffset, int count) {
    Kernel kernel = Simd.isAvailable() ? VectorStandardNormal::cdf : NONE;
    apply(kernel, ScalarMath::normalCdf, in, inOffset, out, outOffset, count);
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
          Simd.isAvailable()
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
      Kernel kernel,
      DoubleUnaryOperator scalar,
      double[] in,
      int inOffset,
      double[] out,
      int outOffset,
      int count) {
    for (int i = 0; i < count; ) {
      int done = kernel.apply(in, inOffset + i, out, outOffset + i, count - i);
      i += done;
      for (int end = done > 0 ? i : Math.min(count, i + SCALAR_RUN); i < end; i++) {
        out[outOffset + i] = scalar.applyAsDouble(in[inOffset + i]);
      }
    }
  }
}
