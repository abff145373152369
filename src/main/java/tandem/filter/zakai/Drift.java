package tandem.filter.zakai;

import static tandem.model.expression.Expression.ONE;
import static tandem.model.expression.Expression.ZERO;
import static tandem.model.language.Equations.STEP;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tandem.model.Model;
import tandem.model.ModelTraits;
import tandem.model.Phase;
import tandem.model.Symbolic;
import tandem.model.expression.Derivatives;
import tandem.model.expression.Expression;
import tandem.model.expression.Graph;

/**
 * The drift f that holds a parameter θ, and what one Euler step of its state says about θ: the
 * log-likelihood −(Δx − f(θ) Δt)² / (2σ² Δt), which is the paper's (6) up to a constant.
 *
 * @param parameter θ's column
 * @param function f, or 0 for a parameter that no drift holds
 * @param change Δx, with the step's draws
 * @param precision 1 / σ², or 0 wherever σ is 0
 */
record Drift(Expression parameter, Expression function, Expression change, Expression precision) {
  /** The drift of a parameter, in a model that meets the filter's {@link ModelRequirements}. */
  static Drift of(Model model, int index) {
    Expression parameter = model.symbolic().parameters().get(index);
    List<Integer> holders = holders(model, index);
    if (holders.isEmpty()) {
      return new Drift(parameter, ZERO, ZERO, ZERO);
    }
    int state = holders.get(0);
    Expression moved =
        model.symbolic().stages().stream()
            .filter(stage -> stage.phase() == Phase.EVERY_STEP)
            .findFirst()
            .orElseThrow()
            .states()
            .get(state);
    Symbolic symbolic = model.symbolic();
    Expression variance = symbolic.duringLeg(symbolic.equations().diffusion()).get(state).squared();
    return new Drift(
        parameter,
        symbolic.duringLeg(symbolic.equations().drift()).get(state),
        moved.minus(Expression.column(state)),
        Expression.select(variance, ONE.over(variance), ZERO));
  }

  /** The states whose drifts use a parameter. */
  static List<Integer> holders(Model model, int parameter) {
    List<Expression> drifts = model.symbolic().equations().drift();
    List<Expression> leaf = List.of(model.symbolic().parameters().get(parameter));
    return IntStream.range(0, drifts.size())
        .filter(state -> Graph.uses(List.of(drifts.get(state)), leaf))
        .boxed()
        .toList();
  }

  /** Whether f = a + bθ. */
  boolean isAffine() {
    return ModelTraits.isAffine(List.of(function), List.of(parameter));
  }

  /** The step's log-likelihood at one value of θ. */
  Expression logLikelihood(double value) {
    return residual(value).squared().times(precision.times(Expression.constant(-0.5).over(STEP)));
  }

  /**
   * For an affine drift the log-likelihood is Bθ − Aθ²/2. These are the step's additions to A and
   * B, whose columns are {@code first} and the next: b² Δt / σ² and b (Δx − a Δt) / σ².
   */
  Map<Integer, Expression> quadratic(int first) {
    Expression slope = Derivatives.of(List.of(function), parameter).get(0);
    Expression weighted = slope.times(precision);
    return Map.of(first, weighted.times(slope).times(STEP), first + 1, weighted.times(residual(0)));
  }

  private Expression residual(double value) {
    List<Expression> there =
        Graph.substitute(
            List.of(function), List.of(parameter), List.of(Expression.constant(value)));
    return change.minus(there.get(0).times(STEP));
  }
}
