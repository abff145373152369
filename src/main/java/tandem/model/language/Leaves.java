package tandem.model.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.model.expression.Expression;
import tandem.model.language.Statement.Keyword;

/**
 * The columns and shared values that names stand for, in the order of {@link Equations}.
 *
 * <p>Lags come to light only as the equations are worked out, yet their columns lie before the
 * parameters'. So a model that has any is worked out twice, the second time with room for them.
 */
final class Leaves {
  /** A state that holds what a name was some steps ago. */
  record Lag(Definition source, int steps, Location location) {
    String name() {
      return nameOf(source, steps);
    }
  }

  private final Declarations declarations;
  private final boolean truth;
  private final int lagColumns;
  private final List<Lag> lags = new ArrayList<>();
  private final Map<String, Expression> lagsByName = new HashMap<>();

  Leaves(Declarations declarations, boolean truth, int lagColumns) {
    this.declarations = declarations;
    this.truth = truth;
    this.lagColumns = lagColumns;
  }

  /** Whether these are a truth's, whose inputs are followed by the spread of each state. */
  boolean isTruth() {
    return truth;
  }

  List<Lag> lags() {
    return lags;
  }

  int stateCount() {
    return count(Keyword.STATE) + lagColumns;
  }

  /** The leaf of a state, a parameter, an input or an event. */
  Expression of(Definition definition, Location at) {
    int position = position(definition, at);
    return switch (definition.keyword()) {
      case STATE -> Expression.column(position);
      case PARAM -> Expression.column(stateCount() + position);
      case INPUT -> Equations.input(position);
      default -> Equations.input(inputCount() + position);
    };
  }

  /** The standard deviation of a state over time. */
  Expression spread(Definition state, Location at) {
    return Equations.input(count(Keyword.INPUT) + position(state, at));
  }

  /** The row's value of an observed variable. */
  Expression value(int observed) {
    return Equations.input(inputCount() + count(Keyword.EVENT) + observed);
  }

  /** The column of a lag, which brings those of the shorter lags with it. */
  Expression lag(Definition source, int steps, Location at) {
    int known = steps;
    while (known > 0 && !lagsByName.containsKey(nameOf(source, known))) {
      known--;
    }
    for (int step = known + 1; step <= steps; step++) {
      lagsByName.put(nameOf(source, step), Expression.column(count(Keyword.STATE) + lags.size()));
      lags.add(new Lag(source, step, at));
    }
    return Objects.requireNonNull(lagsByName.get(nameOf(source, steps)));
  }

  private static String nameOf(Definition source, int steps) {
    return "lag(" + source.name() + ", " + steps + ")";
  }

  private int inputCount() {
    return count(Keyword.INPUT) + (truth ? stateCount() : 0);
  }

  private int count(Keyword keyword) {
    return declarations.all(keyword).size();
  }

  private int position(Definition definition, Location at) {
    Integer position = declarations.position(definition.name());
    if (position == null) {
      throw at.error(
          "the bounds of a range must be constant, and %s is not. Declare it with const."
              .formatted(Phrases.quote(definition.name())));
    }
    return position;
  }
}
