package tandem.model.expression;

import static tandem.model.expression.Expression.ONE;
import static tandem.model.expression.Expression.ZERO;
import static tandem.model.expression.Expression.constant;
import static tandem.model.expression.Expression.rarely;
import static tandem.model.expression.Expression.select;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tandem.numeric.function.Exponential;

/** Symbolic differentiation with respect to leaves. The graphs must hold no draws. */
public final class Derivatives {
  private Derivatives() {}

  /** The derivative of each function with respect to one leaf, in forward mode. */
  public static List<Expression> of(List<Expression> functions, Expression leaf) {
    return forward(functions, Graph.nodes(functions), leaf);
  }

  /** The matrix whose entry [i][j] is ∂ functions[i] / ∂ leaves[j]. */
  public static Expression[][] jacobian(List<Expression> functions, List<Expression> leaves) {
    List<Expression> nodes = Graph.nodes(functions);
    Expression[][] jacobian = new Expression[functions.size()][leaves.size()];
    for (int j = 0; j < leaves.size(); j++) {
      List<Expression> column = forward(functions, nodes, leaves.get(j));
      for (int i = 0; i < functions.size(); i++) {
        jacobian[i][j] = column.get(i);
      }
    }
    return jacobian;
  }

  /** The gradient of one function, in reverse mode: its cost does not grow with the leaves. */
  public static List<Expression> gradient(Expression function, List<Expression> leaves) {
    List<Expression> nodes = Graph.nodes(List.of(function));
    Set<Expression> dependent = new HashSet<>(leaves);
    for (Expression node : nodes) {
      if (node.operands().stream().anyMatch(dependent::contains)) {
        dependent.add(node);
      }
    }
    Map<Expression, Expression> guards = guards(nodes);
    Map<Expression, Expression> adjoints = new HashMap<>(Map.of(function, ONE));
    Set<Expression> alwaysUsed = new HashSet<>(Set.of(function));
    for (int position = nodes.size() - 1; position >= 0; position--) {
      Expression node = nodes.get(position);
      Expression adjoint = adjoints.getOrDefault(node, ZERO);
      boolean chooses =
          node.operation() == Operation.SELECT || node.operation() == Operation.RARELY;
      for (int k = 0; k < node.operands().size(); k++) {
        Expression operand = node.operand(k);
        if (alwaysUsed.contains(node) && (!chooses || k == 0)) {
          alwaysUsed.add(operand);
        }
        if (dependent.contains(operand) && !adjoint.isZero()) {
          // In a branch that is not taken the adjoint is 0, but the values may be NaN.
          Expression term = chain(node, k, adjoint);
          term = alwaysUsed.contains(node) ? term : unlessZero(adjoint, term);
          // What a rare branch hands to the graph around it is computed as rarely.
          Expression guard = guards.getOrDefault(node, ONE);
          adjoints.merge(
              operand,
              guard.equals(guards.get(operand)) ? term : rarely(guard, term, ZERO),
              Expression::plus);
        }
      }
    }
    return leaves.stream().map(leaf -> adjoints.getOrDefault(leaf, ZERO)).toList();
  }

  /** For each node, the condition of the rare branches that alone use it, or else 1. */
  private static Map<Expression, Expression> guards(List<Expression> nodes) {
    Map<Expression, Expression> guards = new HashMap<>();
    for (int position = nodes.size() - 1; position >= 0; position--) {
      Expression node = nodes.get(position);
      Expression guard = guards.getOrDefault(node, ONE);
      for (int k = 0; k < node.operands().size(); k++) {
        boolean enters = node.operation() == Operation.RARELY && k == 1 && guard.is(1);
        guards.merge(
            node.operand(k),
            enters ? node.operand(0) : guard,
            (one, other) -> one.equals(other) ? one : ONE);
      }
    }
    return guards;
  }

  private static List<Expression> forward(
      List<Expression> functions, List<Expression> nodes, Expression leaf) {
    Map<Expression, Expression> tangents = new HashMap<>(Map.of(leaf, ONE));
    for (Expression node : nodes) {
      for (int k = 0; k < node.operands().size(); k++) {
        Expression tangent = tangents.get(node.operand(k));
        if (tangent != null && !tangent.isZero()) {
          tangents.merge(node, chain(node, k, tangent), Expression::plus);
        }
      }
    }
    return functions.stream().map(function -> tangents.getOrDefault(function, ZERO)).toList();
  }

