package tandem.model.distribution;

import static tandem.model.expression.Expression.ONE;
import static tandem.model.expression.Expression.ZERO;
import static tandem.model.expression.Expression.constant;
import static tandem.model.expression.Expression.select;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import tandem.model.expression.Expression;
import tandem.model.expression.Law;

/** A choice from 1 to m, with a probability for each. */
@Law.Usage("categorical(p)")
public record Categorical(List<Expression> p) implements Law {
  /** How far from 1 the probabilities may sum, and how far below 0 one may fall. */
  public static final double ROUNDING = 1e-6;

  public static final String NEEDS = "Probabilities must be 0 or more, and sum to 1.";

  @Override
  public String needs() {
    return NEEDS;
  }

  @Override
  public Expression invalid() {
    return constant(ROUNDING).isLessThan(defect());
  }

  /** 1 where the probabilities are in range. Where they are NaN it is 0, as is {@link #invalid}. */
  public Expression isValid() {
    return defect().isAtMost(constant(ROUNDING));
  }

  @Override
  public Expression lower() {
    return ONE;
  }

  @Override
  public Expression upper() {
    return constant(p.size());
  }

  @Override
  public boolean isCount() {
    return true;
  }

  @Override
  public Expression mean() {
    return expected(choice -> choice);
  }

  @Override
  public Expression variance() {
    Expression mean = mean();
    return expected(choice -> choice.minus(mean).squared()).max(ZERO);
  }

  @Override
  public Expression logDensityInside(Expression x) {
    return expected(x::isEqualTo).max(ZERO).log();
  }

  @Override
  public Expression logTailInside(Expression x, boolean above) {
    return expected(choice -> above ? x.isLessThan(choice) : choice.isAtMost(x)).max(ZERO).log();
  }

  /** By inversion. Probabilities that are out of range give NaN. */
  @Override
  public Expression lowered(int identity) {
    Expression point = Expression.standardUniform(identity).times(Expression.sum(p));
    Expression choice = ONE;
    Expression below = ZERO;
    for (Expression probability : p.subList(0, p.size() - 1)) {
      below = below.plus(probability);
      choice = choice.plus(below.isAtMost(point));
    }
    return select(isValid(), choice, constant(Double.NaN));
  }

  private Expression defect() {
    Expression least = p.stream().reduce(Expression::min).orElse(ZERO);
    return Expression.sum(p).plus(-1).abs().max(least.negated());
  }

  private Expression expected(UnaryOperator<Expression> function) {
    return Expression.sum(
        IntStream.range(0, p.size())
            .mapToObj(place -> p.get(place).times(function.apply(constant(place + 1))))
            .toList());
  }
}
