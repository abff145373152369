package tandem.model.expression;

import tandem.numeric.ScalarMath;
import tandem.numeric.function.Exponential;
import tandem.numeric.special.BetaBinomialTail;
import tandem.numeric.special.IncompleteBeta;
import tandem.numeric.special.Polygamma;

/** What a node of an expression does. */
public enum Operation {
  CONSTANT,
  /** A value that each particle has its own of. */
  COLUMN,
  /** A value that all particles share, such as the time. */
  SHARED,
  /** A random draw from a distribution, whose arguments are the operands. */
  DRAW,
  /** A draw from normal(0, 1). */
  STANDARD_NORMAL,
  /** A draw from uniform(0, 1). */
  STANDARD_UNIFORM,
  /** The operand's value, with a derivative of zero. */
  FROZEN,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  NEGATE,
  ABS,
  SQRT,
  MIN,
  MAX,
  /** Like the other comparisons, 1 if it holds and else 0. */
  LESS,
  LESS_OR_EQUAL,
  EQUAL,
  /** The second operand where the first is not 0, else the third. */
  SELECT,
  EXP,
  LOG,
  SIN,
  COS,
  TANH,
  SIGMOID,
  FLOOR,
  POWER,
  LOG_GAMMA,
  NORMAL_CDF,
  /** A {@link #SELECT} whose second operand is computed only for the particles that take it. */
  RARELY,
  /** From here to {@link #ATAN2}, see {@link Composites}. */
  LOG1P,
  EXPM1,
  LOG10,
  ERF,
  ATAN2,
  /** From here on, kernels call {@link #apply} for each particle. */
  LOG_NORMAL_CDF,
  POLYGAMMA,
  LOG_BETA_KERNEL,
  LOG_BETA_CDF,
  LOG_BETA_BINOMIAL_CDF;

  /** The most operands that {@link #apply} takes. */
  public static final int MOST_OPERANDS = 4;

  /** Whether the result is random. */
  public boolean isDraw() {
    return this == DRAW || this == STANDARD_NORMAL || this == STANDARD_UNIFORM;
  }

  /** The result for these operands, to the same bits as a kernel's. Spare operands are ignored. */
  public double apply(double a, double b, double c, double d) {
    return switch (this) {
      case FROZEN -> a;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case LESS -> a < b ? 1 : 0;
      case LESS_OR_EQUAL -> a <= b ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case SELECT, RARELY -> a != 0 ? b : c;
      case EXP -> ScalarMath.exp(a);
      case LOG -> ScalarMath.log(a);
      case SIN -> ScalarMath.sin(a);
      case COS -> ScalarMath.cos(a);
      case TANH -> ScalarMath.tanh(a);
      case SIGMOID -> Exponential.sigmoid(a);
      case FLOOR -> ScalarMath.floor(a);
      case POWER -> ScalarMath.pow(a, b);
      case LOG_GAMMA -> ScalarMath.logGamma(a);
      case NORMAL_CDF -> ScalarMath.normalCdf(a);
      case LOG1P, EXPM1, LOG10, ERF, ATAN2 ->
          Composites.expanded(this, Expression.constant(a), Expression.constant(b)).value();
      case LOG_NORMAL_CDF -> ScalarMath.logNormalCdf(a);
      case POLYGAMMA -> Polygamma.of((int) a, b);
      case LOG_BETA_KERNEL -> IncompleteBeta.logKernel(a, b, c, d);
      case LOG_BETA_CDF -> IncompleteBeta.logCdf(a, b, c, d);
      case LOG_BETA_BINOMIAL_CDF -> BetaBinomialTail.logCdf(a, b, c, d);
      case CONSTANT, COLUMN, SHARED, DRAW, STANDARD_NORMAL, STANDARD_UNIFORM ->
          throw new IllegalStateException(this + " is not a function of its operands");
    };
  }
}
