package tandem.model.time;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tandem.model.expression.Expression;
import tandem.model.expression.Graph;
import tandem.model.expression.Operation;
import tandem.model.language.Equations;

/**
 * Interval arithmetic: bounds on expressions of the time and the inputs over a span of time. The
 * bounds may be loose, but they close in as the span shrinks, and over an instant they are exact.
 */
final class Enclosure {
  private static final int FIRST_INPUT = Equations.input(0).index();

  private final List<Expression> nodes;
  private final int[][] operands;
  private final int[] results;

  Enclosure(List<Expression> expressions) {
    nodes = Graph.nodes(expressions);
    Map<Expression, Integer> places = new HashMap<>();
    nodes.forEach(node -> places.put(node, places.size()));
    operands = nodes.stream().map(node -> lookUp(node.operands(), places)).toArray(int[][]::new);
    results = lookUp(expressions, places);
  }

  /** The least and the greatest that a value can be. */
  record Span(double low, double high) {
    static final Span ANY = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    static Span of(double one, double other) {
      return Double.isNaN(one) != Double.isNaN(other)
          ? ANY
          : new Span(Math.min(one, other), Math.max(one, other));
    }

    Span with(double value) {
      return with(new Span(value, value));
    }

    Span with(Span other) {
      return Double.isNaN(low) != Double.isNaN(other.low)
          ? ANY
          : new Span(Math.min(low, other.low), Math.max(high, other.high));
    }

    boolean isPoint() {
      return !(low < high);
    }

    boolean holds(double value) {
      return low <= value && value <= high;
    }

    /** Whether it holds the angle on any turn. */
    boolean holdsAngle(double angle) {
      return Math.ceil((low - angle) / (2 * Math.PI)) <= (high - angle) / (2 * Math.PI);
    }
  }

  /** The expressions' values at a time. */
  double[] at(double time, InputLines inputs) {
    Span[] spans = over(time, time, inputs);
    double[] values = new double[results.length];
    Arrays.setAll(values, result -> spans[results[result]].low + 0.0);
    return values;
  }

  /** Bounds on the first expression from one time to another. */
  Span bounds(double from, double to, InputLines inputs) {
    return over(from, to, inputs)[results[0]];
  }

  /** Whether each expression is sure to keep one value from one time to another. */
  boolean isConstant(double from, double to, InputLines inputs) {
    Span[] spans = over(from, to, inputs);
    for (int result : results) {
      if (!spans[result].isPoint()) {
        return false;
      }
    }
    return true;
  }

  private Span[] over(double from, double to, InputLines inputs) {
    Span[] spans = new Span[nodes.size()];
    for (int place = 0; place < spans.length; place++) {
      Expression node = nodes.get(place);
      int[] its = operands[place];
      if (node.isConstant()) {
        spans[place] = new Span(node.value(), node.value());
      } else if (node.equals(Equations.TIME)) {
        spans[place] = new Span(from, to);
      } else if (its.length == 0) {
        int input = node.index() - FIRST_INPUT;
        spans[place] = Span.of(inputs.at(input, from), inputs.at(input, to));
      } else if (node.operation() == Operation.EQUAL && its[0] == its[1]) {
        // A test for NaN, whose two sides move together.
        double holds = Double.isNaN(spans[its[0]].low) ? 0 : 1;
        spans[place] = new Span(holds, holds);
      } else {
        Span second = spans[its[Math.min(1, its.length - 1)]];
        spans[place] = apply(node.operation(), spans[its[0]], second, spans[its[its.length - 1]]);
      }
    }
    return spans;
  }

  private static Span apply(Operation operation, Span a, Span b, Span c) {
    if (a.isPoint() && b.isPoint() && c.isPoint()) {
      double value = operation.apply(a.low, b.low, c.low, 0);
      return new Span(value, value);
    }
    return switch (operation) {
      case SELECT, RARELY -> !a.holds(0) ? b : a.isPoint() ? c : b.with(c);
      case EQUAL -> new Span(0, a.low <= b.high && b.low <= a.high ? 1 : 0);
      case DIVIDE -> b.holds(0) ? Span.ANY : corners(operation, a, b);
      case SIN -> wave(corners(operation, a, b), a, Math.PI / 2);
      case COS -> wave(corners(operation, a, b), a, 0);
      default -> corners(operation, a, b);
    };
  }

  /** The range of a function that is monotone in each operand, on each side of a first of 0. */
  private static Span corners(Operation operation, Span a, Span b) {
    Span span = edge(operation, a.low, b).with(edge(operation, a.high, b));
    return a.holds(0) ? span.with(edge(operation, 0, b)) : span;
  }

  private static Span edge(Operation operation, double a, Span b) {
    return Span.of(operation.apply(a, b.low, 0, 0), operation.apply(a, b.high, 0, 0));
  }

  private static Span wave(Span ends, Span angle, double crest) {
    Span span = angle.holdsAngle(crest) ? ends.with(1) : ends;
    return angle.holdsAngle(crest + Math.PI) ? span.with(-1) : span;
  }

  private static int[] lookUp(List<Expression> keys, Map<Expression, Integer> places) {
    return keys.stream().mapToInt(key -> Objects.requireNonNull(places.get(key))).toArray();
  }
}
