package tandem.model.distribution;

import static tandem.model.expression.Expression.ONE;
import static tandem.model.expression.Expression.ZERO;
import static tandem.model.expression.Expression.constant;
import static tandem.model.expression.Expression.rarely;
import static tandem.model.expression.Expression.select;

import java.util.function.UnaryOperator;
import tandem.model.expression.Expression;
import tandem.model.expression.Law;
import tandem.model.expression.Operation;

/** A value in (0, 1) whose logit is normal. Its moments have no closed form. */
@Law.Usage("logitnormal(meanlogit, sdlogit)")
public record LogitNormal(Expression meanLogit, Expression sdLogit) implements Law {
  /** Up to this sd the logistic curve is smooth on the normal's scale; beyond it, the reverse. */
  private static final Expression WIDEST_NARROW = constant(2);

  @Override
  public Expression invalid() {
    return sdLogit.isAtMost(ZERO);
  }

  @Override
  public Expression upper() {
    return ONE;
  }

  @Override
  public boolean excludesBounds() {
    return true;
  }

  @Override
  public Expression mean() {
    return rarely(
        WIDEST_NARROW.isLessThan(sdLogit), overLogistic(1, meanLogit), overNormal(x -> x));
  }

  /** Taken on the side where the mean is below ½, so that E X² − (E X)² does not cancel. */
  @Override
  public Expression variance() {
    Expression low = meanLogit.abs().negated();
    Expression mean = overNormal(x -> x);
    return rarely(
        WIDEST_NARROW.isLessThan(sdLogit),
        overLogistic(2, low).minus(overLogistic(1, low).squared()),
        overNormal(x -> x.minus(mean).squared()));
  }

  @Override
  public Expression logDensityInside(Expression x) {
    Expression slope = x.times(ONE.minus(x));
    return select(slope, logit().logDensityInside(x.logit()).minus(slope.log()), Logs.IMPOSSIBLE);
  }

  @Override
  public Expression logTailInside(Expression x, boolean above) {
    return logit().logTailInside(x.logit(), above);
  }

  @Override
  public Expression lowered(int identity) {
    return logistic(logit().lowered(identity)).between(LEAST, Math.nextDown(1.0));
  }

  private Normal logit() {
    return new Normal(meanLogit, sdLogit);
  }

  /** E f(X), by the trapezoid rule in the normal's z. */
  private Expression overNormal(UnaryOperator<Expression> function) {
    Expression sum = ZERO;
    for (int node = -18; node <= 18; node++) {
      Expression z = constant(0.5 * node);
      Expression x = logistic(meanLogit.plus(sdLogit.times(z)));
      sum = sum.plus(function.apply(x).times(z.normalDensity().times(0.5)));
    }
    return sum;
  }

  /** E Xᵏ = ∫ P(logit X > t) d σ(t)ᵏ, by the trapezoid rule in t. */
  private Expression overLogistic(int power, Expression centre) {
    Expression sum = ZERO;
    for (int node = -36; node <= 24; node++) {
      Expression x = logistic(constant(node));
      Expression weight = x.times(logistic(constant(-node))).times(power == 1 ? ONE : x.times(2));
      sum = sum.plus(weight.times(centre.plus(-node).over(sdLogit).normalCdf()));
    }
    return sum;
  }

  /** Unlike {@link Operation#SIGMOID}, it keeps every digit of a small result. */
  private static Expression logistic(Expression t) {
    return ONE.over(t.negated().min(constant(700)).exp().plus(1));
  }
}
