package tandem.model.expression;

import static tandem.model.expression.Distribution.standardNormalDensity;
import static tandem.model.expression.Expression.ONE;
import static tandem.model.expression.Expression.ZERO;
import static tandem.model.expression.Expression.constant;
import static tandem.model.expression.Expression.select;

import java.util.List;
import tandem.numeric.ScalarMath;

/** A distribution with its arguments, and its formulas as expressions of them. */
public record Law(Distribution distribution, List<Expression> arguments) {
  private static final Expression INFINITY = constant(Double.POSITIVE_INFINITY);
  private static final double LOG_ROOT_TWO_PI = 0.5 * ScalarMath.log(2 * Math.PI);

  /** Stands in for a Student's t that has no variance, or a huge one: that of 3 degrees. */
  private static final double FEWEST_DEGREES = 3;

  public static Law normal(Expression mean, Expression sd) {
    return new Law(Distribution.NORMAL, List.of(mean, sd));
  }

  /** A random value. Draws with different identities in one program are independent. */
  public Expression draw(int identity) {
    return distribution == Distribution.NORMAL && b().isZero()
        ? a()
        : Expression.draw(this, identity);
  }

  /** The draw as vectorised arithmetic on a standard draw, where the family allows it. */
  public Expression lowered(int identity) {
    Expression normal = Expression.standardDraw(Operation.STANDARD_NORMAL, identity);
    Expression uniform = Expression.standardDraw(Operation.STANDARD_UNIFORM, identity);
    return switch (distribution) {
      case NORMAL -> a().plus(b().times(normal));
      case HALFNORMAL -> a().times(normal).abs();
      case LOGNORMAL -> a().plus(b().times(normal)).exp();
      case UNIFORM -> a().plus(b().minus(a()).times(uniform));
      case EXPONENTIAL -> uniform.log().negated().over(a());
      default -> draw(identity);
    };
  }

  /** The lower end of the support. */
  public Expression lower() {
    return switch (distribution) {
      case NORMAL, STUDENTT -> INFINITY.negated();
      case TRUNCNORMAL -> arguments.get(2);
      case UNIFORM -> a();
      default -> ZERO;
    };
  }

  /** The upper end of the support. */
  public Expression upper() {
    return switch (distribution) {
      case TRUNCNORMAL -> arguments.get(3);
      case UNIFORM -> b();
      case BETA -> ONE;
      case BINOMIAL -> a();
      default -> INFINITY;
    };
  }

  public Expression mean() {
    return switch (distribution) {
      case NORMAL, POISSON, NEGBINOMIAL -> a();
      case HALFNORMAL -> a().times(Math.sqrt(2 / Math.PI));
      case TRUNCNORMAL -> a().plus(b().times(truncatedMoment(false)));
      case LOGNORMAL -> a().plus(b().squared().times(0.5)).exp();
      case UNIFORM -> a().plus(b()).times(0.5);
      case BETA -> a().over(a().plus(b()));
      case GAMMA -> a().over(b());
      case EXPONENTIAL -> ONE.over(a());
      case STUDENTT -> b();
      case BINOMIAL -> a().times(b());
    };
  }

  /** The variance. That of a count is held at 0 or more, as its sampler holds its arguments. */
  public Expression variance() {
    return switch (distribution) {
      case NORMAL -> b().squared();
      case HALFNORMAL -> a().squared().times(1 - 2 / Math.PI);
      case TRUNCNORMAL ->
          b().squared()
              .times(ONE.plus(truncatedMoment(true)).minus(truncatedMoment(false).squared()));
      case LOGNORMAL -> b().squared().exp().plus(-1).times(mean().squared());
      case UNIFORM -> b().minus(a()).squared().times(1.0 / 12);
      case BETA -> mean().times(ONE.minus(mean())).over(a().plus(b()).plus(1));
      case GAMMA -> mean().over(b());
      case EXPONENTIAL -> mean().squared();
      case STUDENTT -> {
        Expression degrees = a().max(constant(FEWEST_DEGREES));
        yield arguments.get(2).squared().times(degrees.over(degrees.plus(-2)));
      }
      case POISSON -> a().max(ZERO);
      case NEGBINOMIAL -> a().max(ZERO).plus(a().squared().over(b()));
      case BINOMIAL -> mean().times(ONE.minus(b())).max(ZERO);
    };
  }

  /**
   * The log of the density or the mass at x. It is −∞ outside the support, and also where an
   * argument is out of its range, so that such a particle dies rather than failing the run.
   */
  public Expression logDensity(Expression x) {
    Expression impossible = invalid();
    if (!lower().is(Double.NEGATIVE_INFINITY)) {
      boolean open = distribution == Distribution.LOGNORMAL;
      impossible = impossible.plus(open ? x.isAtMost(lower()) : x.isLessThan(lower()));
    }
    if (!upper().is(Double.POSITIVE_INFINITY)) {
      impossible = impossible.plus(upper().isLessThan(x));
    }
    return select(impossible, INFINITY.negated(), logDensityInside(x));
  }

