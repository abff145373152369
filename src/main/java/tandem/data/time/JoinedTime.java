package tandem.data.time;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import tandem.data.cell.Column;
import tandem.data.column.CellTable;
import tandem.data.column.ColumnNames;
import tandem.data.column.TimeColumns;
import tandem.data.date.YearPart;
import tandem.data.request.Notes;
import tandem.input.Phrases;

/** Makes one column of dates from those that hold their parts. */
final class JoinedTime {
  private static final int DATE_PARTS = 3;

  private JoinedTime() {}

  static Column of(CellTable table, Notes notes) {
    List<Integer> indices = table.selection().time();
    if (indices.size() == 1) {
      return table.column(indices.get(0));
    }
    ColumnNames names = table.selection().names();
    List<Integer> calendar = TimeColumns.calendar(indices, names);
    YearPart part = calendar.size() > 1 ? null : YearPart.named(names.bare(indices.get(1)));
    // The date stands for three parts of the calendar, which an hour and a minute may follow.
    int lacking = part == null ? 0 : 1;
    if (part != null) {
      calendar = new ArrayList<>(indices.subList(0, 2));
      calendar.addAll(TimeColumns.clock(indices, names));
    }
    List<Column> parts =
        Stream.concat(calendar.stream(), indices.stream()).distinct().map(table::column).toList();
    Column joined = new Column(String.join(" + ", parts.stream().map(Column::name).toList()));
    SortedSet<LocalDate> dates = new TreeSet<>();
    for (int row = 0; row < table.size(); row++) {
      List<String> cells = new ArrayList<>();
      for (Column column : parts) {
        String cell = column.cell(row);
        if (cell.isEmpty()) {
          throw table.error(
              row, "Column " + Phrases.quote(column.name()) + " gives no time. Fill it.");
        }
        cells.add(cells.size() < calendar.size() ? cell.replaceFirst("\\.0$", "") : cell);
      }
      if (part != null) {
        LocalDate date = date(part, cells.remove(0), cells.remove(0), table, row);
        dates.add(date);
        cells.addAll(0, List.of(date.toString().split("-", DATE_PARTS)));
      }
      joined.add(spell(cells, calendar.size() + lacking));
    }
    if (part == YearPart.ISO_WEEK || part == YearPart.MMWR_WEEK) {
      doubtLongYears(part, dates, notes);
    }
    return joined;
  }

  /** The two kinds of week differ in which years have 53, and some tables give every year 52. */
  private static void doubtLongYears(YearPart part, SortedSet<LocalDate> dates, Notes notes) {
    for (int year = dates.first().getYear(); year <= dates.last().getYear(); year++) {
      LocalDate extra = part.start(year, 53);
      if (extra != null
          && !dates.contains(extra)
          && dates.containsAll(List.of(extra.minusWeeks(1), extra.plusWeeks(1)))) {
        notes.warn(
            "doubtful-time",
            ("%s has an %s 53 but no row for it, so two weeks pass from week 52 to week 1. If they"
                    + " do, add a row with no value. If not, name the column %s, or give dates.")
                .formatted(
                    year, part.words(), part == YearPart.ISO_WEEK ? "mmwr_week" : "iso_week"));
        return;
      }
    }
  }

  /** The first cells are the year, the month and so on, and the rest follow them as they are. */
  private static String spell(List<String> cells, int calendarParts) {
    StringBuilder text = new StringBuilder();
    for (int part = 0; part < cells.size(); part++) {
      String cell = cells.get(part);
      boolean padded = part < calendarParts && part > DATE_PARTS && cell.length() == 1;
      text.append(part < calendarParts ? " -- ::".charAt(part) : ' ');
      text.append(padded ? "0" : "").append(cell);
    }
    return text.substring(1) + (calendarParts == DATE_PARTS + 1 ? ":00" : "");
  }

  private static LocalDate date(YearPart part, String year, String cell, CellTable table, int row) {
    String number = cell.replaceFirst("(?i)^[wq]", "");
    LocalDate date =
        year.matches("\\d{4}") && number.matches("\\d{1,3}")
            ? part.start(Integer.parseInt(year), Integer.parseInt(number))
            : null;
    if (date == null) {
      boolean american = part == YearPart.ISO_WEEK && number.equals("53");
      throw table.error(
          row,
          "The year %s has no %s %s. Mend it%s."
              .formatted(
                  Phrases.quote(year),
                  part.words(),
                  Phrases.quote(cell),
                  american
                      ? " or, if weeks start on Sunday as the CDC's do, name the column mmwr_week"
                      : ""));
    }
    return date;
  }
}
