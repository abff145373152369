package tandem.filter.zakai;

import java.util.Map;
import tandem.model.expression.Expression;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;

/**
 * The law of one parameter given each particle's whole path. It is kept as running sums, in columns
 * of its own that start at 0 and are resampled with the states.
 */
interface Conditional {
  /** What one Euler step adds to each of the sums, by column. */
  Map<Integer, Expression> increments();

  /** Draws each particle's value of the parameter from its own law. */
  void draw(double[] values, RandomStream random);

  /** The mixture of the particles' laws, under their weights. */
  Marginal posterior();
}