  /** Not 0 where an argument is out of its range. */
  public Expression invalid() {
    return switch (distribution) {
      case NORMAL, LOGNORMAL -> b().isAtMost(ZERO);
      case HALFNORMAL, EXPONENTIAL -> a().isAtMost(ZERO);
      case TRUNCNORMAL -> b().isAtMost(ZERO).plus(upper().isAtMost(lower()));
      case UNIFORM -> b().isAtMost(a());
      case BETA, GAMMA -> a().min(b()).isAtMost(ZERO);
      case STUDENTT -> a().min(arguments.get(2)).isAtMost(ZERO);
      case POISSON -> a().isLessThan(ZERO);
      case NEGBINOMIAL -> a().isLessThan(ZERO).plus(b().isAtMost(ZERO));
      case BINOMIAL -> a().min(b()).isLessThan(ZERO).plus(ONE.isLessThan(b()));
    };
  }

  private Expression logDensityInside(Expression x) {
    return switch (distribution) {
      case NORMAL -> logNormalDensity(x, a(), b());
      case HALFNORMAL -> logNormalDensity(x, ZERO, a()).plus(ScalarMath.log(2));
      case TRUNCNORMAL -> {
        Expression mass = truncatedMass();
        Expression inside = logNormalDensity(x, a(), b()).minus(mass.log());
        yield select(mass, inside, INFINITY.negated());
      }
      case LOGNORMAL -> logNormalDensity(x.log(), a(), b()).minus(x.log());
      case UNIFORM -> b().minus(a()).log().negated();
      case BETA ->
          timesLog(a().plus(-1), x)
              .plus(timesLog(b().plus(-1), ONE.minus(x)))
              .plus(logGamma(a().plus(b())).minus(logGamma(a())).minus(logGamma(b())));
      case GAMMA ->
          timesLog(a().plus(-1), x)
              .minus(b().times(x))
              .plus(a().times(b().log()).minus(logGamma(a())));
      case EXPONENTIAL -> a().log().minus(a().times(x));
      case STUDENTT -> {
        Expression scale = arguments.get(2);
        Expression half = a().plus(1).times(0.5);
        Expression normaliser =
            logGamma(half)
                .minus(logGamma(a().times(0.5)))
                .minus(a().times(Math.PI).sqrt().times(scale).log());
        yield normaliser.minus(
            half.times(x.minus(b()).over(scale).squared().over(a()).plus(1).log()));
      }
      case POISSON -> timesLog(x, a()).minus(a()).minus(logFactorial(x));
      case NEGBINOMIAL -> {
        Expression total = a().plus(b());
        yield timesLog(x, a().over(total))
            .plus(b().times(b().over(total).log()))
            .plus(logGamma(x.plus(b())).minus(logGamma(b())).minus(logFactorial(x)));
      }
      case BINOMIAL ->
          timesLog(x, b())
              .plus(timesLog(a().minus(x), ONE.minus(b())))
              .plus(logFactorial(a()).minus(logFactorial(x)).minus(logFactorial(a().minus(x))));
    };
  }

  private static Expression logNormalDensity(Expression x, Expression mean, Expression sd) {
    Expression z = x.minus(mean).times(ONE.over(sd));
    Expression logSd = sd.operation() == Operation.EXP ? sd.operand(0) : sd.log();
    return z.squared().times(-0.5).minus(logSd.plus(LOG_ROOT_TWO_PI));
  }

  /** Φ(β) − Φ(α), taken in the lower tail, where the difference does not cancel. */
  private Expression truncatedMass() {
    Expression alpha = standardised(lower());
    Expression beta = standardised(upper());
    return select(
        ZERO.isLessThan(alpha),
        normalCdf(alpha.negated()).minus(normalCdf(beta.negated())),
        normalCdf(beta).minus(normalCdf(alpha)));
  }

  /** (φ(α) − φ(β)) / mass, or with {@code second} (α φ(α) − β φ(β)) / mass. */
  private Expression truncatedMoment(boolean second) {
    Expression alpha = standardised(lower());
    Expression beta = standardised(upper());
    Expression atAlpha = standardNormalDensity(alpha).times(second ? alpha : ONE);
    Expression atBeta = standardNormalDensity(beta).times(second ? beta : ONE);
    return atAlpha.minus(atBeta).over(truncatedMass());
  }

  /** An infinite bound becomes one so far out that nothing lies beyond it. */
  private Expression standardised(Expression bound) {
    return bound.isConstant() && Double.isInfinite(bound.value())
        ? constant(Math.copySign(40, bound.value()))
        : bound.minus(a()).over(b());
  }

  /** x log y, with 0 log 0 = 0. */
  private static Expression timesLog(Expression x, Expression y) {
    return select(x, x.times(y.log()), ZERO);
  }

  private static Expression logFactorial(Expression x) {
    return logGamma(x.plus(1));
  }

  private static Expression logGamma(Expression x) {
    return Expression.of(Operation.LOG_GAMMA, x);
  }

  private static Expression normalCdf(Expression x) {
    return Expression.of(Operation.NORMAL_CDF, x);
  }

  private Expression a() {
    return arguments.get(0);
  }

  private Expression b() {
    return arguments.get(1);
  }
}
