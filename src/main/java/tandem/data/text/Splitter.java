package tandem.data.text;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tandem.data.cell.Column;
import tandem.data.cell.Separator;
import tandem.data.request.DataLimits;
import tandem.data.request.DataSource;
import tandem.input.Location;

/** Splits lines into cells at one separator, by the quoting rules of CSV. */
final class Splitter {
  private static final int BUFFER_SIZE = 4096;

  private final Separator separator;
  private final CsvParserSettings settings = new CsvParserSettings();
  private @Nullable CsvParser parser;

  /**
   * The cells of a row.
   *
   * @param lastLine later than {@code line} if a quoted cell holds line breaks
   * @param cells without the spaces around them; at least one
   */
  record Row(int line, int lastLine, List<String> cells) {
    /**
     * False for column numbers, which stand on no line, and end on the one before the first row.
     */
    boolean isWritten() {
      return line <= lastLine;
    }

    int width() {
      return cells.size();
    }

    /** The cell, which is empty past the end of the row. */
    String cell(int index) {
      return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    /** The width without the empty cells at the end. */
    int filledWidth() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }
  }

  Splitter(Separator separator) {
    this.separator = separator;
    settings.getFormat().setDelimiter(separator.character());
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setReadInputOnSeparateThread(false);
    settings.setInputBufferSize(BUFFER_SIZE);
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(DataLimits.COLUMNS + 1);
    settings.setEmptyValue("");
  }

  /** One for each separator that the file may have. */
  static List<Splitter> allowedBy(DataSource source) {
    return Arrays.stream(Separator.values())
        .filter(separator -> source.separator() == null || source.separator() == separator)
        .map(Splitter::new)
        .toList();
  }

  Separator separator() {
    return separator;
  }

  /**
   * The row that starts with the text of this line.
   *
   * @return null if a quote is not closed within {@code mostLines}, or there are too many cells
   */
  @Nullable Row read(Lines lines, int line, String text, int mostLines) {
    if (!endsInQuotes(text, false)) {
      return split(line, line, text);
    }
    StringBuilder joined = new StringBuilder(text);
    for (int last = line + 1; last <= lines.count() && last - line < mostLines; last++) {
      String next = lines.get(last);
      if (joined.append('\n').append(next).length() > DataLimits.ROW_CHARACTERS) {
        break;
      } else if (!endsInQuotes(next, true)) {
        return split(line, last, joined.toString());
      }
    }
    return null;
  }

  /** As {@link #read}, but says what is wrong. */
  Row require(Lines lines, int line, String text, int mostLines) {
    Row row = read(lines, line, text, mostLines);
    if (row != null) {
      return row;
    }
    Location at = lines.at(line);
    throw endsInQuotes(text, false)
        ? at.error("A quote opens here and is not closed. Close it or remove it.")
        : DataLimits.exceeded(at, "columns", DataLimits.COLUMNS);
  }

  private @Nullable Row split(int line, int lastLine, String text) {
    boolean spaced = separator == Separator.SPACE;
    if (parser == null) {
      parser = new CsvParser(settings);
    }
    String[] parsed;
    try {
      parsed = parser.parseLine(spaced ? singleSpaced(text) : text);
    } catch (TextParsingException e) {
      parser = null;
      return null;
    }
    List<String> cells = new ArrayList<>(parsed == null ? 1 : parsed.length);
    for (int i = 0; parsed != null && i < parsed.length; i++) {
      cells.add(parsed[i] == null ? "" : Column.trim(parsed[i]));
    }
    if (cells.isEmpty()) {
      cells.add("");
    }
    return cells.size() > DataLimits.COLUMNS ? null : new Row(line, lastLine, cells);
  }

  /** Tells where a row ends, so that each is parsed alone and keeps its line number. */
  private boolean endsInQuotes(String text, boolean startsInQuotes) {
    boolean quoted = startsInQuotes;
    boolean mayOpen = true;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next == '"' && (quoted || mayOpen)) {
        quoted = !quoted;
        mayOpen = true;
      } else if (next == separator.character() || (separator == Separator.SPACE && next == '\t')) {
        mayOpen = true;
      } else if (next > ' ') {
        mayOpen = false;
      }
    }
    return quoted;
  }

  private static String singleSpaced(String text) {
    StringBuilder spaced = new StringBuilder(text.length());
    boolean afterGap = true;
    for (int i = 0; i < text.length(); i++) {
      boolean gap = text.charAt(i) == ' ' || text.charAt(i) == '\t';
      if (!gap || !afterGap) {
        spaced.append(gap ? ' ' : text.charAt(i));
      }
      afterGap = gap;
    }
    return spaced.toString().stripTrailing();
  }
}
