package tandem.data.text;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tandem.data.cell.Decimal;
import tandem.data.cell.Separator;
import tandem.data.column.CellTable;
import tandem.data.column.MissingValues;
import tandem.data.column.Selection;
import tandem.data.request.DataSource;
import tandem.data.request.DataSource.EmptyRows;
import tandem.data.request.Needs;
import tandem.data.request.Notes;
import tandem.data.text.Splitter.Row;
import tandem.input.Location;
import tandem.input.Phrases;

/** Reads the rows of a text table. Every line is read, refused, or counted in a note. */
final class TextTable {
  private static final int MOST_LINES_IN_ROW = 1000;
  private static final int MOST_SUBHEADINGS = 3;
  private static final int MOST_FOOTER_FIGURES = 20;
  private static final Pattern SPLIT_NUMBER = Pattern.compile("(^|,)-?\\d+,\\d");

  private final Lines lines;
  private final DataSource source;
  private final Comments comments;
  private final MissingValues missing;
  private final Header header;
  private final Selection selection;
  private final Margins margins;
  private final CellTable table;

  /** The columns that no row may lack: those in use, and those that have held a number. */
  private final BitSet required = new BitSet();

  private final Skipped above = new Skipped("above the table");
  private final Skipped commented = new Skipped("of comments");
  private final Skipped subheadings = new Skipped("of units, formats or repeated names");
  private final Skipped footer = new Skipped("below the table");
  private @Nullable Row firstRow;
  private int footerFigures;
  private int emptyRows;
  private int firstEmptyRow;

  /**
   * Finds the header and matches its columns.
   *
   * @param advice ends the message about a column that is not found
   */
  TextTable(Lines lines, DataSource source, Needs needs, String advice, Notes notes) {
    this.lines = lines;
    this.source = source;
    comments = new Comments(source);
    missing = new MissingValues(source);
    header = new HeaderFinder(lines, source, needs).find(notes);
    Location at = lines.at(header.row().line());
    selection = new Selection(header.names(), sampleRow()::cell, source, needs, at, advice);
    margins = new Margins(header, selection, missing);
    table = new CellTable(lines.file(), selection, header.splitter().separator());
    Arrays.stream(selection.used()).forEach(required::set);
  }

  boolean hasFigureInHeader() {
    return Header.holdsFigure(header.row());
  }

  /** How to leave out a line and all below it, if it is set apart or no row follows. */
  String adviceOnFooter(int line) {
    int last = lines.count();
    while (last > 0 && !isTimedRow(last)) {
      last--;
    }
    if (line == 0 || last <= header.row().lastLine() || (line <= last && line != footer.first())) {
      return "";
    }
    int end = footer.count() > 0 ? Math.min(line, footer.first()) - 1 : line - 1;
    return " If the table ends above this line, write last_line: %s under data."
        .formatted(Math.min(end, last));
  }

  private boolean isTimedRow(int line) {
    Row row = header.splitter().read(lines, line, lines.get(line), 1);
    return row != null
        && header.fits(row, missing)
        && margins.hasTime(row)
        && !comments.isComment(lines.get(line));
  }

  CellTable read(Notes notes) {
    for (int line = 1; line < header.row().line(); line++) {
      if (!lines.get(line).isBlank()) {
        above.add(line);
      }
    }
    int line = header.row().lastLine() + 1;
    while (line <= lines.count()) {
      line = readFrom(line) + 1;
    }
    List.of(above, subheadings, commented, footer).forEach(skipped -> skipped.report(lines, notes));
    return table;
  }

  /** Takes what starts on this line, and returns the line on which it ends. */
  private int readFrom(int line) {
    String text = lines.get(line);
    if (comments.isComment(text)) {
      refuseDoubtfulComment(line, text);
      commented.add(line);
      return line;
    }
    Row row = row(line, text);
    Row first = firstRow;
    if (row.filledWidth() == 0) {
      // A blank line is no row of the table, unless one empty cell is all that a row would hold.
      if (row.width() > 1 || header.row().width() == 1) {
        firstEmptyRow = emptyRows++ == 0 ? line : firstEmptyRow;
      }
    } else if (repeatsHeader(row)
        || (first == null && subheadings.count() < MOST_SUBHEADINGS && margins.isSubheading(row))) {
      subheadings.add(line);
      emptyRows = first == null ? 0 : emptyRows;
    } else if (first != null && margins.isFooter(row, first, () -> !precedesData(row))) {
      footer.add(line);
      if (Header.holdsFigure(row) && ++footerFigures > MOST_FOOTER_FIGURES) {
        refuseFooterBefore(line);
      }
    } else {
      add(row, text);
    }
    return row.lastLine();
  }

