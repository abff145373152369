package tandem.numeric.function;

import static java.lang.Math.fma;

/**
 * exp, tanh and the sigmoid, from x = k log 2 + r with |r| ≤ ½ log 2. {@link VectorExponential} is
 * its twin.
 */
public final class Exponential {
  /** Adding this rounds to a whole number, and leaves that number in the low bits of the sum. */
  static final double ROUNDER = 0x1.8p52;

  static final int BIAS = 1023;
  static final double INVERSE_LOG_TWO = 1.4426950408889634;

  // log 2 in two parts. The first has 32 bits, so that its product with an exponent is exact.
  static final double LOG_TWO_HIGH = 0.6931471803691238;
  static final double LOG_TWO_LOW = 1.9082149292705877e-10;

  /** Beyond ± this, exp is infinite or zero. */
  static final double LIMIT = 746;

  /** Beyond ± this, tanh rounds to ±1. */
  static final double TANH_LIMIT = 20;

  /** Below this, ½ + ½ tanh(x / 2) would keep fewer than 8 digits of the sigmoid. */
  public static final double SIGMOID_TAIL = -18;

  /** Beyond ± this, the sigmoid is taken as 1 or 0. */
  static final double SIGMOID_LIMIT = 700;

  // Chebyshev fit of (exp r - 1 - r) / r².
  static final double E2 = 0.5;
  static final double E3 = 0.1666666666666667;
  static final double E4 = 0.04166666666666667;
  static final double E5 = 0.008333333333326136;
  static final double E6 = 0.001388888888888375;
  static final double E7 = 0.00019841269874815834;
  static final double E8 = 2.480158732554432e-05;
  static final double E9 = 2.7557255406285044e-06;
  static final double E10 = 2.7557273647451087e-07;
  static final double E11 = 2.5105214474751413e-08;
  static final double E12 = 2.0914685161418067e-09;

  private Exponential() {}

  public static double exp(double argument) {
    double x = argument < -LIMIT ? -LIMIT : argument > LIMIT ? LIMIT : argument;
    double rounded = fma(x, INVERSE_LOG_TWO, ROUNDER);
    double k = rounded - ROUNDER;
    // 2ᵏ is applied in two halves, so that overflow and gradual underflow come out by themselves.
    long half = Double.doubleToRawLongBits(fma(k, 0.5, ROUNDER + BIAS));
    long rest = Double.doubleToRawLongBits(rounded) - half + 2 * BIAS;
    return (reducedExpMinusOne(x, k) + 1)
        * Double.longBitsToDouble(half << 52)
        * Double.longBitsToDouble(rest << 52);
  }

  /** With e = exp(2|x|) - 1, tanh |x| = e / (e + 2), which cancels nothing near zero. */
  public static double tanh(double argument) {
    double size = Math.abs(argument);
    double e = expMinusOne(2 * (size > TANH_LIMIT ? TANH_LIMIT : size));
    return Math.copySign(e / (e + 2), argument);
  }

  /** 1 / (1 + exp(-x)), as ½ + ½ tanh(x / 2), and in its tail as 1 / (e + 2) for that tanh's e. */
  public static double sigmoid(double x) {
    double size = Math.abs(x);
    double e = expMinusOne(size > SIGMOID_LIMIT ? SIGMOID_LIMIT : size);
    if (x < SIGMOID_TAIL) {
      return x < -SIGMOID_LIMIT ? 0 : 1 / (e + 2);
    }
    return fma(Math.copySign(e / (e + 2), x), 0.5, 0.5);
  }

  /** For an x from 0 to {@link #SIGMOID_LIMIT}. */
  private static double expMinusOne(double x) {
    double rounded = fma(x, INVERSE_LOG_TWO, ROUNDER + BIAS);
    double scale = Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << 52);
    return fma(reducedExpMinusOne(x, rounded - (ROUNDER + BIAS)), scale, scale - 1);
  }

  private static double reducedExpMinusOne(double x, double k) {
    double r = fma(k, -LOG_TWO_LOW, fma(k, -LOG_TWO_HIGH, x));
    double p = fma(fma(fma(fma(fma(E12, r, E11), r, E10), r, E9), r, E8), r, E7);
    p = fma(fma(fma(fma(fma(p, r, E6), r, E5), r, E4), r, E3), r, E2);
    return fma(p, r * r, r);
  }
}
