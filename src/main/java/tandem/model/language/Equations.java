package tandem.model.language;

import java.util.List;
import java.util.Map;
import tandem.model.expression.Expression;
import tandem.model.expression.Law;

/**
 * A model as expressions. The columns are the states and then the parameters. The shared values are
 * the time, the step and then the inputs. Each list of expressions has one for each state.
 *
 * @param initial the states at the start time, from the parameters and draws
 * @param drift empty unless time is continuous
 * @param diffusion empty unless time is continuous
 * @param next the states one step on, with draws; empty unless time is discrete
 * @param noise the sd of the noise that is added once in an interval
 * @param reset the states at the start of an interval: themselves, or 0 for a running count
 * @param named the constants, and the named expressions that have a value at a row
 */
public record Equations(
    List<String> states,
    List<String> parameters,
    List<String> inputs,
    List<String> observed,
    List<Law> priors,
    List<Expression> initial,
    List<Expression> drift,
    List<Expression> diffusion,
    List<Expression> next,
    List<Expression> noise,
    List<Expression> reset,
    List<Law> observations,
    Map<String, Expression> named) {

  public static final Expression TIME = Expression.shared(0);
  public static final Expression STEP = Expression.shared(1);

  public static Expression input(int index) {
    return Expression.shared(2 + index);
  }

  /** The index of the first shared value after the inputs. */
  public int sharedCount() {
    return input(inputs.size()).index();
  }
}
