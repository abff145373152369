package tandem.model.expression;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import tandem.numeric.ScalarMath;

/**
 * An immutable node of an expression graph. Nodes are interned, so equal subexpressions are one
 * object and are computed once. Every node is simplified as it is made: see {@link Simplifier}.
 */
public final class Expression {
  private static final Map<Expression, WeakReference<Expression>> INTERNED = new WeakHashMap<>();

  public static final Expression ZERO = constant(0);
  public static final Expression ONE = constant(1);
  public static final Expression INFINITY = constant(Double.POSITIVE_INFINITY);

  private final Operation operation;
  private final List<Expression> operands;
  private final double value;
  private final int index;
  private final @Nullable Law law;
  private final boolean varying;
  private final int hash;

  private Expression(
      Operation operation, List<Expression> operands, double value, int index, @Nullable Law law) {
    this.operation = operation;
    this.operands = List.copyOf(operands);
    this.value = value;
    this.index = index;
    this.law = law;
    boolean varies = operation == Operation.COLUMN || operation.isDraw();
    // Made of the structure alone, so that nothing depends on where in memory a node lies.
    long mixed = mix(mix(operation.name().hashCode(), Double.doubleToLongBits(value)), index);
    for (Expression operand : operands) {
      varies |= operand.varying;
      mixed = mix(mixed, operand.hash);
    }
    this.varying = varies;
    this.hash = Long.hashCode(mixed);
  }

  public static Expression constant(double value) {
    return intern(new Expression(Operation.CONSTANT, List.of(), value + 0.0, 0, null));
  }

  /** Each particle's value in a column. */
  public static Expression column(int index) {
    return intern(new Expression(Operation.COLUMN, List.of(), 0, index, null));
  }

  /** One of the values that all particles share. */
  public static Expression shared(int index) {
    return intern(new Expression(Operation.SHARED, List.of(), 0, index, null));
  }

  /** The operation on these operands, simplified. */
  public static Expression of(Operation operation, Expression... operands) {
    return Simplifier.simplify(operation, List.of(operands));
  }

  /** {@code chosen} where the condition is not 0, else {@code otherwise}. */
  public static Expression select(Expression condition, Expression chosen, Expression otherwise) {
    return of(Operation.SELECT, condition, chosen, otherwise);
  }

  /**
   * A {@link #select} for a costly value that few particles need. The condition is never negative.
   */
  public static Expression rarely(Expression condition, Expression chosen, Expression otherwise) {
    return of(Operation.RARELY, condition, chosen, otherwise);
  }

  /** The sum, added from the left. */
  public static Expression sum(List<Expression> terms) {
    return terms.stream().reduce(ZERO, Expression::plus);
  }

  /** A draw. Draws with different identities are independent. */
  static Expression draw(Law law, int identity) {
    return intern(new Expression(Operation.DRAW, law.arguments(), 0, identity, law));
  }

  /** A draw from normal(0, 1), for {@link Law#lowered}. */
  public static Expression standardNormal(int identity) {
    return intern(new Expression(Operation.STANDARD_NORMAL, List.of(), 0, identity, null));
  }

  /** A draw from uniform(0, 1), for {@link Law#lowered}. */
  public static Expression standardUniform(int identity) {
    return standardUniform(identity, 0);
  }

  /** One of several independent uniforms that make up a draw. */
  public static Expression standardUniform(int identity, int part) {
    return intern(new Expression(Operation.STANDARD_UNIFORM, List.of(), part, identity, null));
  }

  static Expression unsimplified(Operation operation, List<Expression> operands) {
    return intern(new Expression(operation, operands, 0, 0, null));
  }

  public Operation operation() {
    return operation;
  }

  public List<Expression> operands() {
    return operands;
  }

  public Expression operand(int position) {
    return operands.get(position);
  }

  /** A constant's value. */
  public double value() {
    return value;
  }

  /** The index of a column or a shared value, or the identity of a draw. */
  public int index() {
    return index;
  }

  /** What a draw is drawn from. */
  public Law law() {
    return Objects.requireNonNull(law);
  }

  public boolean isConstant() {
    return operation == Operation.CONSTANT;
  }

  public boolean isZero() {
    return is(0);
  }

  /** Whether this is the given constant. */
  public boolean is(double constant) {
    return isConstant() && value == constant;
  }

  /** Whether particles can differ in it. */
  public boolean isVarying() {
    return varying;
  }

