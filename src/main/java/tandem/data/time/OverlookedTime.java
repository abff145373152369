package tandem.data.time;

import tandem.data.cell.Column;
import tandem.data.cell.Decimal;
import tandem.data.column.CellTable;
import tandem.data.column.Selection;
import tandem.data.column.SeriesRows;
import tandem.data.column.TimeColumns;
import tandem.data.request.Notes;
import tandem.input.Phrases;

/** Looks for a column that may be the time, in a table whose rows are to be numbered. */
final class OverlookedTime {
  /** How a column's values go within each series. */
  private enum Course {
    WANDERS,
    COUNTS_ROWS,
    RISES
  }

  private OverlookedTime() {}

  /**
   * Refuses an unused first column that rises, and doubts a variable's that is named like a time.
   */
  static void check(CellTable table, Notes notes) {
    Selection selection = table.selection();
    int first = selection.possibleTime();
    if (first != Selection.NONE && course(table, first) == Course.RISES) {
      String name = selection.name(first).isEmpty() ? "1" : Phrases.quote(selection.name(first));
      throw table.error(
          "No column is named like a time, but column %s keeps rising. Under data, write time: %s,"
                  .formatted(name, name)
              + " or time: row to number the rows.");
    }
    for (int index : selection.values()) {
      if (index == Selection.NONE || !TimeColumns.isNamed(index, selection.names())) {
        continue;
      }
      Course course = course(table, index);
      // Counting rows gives the right times, but a variable T that is read from t is still wrong.
      if (course == Course.RISES
          || (course == Course.COUNTS_ROWS && selection.name(index).equals("t"))) {
        notes.warn(
            "doubtful-time",
            ("Column %1$s looks like the time, but is read as a variable of the model, so the rows"
                    + " are numbered from 1. Under data, write time: %1$s, or time: row.")
                .formatted(Phrases.quote(selection.name(index))));
      }
    }
  }

  private static Course course(CellTable table, int index) {
    Column column = table.column(index);
    boolean counts = true;
    for (int[] rows : SeriesRows.of(table).values()) {
      double previous = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < rows.length; i++) {
        double value = Decimal.either(column.cell(rows[i]));
        if (!(value > previous)) {
          return Course.WANDERS;
        }
        counts &= value == i || value == i + 1 || value == rows[i] || value == rows[i] + 1;
        previous = value;
      }
    }
    return table.size() == 1 ? Course.WANDERS : counts ? Course.COUNTS_ROWS : Course.RISES;
  }
}
