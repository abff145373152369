package tandem.data.text;

import java.util.List;
import tandem.data.cell.Decimal;
import tandem.data.column.ColumnNames;
import tandem.data.column.MissingValues;
import tandem.data.date.UsualDates;
import tandem.data.text.Splitter.Row;

/**
 * A line of a text table, taken as the names of its columns.
 *
 * @param row where the names stand. In a table that has none, they are the columns' numbers
 * @param values the columns that match a variable
 */
record Header(Row row, Splitter splitter, ColumnNames names, List<Integer> values) {
  /** Whether the row is as wide as the header, apart from empty cells at the end of either. */
  boolean spans(Row other) {
    return other.width() >= row.filledWidth() && other.filledWidth() <= row.width();
  }

  /** Whether the row could be one of data under these names. */
  boolean fits(Row other, MissingValues missing) {
    return spans(other)
        && values.stream().allMatch(index -> missing.isValue(other.cell(index)))
        && holdsFigure(other);
  }

  /** Whether any cell is a number or a date. */
  static boolean holdsFigure(Row row) {
    return row.cells().stream().anyMatch(Header::isFigure);
  }

  static boolean isFigure(String cell) {
    return Decimal.isNumber(cell) || UsualDates.isDate(cell);
  }
}
