package tandem.data.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tandem.data.cell.Decimal;
import tandem.data.column.CellTable;
import tandem.data.column.ColumnNames;
import tandem.data.column.Selection;
import tandem.data.column.WideTable;
import tandem.data.request.DataSource;
import tandem.data.request.Needs;
import tandem.data.request.Notes;
import tandem.data.text.Splitter.Row;
import tandem.input.InputException;
import tandem.input.Location;
import tandem.input.Phrases;

/** Reads the lines of a text table whose times run across its header. */
final class WideText {
  private static final int MOST_LINES_ABOVE = 50;
  private static final int MOST_LINES_IN_ROW = 5;

  private final Lines lines;
  private final DataSource source;
  private final Comments comments;
  private final @Nullable Header header;

  WideText(Lines lines, DataSource source) {
    this.lines = lines;
    this.source = source;
    comments = new Comments(source);
    header = findHeader();
  }

  /** What to add to the refusal of a table that was not said to be wide. */
  String advice() {
    boolean numbered =
        source.columns().values().stream().anyMatch(column -> Selection.isPosition(column.text()));
    return header == null || numbered ? "" : WideTable.advice(header.row().cells(), source);
  }

  CellTable read(Needs needs, Notes notes) {
    if (header == null) {
      throw Location.of(lines.file())
          .error(
              "With layout: wide, a line of times must have rows below it, and none has. Give"
                  + " header_line or date_format under data, or leave layout out.");
    }
    List<String> names = header.row().cells().subList(0, header.row().filledWidth());
    int firstTime = WideTable.times(names, source).firstKey();
    List<WideTable.Line> rows = new ArrayList<>();
    int note = 0;
    for (int line = next(header.row().lastLine()); line <= lines.count(); ) {
      Row row = header.splitter().require(lines, line, lines.get(line), MOST_LINES_IN_ROW);
      boolean valued = row.cells().stream().skip(firstTime).anyMatch(Decimal::isNumber);
      if (header.spans(row) && row.filledWidth() > 0 && (valued || note == 0)) {
        if (note > 0) {
          throw misfit(note, header);
        }
        rows.add(new WideTable.Line(line, row::cell));
      } else if (valued) {
        throw misfit(line, header);
      } else if (row.filledWidth() > 0 && note == 0) {
        note = line;
      }
      line = next(row.lastLine());
    }
    Skipped commented = new Skipped("of comments");
    IntStream.rangeClosed(header.row().lastLine() + 1, lines.count())
        .filter(line -> comments.isComment(lines.get(line)))
        .forEach(commented::add);
    commented.report(lines, notes);
    if (note > 0) {
      notes.add("Skipped the lines below the table, from line " + note + ".");
    }
    return new WideTable(names, rows, lines.at(header.row().line()), source)
        .lengthen(needs, header.splitter().separator(), notes);
  }

  private InputException misfit(int line, Header above) {
    return lines
        .at(line)
        .error(
            ("This row does not have the header's %s, split at %s. Write NA for a missing value. If"
                    + " the table ends above, write last_line: %s under data.")
                .formatted(
                    Phrases.count(above.row().filledWidth(), "cell"),
                    above.splitter().separator().plural(),
                    line - 1));
  }

  /**
   * The first line that holds two times or more, with a row as wide below it. Under a line of names
   * it is only a row.
   */
  private @Nullable Header findHeader() {
    int above = 0;
    boolean given = source.headerLine() > 0;
    int last = Math.min(lines.count(), given ? source.headerLine() : MOST_LINES_ABOVE);
    for (int line = given ? source.headerLine() : next(0); line <= last; line = next(line)) {
      Header best = null;
      int most = given ? 0 : 1;
      for (Splitter splitter : Splitter.allowedBy(source)) {
        Row row = splitter.read(lines, line, lines.get(line), MOST_LINES_IN_ROW);
        int below = row == null ? Integer.MAX_VALUE : next(row.lastLine());
        if (row == null || below > lines.count()) {
          continue;
        }
        Header reading = new Header(row, splitter, new ColumnNames(row.cells()), List.of());
        Row first = splitter.read(lines, below, lines.get(below), MOST_LINES_IN_ROW);
        int times = WideTable.times(row.cells(), source).size();
        if (times > most && first != null && reading.spans(first)) {
          best = reading;
          most = times;
        }
      }
      if (best != null) {
        return above > 0 && isAsWide(above, best) ? null : best;
      }
      above = line;
    }
    return null;
  }

  private boolean isAsWide(int line, Header other) {
    Row row = other.splitter().read(lines, line, lines.get(line), 1);
    return row != null && row.filledWidth() >= other.row().filledWidth();
  }

  private int next(int line) {
    return comments.nextLine(lines, line);
  }
}
