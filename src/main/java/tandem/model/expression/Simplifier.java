package tandem.model.expression;

import static tandem.model.expression.Expression.ONE;
import static tandem.model.expression.Expression.ZERO;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Folds constants and drops identities. Taking 0 · x for 0 even where x is not finite is what keeps
 * Jacobians and covariances sparse.
 */
final class Simplifier {
  private static final int LARGEST_UNROLLED_POWER = 16;

  private Simplifier() {}

  static Expression simplify(Operation operation, List<Expression> operands) {
    Expression a = operands.get(0);
    Expression b = operands.get(Math.min(1, operands.size() - 1));
    Expression c = operands.get(Math.min(2, operands.size() - 1));
    Expression d = operands.get(operands.size() - 1);
    if (a.isConstant() && b.isConstant() && c.isConstant() && d.isConstant()) {
      return Expression.constant(operation.apply(a.value(), b.value(), c.value(), d.value()));
    }
    Expression simpler =
        switch (operation) {
          case ADD -> a.isZero() ? b : b.isZero() ? a : null;
          case SUBTRACT -> b.isZero() ? a : a.isZero() ? b.negated() : null;
          case MULTIPLY -> a.isConstant() ? scaled(b, a.value()) : scaledBy(a, b);
          case DIVIDE -> a.isZero() || b.is(1) ? a : null;
          case NEGATE -> a.operation() == Operation.NEGATE ? a.operand(0) : null;
          case SELECT, RARELY -> a.isConstant() ? (a.isZero() ? c : b) : b.equals(c) ? b : null;
          case POWER -> b.isConstant() ? power(a, b.value()) : null;
          default -> null;
        };
    if (simpler != null) {
      return simpler;
    }
    boolean commutes = operation == Operation.ADD || operation == Operation.MULTIPLY;
    return Expression.unsimplified(
        operation, commutes && comesFirst(b, a) ? List.of(b, a) : operands);
  }

  /** One order for a + b and b + a. Ranking by operation first keeps like formulas alike. */
  private static boolean comesFirst(Expression one, Expression other) {
    int order = rank(one).compareTo(rank(other));
    return order != 0 ? order < 0 : one.operands().isEmpty() && one.index() < other.index();
  }

  /** The order decides which draw is made first, so a sigmoid ranks as the sum that it equals. */
  private static Operation rank(Expression node) {
    return node.operation() == Operation.SIGMOID ? Operation.ADD : node.operation();
  }

  private static @Nullable Expression scaledBy(Expression x, Expression factor) {
    return factor.isConstant() ? scaled(x, factor.value()) : null;
  }

  private static @Nullable Expression scaled(Expression x, double factor) {
    return factor == 0 ? ZERO : factor == 1 ? x : factor == -1 ? x.negated() : null;
  }

  private static @Nullable Expression power(Expression base, double exponent) {
    if (exponent == 0.5) {
      return base.sqrt();
    }
    if (exponent != Math.rint(exponent) || Math.abs(exponent) > LARGEST_UNROLLED_POWER) {
      return null;
    }
    Expression product = ONE;
    Expression square = base;
    for (int bits = (int) Math.abs(exponent); bits > 0; bits >>= 1) {
      product = (bits & 1) == 1 ? product.times(square) : product;
      square = square.squared();
    }
    return exponent < 0 ? ONE.over(product) : product;
  }
}
