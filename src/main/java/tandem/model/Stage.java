package tandem.model;

import java.util.List;
import tandem.model.expression.Expression;

/**
 * One part of the move from a row to the next. Internal.
 *
 * @param states the new value of each state, which may hold draws
 */
public record Stage(Phase phase, List<Expression> states) {}
