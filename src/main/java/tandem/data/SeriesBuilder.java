package tandem.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import tandem.data.column.CellTable;
import tandem.data.column.Numbers;
import tandem.data.column.Selection;
import tandem.data.request.Needs;
import tandem.data.time.Times;
import tandem.input.InputException;
import tandem.model.Series;
import tandem.model.time.TimeTable;

/** Makes one series, and its events, from some of a table's rows. */
final class SeriesBuilder {
  private final CellTable table;
  private final Times times;
  private final Needs needs;
  private final List<String> variables;
  private final int firstInput;
  private final int firstEvent;
  private final Times.Axis axis;

  /** The table's first row at each time. */
  private final int[] rows;

  private final double[] at;
  private final double[][] values;
  private final double[][] sides;
  private int count;

  /**
   * Gathers the rows, and joins those that share a time where an event allows it.
   *
   * @param cells of each of the needed variables
   */
  SeriesBuilder(
      CellTable table,
      Times times,
      Times.Axis axis,
      Needs needs,
      List<Numbers.Read> cells,
      int[] own) {
    this.table = table;
    this.times = times;
    this.needs = needs;
    this.axis = axis;
    variables = needs.variables();
    firstInput = needs.observed().size();
    firstEvent = firstInput + needs.inputs().size();
    rows = new int[own.length];
    at = new double[own.length];
    values = new double[variables.size()][own.length];
    sides = new double[firstInput][own.length];
    Arrays.stream(values).forEach(column -> Arrays.fill(column, Double.NaN));
    for (int i = 0; i < own.length; i++) {
      double time = axis.times()[i];
      if (count == 0 || time > at[count - 1]) {
        rows[count] = own[i];
        at[count++] = time;
      } else if (time < at[count - 1] || !complements(cells, own[i])) {
        throw disorder(own[i], time);
      }
      take(cells, own[i]);
    }
  }

  /** The rows that hold more than an event. */
  Series series() {
    checkIntervals();
    for (int input = firstInput; input < firstEvent; input++) {
      hold(input);
    }
    BitSet events = eventRows();
    int[] kept = IntStream.range(0, count).filter(i -> !events.get(i) || holdsMore(i)).toArray();
    // The first row's inputs hold from the start, so a row that gives others before it must stay.
    if (kept.length == 0 || !sameInputs(0, kept[0])) {
      kept = IntStream.concat(IntStream.of(0), Arrays.stream(kept)).toArray();
    }
    double[][] own = pick(values, kept);
    boolean censored = Arrays.stream(sides).flatMapToDouble(Arrays::stream).anyMatch(s -> s != 0);
    return new Series(
        axis.start(),
        pick(at, kept),
        Arrays.copyOfRange(own, 0, firstInput),
        Arrays.copyOfRange(own, firstInput, firstEvent),
        censored ? pick(sides, kept) : new double[0][]);
  }

  /** The filled cells of each occasional variable that has a column. */
  Map<String, TimeTable> tables() {
    Map<String, TimeTable> tables = new LinkedHashMap<>();
    for (int variable = firstEvent; variable < values.length; variable++) {
      double[] column = values[variable];
      int[] filled = IntStream.range(0, count).filter(i -> !Double.isNaN(column[i])).toArray();
      if (table.selection().values()[variable] != Selection.NONE) {
        tables.put(variables.get(variable), new TimeTable(pick(at, filled), pick(column, filled)));
      }
    }
    return tables;
  }

  private void take(List<Numbers.Read> cells, int row) {
    for (int variable = 0; variable < values.length; variable++) {
      Numbers.Read read = cells.get(variable);
      boolean idle =
          variable >= firstEvent
              && read.values()[row] == 0
              && !Double.isNaN(values[variable][count - 1]);
      if (!Double.isNaN(read.values()[row]) && !idle) {
        values[variable][count - 1] = read.values()[row];
        if (variable < firstInput) {
          sides[variable][count - 1] = read.sides()[row];
        }
      }
    }
  }

  /** Whether a row may join the one before: an event is in one, and no value is given twice. */
  private boolean complements(List<Numbers.Read> cells, int row) {
    boolean event = false;
    for (int variable = 0; variable < values.length; variable++) {
      double earlier = values[variable][count - 1];
      double later = cells.get(variable).values()[row];
      boolean input = variable >= firstInput && variable < firstEvent;
      // Tables of doses often put a 0 in the rows of samples.
      boolean idle = variable >= firstEvent && (earlier == 0 || later == 0);
      if (!Double.isNaN(earlier + later) && !idle && !(input && earlier == later)) {
        return false;
      }
      event |= variable >= firstEvent && !(Double.isNaN(earlier) && Double.isNaN(later));
    }
    return event && firstInput > 0;
  }

  /** In a column with no blank cell, a 0 is only filling. */
  private BitSet eventRows() {
    BitSet events = new BitSet();
    for (double[] column : Arrays.copyOfRange(values, firstEvent, values.length)) {
      boolean filled = Arrays.stream(column, 0, count).noneMatch(Double::isNaN);
      IntStream.range(0, count)
          .filter(i -> filled ? column[i] != 0 : !Double.isNaN(column[i]))
          .forEach(events::set);
    }
    return events;
  }

  /** Whether a row has an observed value, or changes an input. */
  private boolean holdsMore(int i) {
    return IntStream.range(0, firstInput).anyMatch(variable -> !Double.isNaN(values[variable][i]))
        || (i > 0 && !sameInputs(i - 1, i));
  }

  private boolean sameInputs(int one, int other) {
    return IntStream.range(firstInput, firstEvent)
        .allMatch(v -> values[v][one] == values[v][other]);
  }

  private InputException disorder(int row, double time) {
    boolean repeated = time == at[count - 1];
    String mend = repeated ? "Keep one row for each time." : "Sort the rows, earliest first.";
    if (table.selection().series() == Selection.NONE) {
      mend += " If the file holds several series, name their column under data: series.";
    }
    return table.error(
        row,
        "%s %s the time on %s. %s%s"
            .formatted(
                times.describe(row),
                repeated ? "repeats" : "is earlier than",
                table.place(rows[count - 1]),
                mend,
                table.selection().otherTime(repeated)));
  }

  private void checkIntervals() {
    double previous = axis.start();
    for (int i = 0; i < count; i++) {
      Optional<String> refusal =
          at[i] > previous ? needs.intervals().refuses(previous, at[i]) : Optional.empty();
      if (refusal.isPresent()) {
        throw table.error(
            rows[i],
            "The model cannot step to %s: %s".formatted(times.describe(rows[i]), refusal.get()));
      }
      previous = at[i];
    }
  }

  private void hold(int variable) {
    double[] input = values[variable];
    if (Double.isNaN(input[0])) {
      throw table.error(
          rows[0],
          "The input %s has no value in the series' first row. Give it one."
              .formatted(variables.get(variable)));
    }
    for (int i = 1; i < count; i++) {
      input[i] = Double.isNaN(input[i]) ? input[i - 1] : input[i];
    }
  }

  private static double[][] pick(double[][] columns, int[] places) {
    return Arrays.stream(columns).map(column -> pick(column, places)).toArray(double[][]::new);
  }

  private static double[] pick(double[] column, int[] places) {
    return Arrays.stream(places).mapToDouble(place -> column[place]).toArray();
  }
}
