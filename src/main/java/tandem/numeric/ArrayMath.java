package tandem.numeric;

/** The functions of {@link ScalarMath} over slices of arrays. */
public final class ArrayMath {
  private ArrayMath() {}

  /** Applies {@link ScalarMath#exp}. */
  public static void exp(double[] in, int inOffset, double[] out, int outOffset, int count) {
    for (int i = 0; i < count; i++) {
      out[outOffset + i] = ScalarMath.exp(in[inOffset + i]);
    }
  }

  /** Applies {@link ScalarMath#log}. */
  public static void log(double[] in, int inOffset, double[] out, int outOffset, int count) {
    for (int i = 0; i < count; i++) {
      out[outOffset + i] = ScalarMath.log(in[inOffset + i]);
    }
  }

  /** Applies {@link ScalarMath#sin}. */
  public static void sin(double[] in, int inOffset, double[] out, int outOffset, int count) {
    for (int i = 0; i < count; i++) {
      out[outOffset + i] = ScalarMath.sin(in[inOffset + i]);
    }
  }

  /** Applies {@link ScalarMath#cos}. */
  public static void cos(double[] in, int inOffset, double[] out, int outOffset, int count) {
    for (int i = 0; i < count; i++) {
      out[outOffset + i] = ScalarMath.cos(in[inOffset + i]);
    }
  }

  /** Applies {@link ScalarMath#tanh}. */
  public static void tanh(double[] in, int inOffset, double[] out, int outOffset, int count) {
    for (int i = 0; i < count; i++) {
      out[outOffset + i] = ScalarMath.tanh(in[inOffset + i]);
    }
  }

  /** Applies {@link ScalarMath#floor}. */
  public static void floor(double[] in, int inOffset, double[] out, int outOffset, int count) {
    for (int i = 0; i < count; i++) {
      out[outOffset + i] = ScalarMath.floor(in[inOffset + i]);
    }
  }

  /** Applies {@link ScalarMath#logGamma}. */
  public static void logGamma(double[] in, int inOffset, double[] out, int outOffset, int count) {
    for (int i = 0; i < count; i++) {
      out[outOffset + i] = ScalarMath.logGamma(in[inOffset + i]);
    }
  }

  /** Applies {@link ScalarMath#normalCdf}. */
  public static void normalCdf(double[] in, int inOffset, double[] out, int outOffset, int count) {
    for (int i = 0; i < count; i++) {
      out[outOffset + i] = ScalarMath.normalCdf(in[inOffset + i]);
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
    for (int i = 0; i < count; i++) {
      out[outOffset + i] = ScalarMath.pow(base[baseOffset + i], exponent[exponentOffset + i]);
    }
  }
}
