package tandem.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The data that one run of a filter sees.
 *
 * @param start the time at which the states have their prior; no later than the first row
 * @param times increasing, one for each row
 * @param values by observed variable and then by row; NaN where missing
 * @param inputs by input and then by row. Each value is held until the next row, and the first also
 *     holds from the start
 * @param sides empty, or like {@code values}: the {@link Observation#side} of each
 */
public record Series(
    double start, double[] times, double[][] values, double[][] inputs, double[][] sides)
    implements Serializable {
  /** A series with no censored value. */
  public Series(double start, double[] times, double[][] values, double[][] inputs) {
    this(start, times, values, inputs, new double[0][]);
  }

  /** The number of rows. */
  public int size() {
    return times.length;
  }

  /** The observed variables that have a censored value. */
  public Set<Integer> censored() {
    return IntStream.range(0, sides.length)
        .filter(observed -> Arrays.stream(sides[observed]).anyMatch(side -> side != 0))
        .boxed()
        .collect(Collectors.toUnmodifiableSet());
  }

  /** A blank row at the start time, at which a filter draws its initial states. */
  public Observation origin() {
    double[] missing = new double[values.length];
    Arrays.fill(missing, Double.NaN);
    double[] first = across(inputs, 0);
    return new Observation(start, start, missing, first, first, false);
  }

  /** One row, with the interval that leads to it. */
  public Observation row(int row) {
    return new Observation(
        row == 0 ? start : times[row - 1],
        times[row],
        across(values, row),
        across(inputs, Math.max(row - 1, 0)),
        across(inputs, row),
        row == times.length - 1,
        across(sides, row));
  }

  private static double[] across(double[][] columns, int row) {
    double[] cells = new double[columns.length];
    for (int column = 0; column < cells.length; column++) {
      cells[column] = columns[column][row];
    }
    return cells;
  }
}
