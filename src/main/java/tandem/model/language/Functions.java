package tandem.model.language;

import static java.util.Objects.requireNonNull;
import static tandem.model.expression.Expression.ONE;
import static tandem.model.expression.Expression.ZERO;
import static tandem.model.expression.Expression.select;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.model.distribution.Distributions;
import tandem.model.expression.Expression;
import tandem.model.expression.Operation;

/** What the language's operators and functions mean. */
final class Functions {
  /** The arguments as the manual gives them, and the value. */
  private record Meaning(String arguments, Function<List<Expression>, Expression> value) {}

  private static final Map<String, Meaning> MEANINGS = new LinkedHashMap<>();

  static {
    define("if", "condition, a, b", given -> select(given.get(0), given.get(1), given.get(2)));
    define("exp", Expression::exp);
    define("expm1", Expression::expm1);
    define("log", Expression::log);
    define("log10", x -> Expression.of(Operation.LOG10, x));
    define("log1p", Expression::log1p);
    define("sqrt", Expression::sqrt);
    define("sin", Expression::sin);
    define("cos", Expression::cos);
    define("tan", x -> x.sin().over(x.cos()));
    define("asin", x -> x.atan2(otherSide(x)));
    define("acos", x -> otherSide(x).atan2(x));
    define("atan", x -> x.atan2(ONE));
    define("atan2", "y, x", given -> given.get(0).atan2(given.get(1)));
    define("sinh", x -> x.expm1().minus(x.negated().expm1()).times(0.5));
    define("cosh", x -> x.exp().plus(x.negated().exp()).times(0.5));
    define("tanh", x -> Expression.of(Operation.TANH, x));
    define("sigmoid", x -> Expression.of(Operation.SIGMOID, x));
    define("logit", Expression::logit);
    define("erf", x -> Expression.of(Operation.ERF, x));
    define("normcdf", Expression::normalCdf);
    define("lgamma", Expression::logGamma);
    define("abs", Expression::abs);
    define("sign", x -> x.unlessNaN(ZERO.isLessThan(x).minus(x.isLessThan(ZERO))));
    define("floor", Expression::floor);
    define("ceil", x -> ZERO.minus(x.negated().floor()));
    define("round", Functions::round);
    define("mod", "a, b", given -> modulo(given.get(0), given.get(1)));
    define("min", "a, b", given -> given.stream().reduce(Expression::min).orElseThrow());
    define("max", "a, b", given -> given.stream().reduce(Expression::max).orElseThrow());
  }

  /** The parser reads {@code sum}, which has a syntax of its own. */
  static final List<String> NAMES =
      Stream.concat(MEANINGS.keySet().stream(), Stream.of("sum")).toList();

  private Functions() {}

  static Expression operate(String operator, Expression left, Expression right) {
    return switch (operator) {
      case "+" -> left.plus(right);
      case "-" -> left.minus(right);
      case "*" -> left.times(right);
      case "/" -> left.over(right);
      case "^" -> Expression.of(Operation.POWER, left, right);
      case "<" -> left.isLessThan(right);
      case "<=" -> left.isAtMost(right);
      case ">" -> right.isLessThan(left);
      case ">=" -> right.isAtMost(left);
      case "==" -> left.isEqualTo(right);
      case "!=" -> ONE.minus(left.isEqualTo(right));
      default -> throw new IllegalArgumentException(operator);
    };
  }

  /** Calls one of the {@link #NAMES}. */
  static Expression call(String name, List<Expression> arguments, Location location) {
    Meaning meaning = requireNonNull(MEANINGS.get(name));
    int wanted = meaning.arguments.split(",", -1).length;
    boolean many = name.equals("min") || name.equals("max");
    if (many ? arguments.size() < wanted : arguments.size() != wanted) {
      throw location.error(wrongCount(name + "(" + meaning.arguments + ")", arguments.size()));
    }
    return meaning.value.apply(arguments);
  }

  static String wrongCount(String usage, int given) {
    return "%s was given %d argument%s. Write it that way, with decimals as in 0.5."
        .formatted(usage, given, given == 1 ? "" : "s");
  }

  static String unknown(String name) {
    if (name.equals("pow")) {
      return "there is no function 'pow'. Write a power as a ^ b.";
    }
    // A study's value has no ~ to say that a distribution was meant.
    String mend =
        Spelling.didYouMean(name, NAMES)
            .or(() -> Spelling.didYouMean(name, Distributions.words()))
            .orElse(Spelling.choices(NAMES));
    return "there is no function %s. %s".formatted(Phrases.quote(name), mend);
  }

  private static void define(String name, UnaryOperator<Expression> value) {
    define(name, "x", given -> value.apply(given.get(0)));
  }

  private static void define(
      String name, String arguments, Function<List<Expression>, Expression> value) {
    MEANINGS.put(name, new Meaning(arguments, value));
  }

  /** √(1 − x²). */
  private static Expression otherSide(Expression x) {
    return ONE.minus(x).times(x.plus(1)).sqrt();
  }

  /** Halves go away from 0. Adding just less than ½ keeps the sum itself from rounding up. */
  private static Expression round(Expression x) {
    Expression size = x.abs().plus(Math.nextDown(0.5)).floor();
    return select(x.isLessThan(ZERO), size.negated(), size);
  }

  /** It has the sign of the divisor, so that mod(t, period) repeats before time 0 as well. */
  private static Expression modulo(Expression a, Expression b) {
    return a.minus(b.times(a.over(b).floor()));
  }
}
