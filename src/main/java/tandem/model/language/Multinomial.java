package tandem.model.language;

import static tandem.model.expression.Expression.ONE;
import static tandem.model.expression.Expression.ZERO;
import static tandem.model.expression.Expression.select;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import tandem.model.distribution.Binomial;
import tandem.model.distribution.Categorical;
import tandem.model.expression.Expression;
import tandem.model.expression.Law;

/**
 * A split of n trials among outcomes. Each count is binomial, out of the trials that those before
 * it have left.
 *
 * @param stay the probability of none of the outcomes
 */
record Multinomial(Expression trials, List<Expression> probabilities, Expression stay)
    implements JointLaw {
  /**
   * Exits that compete at these rates for a time dt: 1 − exp(−Σ rates · dt) of the trials leave.
   */
  static Multinomial ofExits(Expression trials, List<Expression> givenRates, Expression dt) {
    List<Expression> rates = givenRates.stream().map(rate -> rate.max(ZERO)).toList();
    Expression total = Expression.sum(rates);
    Expression exponent = total.times(dt).negated();
    Expression stay = exponent.exp();
    Expression exposure = select(total, exponent.expm1().negated().over(total), dt);
    return new Multinomial(trials, rates.stream().map(exposure::times).toList(), stay);
  }

  @Override
  public List<Law> marginals() {
    return probabilities.stream().<Law>map(p -> new Binomial(trials, p)).toList();
  }

  /** An outcome whose count is missing is lumped with those still to come. */
  @Override
  public List<Law> conditionals(List<Expression> values) {
    List<Law> laws = new ArrayList<>();
    List<Expression> tails = tails();
    // A negative probability is refused by its own binomial, whose mean stays smooth for filters
    // that try such points. A wrong sum would pass, since the shares are ratios.
    Expression wrongSum =
        stay.isZero()
            ? Expression.constant(Categorical.ROUNDING).isLessThan(tails.get(0).plus(-1).abs())
            : ZERO;
    Expression left = select(wrongSum, ONE.negated(), trials);
    Expression missed = ZERO;
    for (int k = 0; k < probabilities.size(); k++) {
      laws.add(new Binomial(left, share(k, tails.get(k).plus(missed))));
      Expression present = values.get(k).isEqualTo(values.get(k));
      left = left.minus(select(present, values.get(k), ZERO));
      missed = missed.plus(select(present, ZERO, probabilities.get(k)));
    }
    return laws;
  }

  @Override
  public List<Expression> draw(IntSupplier identities) {
    List<Expression> counts = new ArrayList<>();
    List<Expression> tails = tails();
    Expression valid = stay.isZero() ? new Categorical(probabilities).isValid() : ONE;
    Expression left = select(valid, trials.max(ZERO), Expression.constant(Double.NaN));
    for (int k = 0; k < probabilities.size(); k++) {
      boolean takesRest = stay.isZero() && k == probabilities.size() - 1;
      Expression count =
          takesRest ? left : new Binomial(left, share(k, tails.get(k))).draw(identities.getAsInt());
      counts.add(count);
      left = left.minus(count);
    }
    return counts;
  }

  /** The probability of each outcome or any later one. Summed from the end, none cancels. */
  private List<Expression> tails() {
    Expression[] tails = new Expression[probabilities.size()];
    Expression tail = stay;
    for (int k = tails.length - 1; k >= 0; k--) {
      tail = tail.plus(probabilities.get(k));
      tails[k] = tail;
    }
    return List.of(tails);
  }

  private Expression share(int outcome, Expression among) {
    return select(among, probabilities.get(outcome).over(among), ZERO);
  }
}