  /** The same node over other operands. */
  Expression withOperands(List<Expression> others) {
    if (others.equals(operands)) {
      return this;
    }
    return law == null
        ? Simplifier.simplify(operation, others)
        : draw(law.withArguments(others), index);
  }

  public Expression plus(Expression other) {
    return of(Operation.ADD, this, other);
  }

  public Expression plus(double other) {
    return plus(constant(other));
  }

  public Expression minus(Expression other) {
    return of(Operation.SUBTRACT, this, other);
  }

  public Expression times(Expression other) {
    return of(Operation.MULTIPLY, this, other);
  }

  public Expression times(double other) {
    return times(constant(other));
  }

  public Expression over(Expression other) {
    return of(Operation.DIVIDE, this, other);
  }

  public Expression negated() {
    return of(Operation.NEGATE, this);
  }

  public Expression squared() {
    return times(this);
  }

  public Expression sqrt() {
    return of(Operation.SQRT, this);
  }

  public Expression abs() {
    return of(Operation.ABS, this);
  }

  public Expression exp() {
    return of(Operation.EXP, this);
  }

  public Expression log() {
    return of(Operation.LOG, this);
  }

  public Expression log1p() {
    return of(Operation.LOG1P, this);
  }

  public Expression expm1() {
    return of(Operation.EXPM1, this);
  }

  public Expression logit() {
    return over(ONE.minus(this)).log();
  }

  public Expression sin() {
    return of(Operation.SIN, this);
  }

  public Expression cos() {
    return of(Operation.COS, this);
  }

  /** The angle of the point (x, this), from −π to π. */
  public Expression atan2(Expression x) {
    return of(Operation.ATAN2, this, x);
  }

  /** The same angle on the turn from −π to π. */
  public Expression wrapped() {
    Expression turns = times(0.5 / Math.PI).plus(0.5).floor();
    return minus(turns.times(2 * Math.PI)).between(-Math.PI, Math.PI);
  }

  public Expression floor() {
    return of(Operation.FLOOR, this);
  }

  /** The nearest value from the one bound to the other. */
  public Expression between(double least, double most) {
    return max(constant(least)).min(constant(most));
  }

  /** The value, or NaN where this is: a comparison would hide it. */
  public Expression unlessNaN(Expression value) {
    return select(isEqualTo(this), value, this);
  }

  /** This times log y, with 0 log 0 = 0. */
  public Expression timesLog(Expression y) {
    return select(this, times(y.log()), ZERO);
  }

  public Expression logGamma() {
    return of(Operation.LOG_GAMMA, this);
  }

  public Expression logFactorial() {
    return plus(1).logGamma();
  }

  public Expression normalCdf() {
    return of(Operation.NORMAL_CDF, this);
  }

  public Expression normalDensity() {
    return squared().times(-0.5).plus(-0.5 * ScalarMath.log(2 * Math.PI)).exp();
  }

  public Expression min(Expression other) {
    return of(Operation.MIN, this, other);
  }

  public Expression max(Expression other) {
    return of(Operation.MAX, this, other);
  }

  public Expression isLessThan(Expression other) {
    return of(Operation.LESS, this, other);
  }

  public Expression isAtMost(Expression other) {
    return of(Operation.LESS_OR_EQUAL, this, other);
  }

  public Expression isEqualTo(Expression other) {
    return of(Operation.EQUAL, this, other);
  }

  /** The same value, which differentiation treats as a constant. */
  public Expression frozen() {
    return of(Operation.FROZEN, this);
  }

  /** Operands are interned, so comparing them by identity keeps this from walking the graph. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object object) {
    if (this == object) {
      return true;
    }
    if (!(object instanceof Expression other)
        || hash != other.hash
        || operation != other.operation
        || !Objects.equals(law, other.law)
        || index != other.index
        || Double.compare(value, other.value) != 0) {
      return false;
    }
    for (int position = 0; position < operands.size(); position++) {
      if (operand(position) != other.operand(position)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  private static long mix(long state, long input) {
    long product = (state * 31 + input) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 29);
  }

  private static synchronized Expression intern(Expression candidate) {
    WeakReference<Expression> reference = INTERNED.get(candidate);
    Expression known = reference == null ? null : reference.get();
    if (known != null) {
      return known;
    }
    INTERNED.put(candidate, new WeakReference<>(candidate));
    return candidate;
  }
}
