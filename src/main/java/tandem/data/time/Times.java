package tandem.data.time;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tandem.data.cell.Column;
import tandem.data.column.CellTable;
import tandem.data.column.Numbers;
import tandem.data.date.Epoch;
import tandem.data.request.DataSource;
import tandem.data.request.Notes;
import tandem.input.InputException;
import tandem.input.Phrases;

/** The model time of a table's rows. */
public interface Times {
  /**
   * The times of one series.
   *
   * @param start no later than the first of {@code times}
   * @param epoch how dates were counted, if the times are dates
   */
  record Axis(double start, double[] times, @Nullable Epoch epoch) {}

  /**
   * The times of these rows, whatever their order.
   *
   * @param epoch how to count dates, or null to count from these rows' own start
   */
  Axis of(int[] rows, @Nullable Epoch epoch);

  /** A row's time as a message names it. */
  String describe(int row);

  /**
   * Reads the time columns as numbers or dates, or else numbers the rows.
   *
   * @param ofInputs whether the table holds inputs alone, and so has no start of its own
   */
  static Times read(
      CellTable table, Numbers numbers, DataSource source, boolean ofInputs, Notes notes) {
    if (table.selection().time().isEmpty()) {
      if (source.entry("time") == null) {
        OverlookedTime.check(table, notes);
      }
      notes.add("Time is the row's number, from 1.");
      return new NumericTimes(table, null, numbers, source, notes);
    }
    Column column = JoinedTime.of(table, notes);
    refuseMissing(table, column, numbers);
    Column dates = DateColumn.find(table, column, numbers, source);
    return dates == null
        ? new NumericTimes(table, column, numbers, source, notes)
        : new DateTimes(table, dates, source, ofInputs, notes);
  }

  /** The refusal of a start that follows a series' first row. */
  static InputException lateStart(DataSource.Entry start, CellTable table, int row, String time) {
    return start
        .location()
        .error(
            "start is later than the first row, %s on %s. Give an earlier start, or none."
                .formatted(time, table.place(row)));
  }

  /** A code for no value, such as 99, is a time like any other where the times run through it. */
  private static void refuseMissing(CellTable table, Column column, Numbers numbers) {
    int[] missing =
        IntStream.range(0, column.size())
            .filter(row -> numbers.isMissing(column.cell(row)))
            .toArray();
    if (missing.length == 0) {
      return;
    }
    DoubleSummaryStatistics others =
        IntStream.range(0, column.size())
            .mapToObj(column::cell)
            .filter(cell -> !numbers.isMissing(cell))
            .mapToDouble(numbers::parse)
            .summaryStatistics();
    for (int row : missing) {
      double code = numbers.parse(column.cell(row));
      boolean among = code > others.getMin() && code < others.getMax();
      // Times of 5, 10 and 15 may begin at 0. Years do not.
      boolean origin = code == 0 && 2 * others.getMin() <= others.getMax();
      if (!among && !origin) {
        throw table.error(
            row,
            "The row has no time in column %s. Fill it in."
                .formatted(Phrases.quote(column.name())));
      }
    }
  }
}
