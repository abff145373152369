package tandem.numeric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import tandem.numeric.function.Exponential;

/** Each function of {@link ArrayMath}, beside its scalar form. */
public enum ArrayFunction {
  EXP,
  LOG,
  SIN,
  COS,
  TANH,
  FLOOR,
  LOG_GAMMA,
  NORMAL_CDF,
  /** xˣ, which makes a function of one argument of it. */
  POW,
  SIGMOID;

  /** Applies the array form. */
  public void apply(double[] in, int inOffset, double[] out, int outOffset, int count) {
    switch (this) {
      case EXP -> ArrayMath.exp(in, inOffset, out, outOffset, count);
      case LOG -> ArrayMath.log(in, inOffset, out, outOffset, count);
      case SIN -> ArrayMath.sin(in, inOffset, out, outOffset, count);
      case COS -> ArrayMath.cos(in, inOffset, out, outOffset, count);
      case TANH -> ArrayMath.tanh(in, inOffset, out, outOffset, count);
      case SIGMOID -> ArrayMath.sigmoid(in, inOffset, out, outOffset, count);
      case FLOOR -> ArrayMath.floor(in, inOffset, out, outOffset, count);
      case LOG_GAMMA -> ArrayMath.logGamma(in, inOffset, out, outOffset, count);
      case NORMAL_CDF -> ArrayMath.normalCdf(in, inOffset, out, outOffset, count);
      case POW -> ArrayMath.pow(in, inOffset, in, inOffset, out, outOffset, count);
    }
  }

  double[] scalarResults(double[] arguments) {
    DoubleUnaryOperator scalar =
        switch (this) {
          case EXP -> ScalarMath::exp;
          case LOG -> ScalarMath::log;
          case SIN -> ScalarMath::sin;
          case COS -> ScalarMath::cos;
          case TANH -> ScalarMath::tanh;
          case SIGMOID -> Exponential::sigmoid;
          case FLOOR -> ScalarMath::floor;
          case LOG_GAMMA -> ScalarMath::logGamma;
          case NORMAL_CDF -> ScalarMath::normalCdf;
          case POW -> x -> ScalarMath.pow(x, x);
        };
    return Arrays.stream(arguments).map(scalar).toArray();
  }
}
