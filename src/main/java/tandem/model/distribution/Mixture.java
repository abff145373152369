package tandem.model.distribution;

import static tandem.model.expression.Expression.ONE;
import static tandem.model.expression.Expression.select;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import tandem.model.expression.Expression;
import tandem.model.expression.Law;

/** The first law with probability w, and else the second. */
@Law.Usage("mixture(w, first, second)")
public record Mixture(Expression w, Law first, Law second) implements Law {
  @Override
  public Optional<String> refusal() {
    return first.isCount() == second.isCount()
        ? first.refusal().or(second::refusal)
        : Optional.of(
            "a mixture takes two counts or two continuous distributions, since a probability and a"
                + " density do not add up. Put the continuous one in rounded(...).");
  }

  @Override
  public List<Expression> finiteArguments() {
    return Stream.of(List.of(w), first.finiteArguments(), second.finiteArguments())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Expression invalid() {
    return new Bernoulli(w).invalid().plus(first.invalid()).plus(second.invalid());
  }

  @Override
  public boolean hasTrueMoments() {
    return first.hasTrueMoments() && second.hasTrueMoments();
  }

  @Override
  public Expression invalidEvenAsPoint() {
    return new Bernoulli(w)
        .invalid()
        .plus(first.invalidEvenAsPoint())
        .plus(second.invalidEvenAsPoint());
  }

  @Override
  public Expression lower() {
    return first.lower().min(second.lower());
  }

  @Override
  public Expression upper() {
    return first.upper().max(second.upper());
  }

  @Override
  public boolean isCount() {
    return first.isCount();
  }

  @Override
  public boolean isAngle() {
    return first.isAngle() || second.isAngle();
  }

  @Override
  public boolean excludesBounds() {
    return first.excludesBounds() && second.excludesBounds();
  }

  @Override
  public Expression mean() {
    return first.mean().plus(ONE.minus(w).times(gap()));
  }

  @Override
  public Expression variance() {
    return w.times(first.variance())
        .plus(ONE.minus(w).times(second.variance().plus(w.times(gap().squared()))));
  }

  @Override
  public Expression logDensityInside(Expression x) {
    return mixed(part -> part.logDensity(isAngle() && !part.isAngle() ? onTurnOf(part, x) : x));
  }

  @Override
  public Expression logTailInside(Expression x, boolean above) {
    return mixed(part -> part.logTail(x, above));
  }

  /** Between two far peaks the distribution function is too flat to take a difference of. */
  @Override
  public Expression logMass(Expression middle, Expression width) {
    return mixed(part -> part.logMass(middle, width));
  }

  /**
   * The parts may share their draws, since only one is kept. The choice needs its own, and any
   * mixture within has fewer arguments.
   */
  @Override
  public Expression lowered(int identity) {
    Expression choice = Expression.standardUniform(identity, arguments().size()).isLessThan(w);
    return w.unlessNaN(select(choice, first.lowered(identity), second.lowered(identity)));
  }

  /** A part such as uniform(0, 2π) has its density on one turn, and the angle is taken there. */
  private static Expression onTurnOf(Law part, Expression angle) {
    return part.mean().plus(angle.minus(part.mean()).wrapped());
  }

  private Expression gap() {
    Expression gap = second.mean().minus(first.mean());
    return isAngle() ? gap.wrapped() : gap;
  }

  private Expression mixed(Function<Law, Expression> logOf) {
    return Logs.sum(w.log().plus(logOf.apply(first)), ONE.minus(w).log().plus(logOf.apply(second)));
  }
}