  private Row row(int line, String text) {
    Splitter splitter = header.splitter();
    Row row = splitter.require(lines, line, text, MOST_LINES_IN_ROW);
    for (int inner = line + 1; inner <= row.lastLine(); inner++) {
      if (header.row().width() > 1 && isData(inner, lines.get(inner).replace("\"", ""))) {
        throw lines
            .at(line)
            .error("A quote opens here and takes in the row on line " + inner + ". Close it.");
      }
    }
    String shorter = comments.withoutEnding(text);
    Row uncommented = shorter.equals(text) ? null : splitter.read(lines, line, shorter, 1);
    // A series may be called "Bed # 3".
    if (uncommented == null || uncommented.width() - 1 == selection.series()) {
      return row;
    }
    return header.fits(uncommented, missing) ? uncommented : row;
  }

  private void add(Row row, String text) {
    if (footer.count() > 0) {
      refuseFooterBefore(row.line());
    }
    checkWidth(row, text);
    if (emptyRows > 0 && selection.time().isEmpty() && selection.series() == Selection.NONE) {
      addEmptyRows();
    }
    emptyRows = 0;
    firstRow = firstRow == null ? row : firstRow;
    for (int i = required.nextClearBit(0); i < row.width(); i = required.nextClearBit(i + 1)) {
      required.set(i, i < header.row().filledWidth() && Decimal.isNumber(row.cell(i)));
    }
    table.add(row.line(), row::cell);
  }

  private void addEmptyRows() {
    if (source.emptyRows() == null) {
      throw lines
          .at(firstEmptyRow)
          .error(
              "This row is empty and the table has no time column, so it may or may not be a step."
                  + " Under data, write empty_rows: missing or empty_rows: skip.");
    }
    for (int i = 0; i < emptyRows && source.emptyRows() == EmptyRows.MISSING; i++) {
      table.add(firstEmptyRow, index -> "");
    }
  }

  private void checkWidth(Row row, String text) {
    int names = header.row().width();
    Separator separator = header.splitter().separator();
    boolean longer =
        row.width() > Math.max(names, firstRow == null ? row.width() : firstRow.width());
    // In "1,1,234," a comma within a number may have pushed an empty cell off the end.
    boolean pushed = longer && separator == Separator.COMMA && couldHoldSplitNumber(row, text);
    boolean lacking = row.width() < (separator == Separator.SPACE ? names : required.length());
    if (row.filledWidth() <= names && !pushed && !lacking) {
      return;
    }
    String mend;
    if (lacking) {
      mend = "Write NA for a missing value.";
    } else {
      mend = "Put quotes around a cell that holds " + separator.plural() + ", or add a name.";
    }
    throw lines
        .at(row.line())
        .error(
            "%s has %s, but the table has %s, split at %s. %s"
                .formatted(
                    lines.quoted(row.line()),
                    Phrases.count(row.width(), "cell"),
                    Phrases.count(names, "column"),
                    separator.plural(),
                    mend));
  }

  private static boolean couldHoldSplitNumber(Row row, String text) {
    return row.filledWidth() > 2 && SPLIT_NUMBER.matcher(text).find();
  }

  private void refuseFooterBefore(int line) {
    throw lines
        .at(footer.first())
        .error(
            "%s is not a row of data, yet data follow on line %s. Mend it or remove it."
                .formatted(lines.quoted(footer.first()), line));
  }

  /** "#2,0,5.1" may be a row that was commented out, or one of the series called #2. */
  private void refuseDoubtfulComment(int line, String text) {
    boolean startsWithText =
        !selection.time().contains(0) && Arrays.stream(selection.values()).noneMatch(i -> i == 0);
    if (startsWithText
        && !comments.areDeclared()
        && !comments.uncover(text).startsWith(" ")
        && isData(line, text)) {
      throw lines
          .at(line)
          .error(
              lines.quoted(line)
                  + " may be a comment or a row. Under data, write comment: none if it is a row,"
                  + " or else the mark, as in comment: '#'.");
    }
  }

  private boolean repeatsHeader(Row row) {
    return row.cells().equals(header.row().cells()) && header.row().isWritten();
  }

  private boolean precedesData(Row row) {
    int line = row.lastLine() + 1;
    while (line <= lines.count() && lines.get(line).isBlank()) {
      line++;
    }
    return line <= lines.count() && isData(line, lines.get(line));
  }

  private boolean isData(int line, String text) {
    Row row = header.splitter().read(lines, line, text, 1);
    return row != null && header.fits(row, missing);
  }

  /** The first row of data, which shows what each column holds. */
  private Row sampleRow() {
    for (int line = header.row().lastLine() + 1; line <= lines.count(); line++) {
      String text = lines.get(line);
      Row row = comments.isComment(text) ? null : header.splitter().read(lines, line, text, 1);
      if (row != null && Header.holdsFigure(row)) {
        return row;
      }
    }
    return header.row();
  }
}
