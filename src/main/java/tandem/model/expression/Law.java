package tandem.model.expression;

import static tandem.model.expression.Expression.INFINITY;
import static tandem.model.expression.Expression.ZERO;
import static tandem.model.expression.Expression.constant;
import static tandem.model.expression.Expression.rarely;
import static tandem.model.expression.Expression.select;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Optional;

/**
 * A distribution with its arguments, and its formulas as expressions of them.
 *
 * <p>Each family is a public record whose components are its arguments: expressions, other laws, or
 * a list of expressions.
 */
public interface Law {
  /** Positive draws are held in this range, where neither they nor their reciprocals overflow. */
  double LEAST = 1e-300;

  double MOST = 1 / LEAST;

  /** How a model file writes the family, as in {@code gamma(shape, rate)}. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Usage {
    String value();
  }

  default Distribution distribution() {
    return new Distribution(getClass());
  }

  /** Every expression among the arguments in order, with those of the laws among them. */
  default List<Expression> arguments() {
    return Distribution.expressions(this);
  }

  /** The same law with others in the places of its {@link #arguments}. */
  default Law withArguments(List<Expression> others) {
    return (Law) Distribution.replaced(this, others.iterator());
  }

  /** The arguments that must be finite. */
  default List<Expression> finiteArguments() {
    return arguments();
  }

  /** Not 0 where an argument is out of its range. */
  Expression invalid();

  /** The same where a spread of 0 is allowed, as it is before rounding. */
  default Expression invalidEvenAsPoint() {
    return invalid();
  }

  /** Why the laws among its arguments do not suit it, with the mend, if they do not. */
  default Optional<String> refusal() {
    return Optional.empty();
  }

  /** What the arguments of a draw need, as a sentence for a message about its NaN; or nothing. */
  default String needs() {
    return "";
  }

  /** The lower end of the support. */
  default Expression lower() {
    return ZERO;
  }

  /** The upper end of the support. */
  default Expression upper() {
    return INFINITY;
  }

  /** Whether its values are whole numbers. */
  default boolean isCount() {
    return false;
  }

  /** Whether its values are angles, so that one on any turn stands for one from −π to π. */
  default boolean isAngle() {
    return false;
  }

  /** Whether its density on a bound of its support is, as a rule, 0 or infinite. */
  default boolean excludesBounds() {
    return false;
  }

  /** Whether it has no spread, so that a draw is its mean. */
  default boolean isCertain() {
    return false;
  }

  /** Whether {@link #mean} and {@link #variance} are sure to be its own, and not stand-ins. */
  default boolean hasTrueMoments() {
    return true;
  }

  Expression mean();

  /** The variance. That of a count is held at 0 or more, as its sampler holds its arguments. */
  Expression variance();

  /** The log of the density or the mass, for valid arguments and an x in the support. */
  Expression logDensityInside(Expression x);

  /**
   * log P(X > x), or else log P(X ≤ x), for valid arguments and an x that has some of the support
   * on each side. For a count, x is whole.
   */
  Expression logTailInside(Expression x, boolean above);

  /**
   * The log of the density or the mass at x. It is −∞ outside the support, and also where an
   * argument is out of its range, so that such a particle dies rather than failing the run.
   */
  default Expression logDensity(Expression value) {
    Expression x = isAngle() ? value.wrapped() : value;
    Expression impossible = invalid();
    if (!lower().is(Double.NEGATIVE_INFINITY)) {
      impossible = impossible.plus(x.isLessThan(lower()));
    }
    if (!upper().is(Double.POSITIVE_INFINITY)) {
      impossible = impossible.plus(upper().isLessThan(x));
    }
    return select(impossible, INFINITY.negated(), logDensityInside(x));
  }

  /** log P(X > x), or else log P(X ≤ x), for valid arguments. */
  default Expression logTail(Expression value, boolean above) {
    Expression x = isCount() ? value.floor() : value;
    Expression none = INFINITY.negated();
    Expression tail = logTailInside(x, above);
    if (!upper().is(Double.POSITIVE_INFINITY)) {
      tail = select(upper().isAtMost(x), above ? none : ZERO, tail);
    }
    return lower().is(Double.NEGATIVE_INFINITY)
        ? tail
        : select(
            isCount() ? x.isLessThan(lower()) : x.isAtMost(lower()), above ? ZERO : none, tail);
  }

  /** The log probability of an interval, for a continuous law with valid arguments. */
  default Expression logMass(Expression middle, Expression width) {
    return Intervals.logMass(this, middle, width);
  }

  /**
   * The log-likelihood of a value that may be censored.
   *
   * @param side −1 if the true value lies below this one, 1 if it lies above, and 0 if it is this
   */
  default Expression logLikelihood(Expression value, Expression side) {
    Expression x = isAngle() ? value.wrapped() : value;
    Expression highestBelow = isCount() ? x.negated().floor().negated().plus(-1) : x;
    Expression tail =
        rarely(side.isLessThan(ZERO), logTail(highestBelow, false), ZERO)
            .plus(rarely(ZERO.isLessThan(side), logTail(x, true), ZERO));
    return rarely(side.abs(), select(invalid(), INFINITY.negated(), tail), logDensity(value));
  }

  /** P(X ≤ x), for a prior: the arguments are constants. */
  default double cdf(double x) {
    return logTail(constant(x), false).exp().value();
  }

  /** The inverse of {@link #cdf}. */
  default double quantile(double probability) {
    return Intervals.quantile(this, probability);
  }

  /** A random value. Draws with different identities in one program are independent. */
  default Expression draw(int identity) {
    return isCertain() ? mean() : Expression.draw(this, identity);
  }

  /** The draw as a kernel makes it: arithmetic on simpler draws, or else by its sampler. */
  default Expression lowered(int identity) {
    return draw(identity);
  }

  /** Draws a block, for a family whose draw is not {@link #lowered} to others. */
  default Sampler sampler() {
    throw new UnsupportedOperationException(distribution().word());
  }

  /**
   * The sampler for draws with a negative identity, which are those of priors. A run makes them
   * once, so a faster method would not be worth the change to its numbers.
   */
  default Sampler priorSampler() {
    return sampler();
  }
}
