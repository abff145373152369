package tandem.model.language;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import tandem.input.Location;
import tandem.model.expression.Expression;
import tandem.model.expression.Graph;
import tandem.model.expression.Law;

/**
 * A model as expressions. The columns are the states and then the parameters. The shared values are
 * the time, the step, the inputs, the events and then the row's observed values. Each list of
 * expressions has one for each state.
 *
 * @param states those that are declared, and then one for each step of each {@code lag}
 * @param ownStates how many are declared
 * @param initial the states at the start time, from the parameters and draws
 * @param drift empty unless time is continuous
 * @param diffusion the coefficient of each state's own Wiener process; empty unless time is
 *     continuous
 * @param sharedDiffusion for each Wiener process that is declared, its coefficient in each state
 * @param next the states one step on, with draws; empty unless time is discrete
 * @param noise the sd of the noise that is added once in an interval
 * @param reset the states at the start of an interval: themselves, or 0 for a running count
 * @param jump the states just after an instant, with draws; empty unless there are events
 * @param observations the law of each observed variable, whatever the others are
 * @param conditionals the law of each, given the values before it that the row has
 * @param named the constants, the outputs, and the named expressions that have a value at a row
 * @param outputs what is scored besides the states and the parameters
 */
public record Equations(
    List<String> states,
    int ownStates,
    List<String> parameters,
    List<String> inputs,
    List<String> events,
    List<String> observed,
    List<Law> priors,
    List<Expression> initial,
    List<Expression> drift,
    List<Expression> diffusion,
    List<List<Expression>> sharedDiffusion,
    List<Expression> next,
    List<Expression> noise,
    List<Expression> reset,
    List<Expression> jump,
    List<Law> observations,
    List<Law> conditionals,
    Map<String, Expression> named,
    Map<String, Expression> outputs,
    Annotations annotations) {
  public static final Expression TIME = Expression.shared(0);
  public static final Expression STEP = Expression.shared(1);

  public static Expression input(int index) {
    return Expression.shared(2 + index);
  }

  /** An event's value at the instant in hand: NaN unless it happens then. */
  public Expression event(int index) {
    return input(inputs.size() + index);
  }

  /** The index of the first shared value after the inputs and the events. */
  public int sharedCount() {
    return event(events.size()).index();
  }

  /** Whether a Wiener process moves any state. */
  public boolean hasDiffusion() {
    return !Stream.concat(diffusion.stream(), sharedDiffusion.stream().flatMap(List::stream))
        .allMatch(Expression::isZero);
  }

  /** Whether an observed variable is one of several that depend on one another given the states. */
  public boolean isJoint(int observed) {
    List<Expression> value = List.of(Expression.shared(sharedCount() + observed));
    return !conditionals.get(observed).equals(observations.get(observed))
        || conditionals.stream().anyMatch(law -> Graph.uses(law.arguments(), value));
  }

  /** Where each operation is first written, with its arguments before it. */
  public Map<Expression, Origin> origins() {
    return annotations.origins();
  }

  /**
   * The line of a statement that the model has, such as {@code reset x} or {@code observe y[2]}.
   */
  public Location line(String statement) {
    return Objects.requireNonNull(annotations.lines().get(statement), statement);
  }

  /** Whether an index wraps round its range, so that the elements form a ring. */
  public boolean wraps() {
    return !annotations.wraps().isEmpty();
  }
}
