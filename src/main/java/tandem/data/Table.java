package tandem.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import tandem.input.InputException;
import tandem.input.Location;

/** The cells of the columns in use, still as text, and where each row came from. */
final class Table {
  private final String file;
  private final Selection selection;
  private final @Nullable Separator separator;
  private final int[] used;
  private final List<Column> columns;
  private int[] lines = new int[16];
  private int size;
  private long characters;

  /** An empty table. It has no separator if it comes from Parquet. */
  Table(String file, Selection selection, @Nullable Separator separator) {
    this.file = file;
    this.selection = selection;
    this.separator = separator;
    used = selection.used();
    columns = Arrays.stream(used).mapToObj(index -> new Column(selection.name(index))).toList();
  }

  /** Adds a row, given its cell at each index of the file's columns. */
  void add(int line, IntFunction<String> cells) {
    if (size == Limits.ROWS) {
      throw Limits.exceeded(Location.of(file), "rows", Limits.ROWS);
    } else if ((size + 1L) * used.length > Limits.CELLS) {
      throw Limits.exceeded(Location.of(file), "cells in the columns used", Limits.CELLS);
    } else if (characters > 4 * Limits.BYTES) {
      throw Limits.exceeded(Location.of(file), "characters in the columns used", 4 * Limits.BYTES);
    } else if (size == lines.length) {
      lines = Arrays.copyOf(lines, size + size / 2);
    }
    lines[size++] = line;
    for (int i = 0; i < used.length; i++) {
      String cell = cells.apply(used[i]);
      columns.get(i).add(cell);
      characters += cell.length();
    }
  }

  String file() {
    return file;
  }

  int size() {
    return size;
  }

  Selection selection() {
    return selection;
  }

  @Nullable Separator separator() {
    return separator;
  }

  /** The column with this index in the file. */
  Column column(int index) {
    return columns.get(Arrays.binarySearch(used, index));
  }

  /** "line 12" of a text file, "row 11" of Parquet. */
  String place(int row) {
    return separator == null ? "row " + (row + 1) : "line " + lines[row];
  }

  InputException error(int row, String message) {
    return separator == null
        ? error("Row " + (row + 1) + ": " + message)
        : new Location(file, lines[row]).error(message);
  }

  InputException error(String message) {
    return Location.of(file).error(message);
  }
}