  /** The seed times the partial derivative of the node in its operand k. */
  private static Expression chain(Expression node, int k, Expression seed) {
    Expression x = node.operand(k);
    Expression first = node.operand(0);
    Expression last = node.operand(node.operands().size() - 1);
    return switch (node.operation()) {
      case ADD -> seed;
      case SUBTRACT -> k == 0 ? seed : seed.negated();
      case NEGATE -> seed.negated();
      case MULTIPLY -> seed.times(node.operand(1 - k));
      case DIVIDE -> seed.times((k == 0 ? ONE : node.negated()).times(ONE.over(last)));
      case ABS -> select(x.isLessThan(ZERO), seed.negated(), seed);
      case MIN -> branch(first.isAtMost(last), k == 0, seed);
      case MAX -> branch(last.isAtMost(first), k == 0, seed);
      case SELECT -> k == 0 ? ZERO : branch(first, k == 1, seed);
      // The slope of a root is infinite at 0, where an empty tank starts. It is taken as 0 there,
      // that of the root held at 0 from below.
      case SQRT -> unlessZero(seed, seed.times(unlessZero(node, constant(0.5).over(node))));
      case EXP -> seed.times(node);
      case LOG -> seed.over(x);
      case SIN -> seed.times(x.cos());
      case COS -> seed.times(x.sin()).negated();
      case TANH -> seed.times(ONE.minus(node.squared()));
      case SIGMOID -> seed.times(sigmoidSlope(node));
      case POWER ->
          k == 0
              ? unlessZero(seed, seed.times(powerSlope(x, last)))
              : unlessZero(node, seed.times(node.times(first.log())));
      case NORMAL_CDF -> seed.times(x.normalDensity());
      case RARELY ->
          k == 1 ? rarely(first, seed, ZERO) : k == 0 ? ZERO : branch(first, false, seed);
      case LOG1P -> seed.over(x.plus(1));
      case EXPM1 -> seed.times(x.exp());
      case LOG10 -> seed.over(x.times(constant(10).log()));
      case ERF -> seed.times(x.squared().negated().exp().times(2 / Math.sqrt(Math.PI)));
      case ATAN2 ->
          unlessZero(
              first.squared().plus(last.squared()),
              seed.times(k == 0 ? last : first.negated())
                  .over(first.squared().plus(last.squared())));
      case LOG_GAMMA -> seed.times(digamma(x));
      case POLYGAMMA ->
          k == 0 ? ZERO : seed.times(Expression.of(Operation.POLYGAMMA, first.plus(1), x));
      case LOG_NORMAL_CDF -> seed.times(logNormalCdfSlope(node));
      case LOG_BETA_KERNEL -> seed.times(betaKernelSlope(node.operands(), k));
      case LOG_BETA_CDF -> seed.times(k < 2 ? differenced(node, k) : betaCdfSlope(node, k));
      case LOG_BETA_BINOMIAL_CDF -> k < 2 ? ZERO : seed.times(differenced(node, k));
      case FROZEN, FLOOR, LESS, LESS_OR_EQUAL, EQUAL -> ZERO;
      case CONSTANT, COLUMN, SHARED, DRAW, STANDARD_NORMAL, STANDARD_UNIFORM ->
          throw new IllegalArgumentException("No derivative of " + node.operation());
    };
  }

  /** σ (1 − σ), in the form that {@link Exponential#sigmoid} takes at that point. */
  private static Expression sigmoidSlope(Expression node) {
    Expression x = node.operand(0);
    return select(
        x.isLessThan(constant(Exponential.SIGMOID_TAIL)),
        node.times(ONE.minus(node)),
        ONE.minus(Expression.of(Operation.TANH, x.times(0.5)).squared()).times(0.25));
  }

  private static Expression powerSlope(Expression x, Expression power) {
    Expression slope = power.times(Expression.of(Operation.POWER, x, power.plus(-1)));
    return select(x.isEqualTo(ZERO).times(power.isLessThan(ONE)), ZERO, slope);
  }

  private static Expression digamma(Expression x) {
    return Expression.of(Operation.POLYGAMMA, ZERO, x);
  }

  /** φ(x) / Φ(x). Far out, their logarithms cancel, and the asymptote is exact. */
  private static Expression logNormalCdfSlope(Expression node) {
    Expression x = node.operand(0);
    Expression ratio = x.squared().times(-0.5).minus(node).exp().times(1 / Math.sqrt(2 * Math.PI));
    return select(x.isLessThan(constant(-1000)), x.plus(ONE.over(x)).negated(), ratio);
  }

  /** Of a log(u / (u + v)) + b log(v / (u + v)) − log B(a, b), in the operands (a, b, u, v). */
  private static Expression betaKernelSlope(List<Expression> operands, int k) {
    Expression shape = operands.get(k % 2);
    Expression otherShape = operands.get(1 - k % 2);
    Expression odds = operands.get(2 + k % 2);
    Expression otherOdds = operands.get(3 - k % 2);
    Expression whole = odds.plus(otherOdds);
    return k < 2
        ? odds.log().minus(whole.log()).plus(digamma(shape.plus(otherShape)).minus(digamma(shape)))
        : shape.over(odds).times(otherOdds.over(whole)).minus(otherShape.over(whole));
  }

  private static Expression betaCdfSlope(Expression node, int k) {
    Expression kernel =
        Expression.of(Operation.LOG_BETA_KERNEL, node.operands().toArray(Expression[]::new));
    return kernel.minus(node).exp().over(k == 2 ? node.operand(k) : node.operand(k).negated());
  }

  /** A central difference in a shape, for a tail whose slope in it has no closed form. */
  private static Expression differenced(Expression node, int k) {
    Expression shape = node.operand(k);
    Expression step = shape.min(shape.sqrt()).times(1e-4);
    List<Expression> above = new ArrayList<>(node.operands());
    List<Expression> below = new ArrayList<>(node.operands());
    above.set(k, shape.plus(step));
    below.set(k, shape.minus(step));
    return node.withOperands(above).minus(node.withOperands(below)).over(step.times(2));
  }

  private static Expression branch(Expression condition, boolean whenTrue, Expression seed) {
    return whenTrue ? select(condition, seed, ZERO) : select(condition, ZERO, seed);
  }

  private static Expression unlessZero(Expression factor, Expression product) {
    return select(factor, product, ZERO);
  }
}
