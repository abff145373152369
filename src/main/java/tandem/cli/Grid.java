package tandem.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Text in aligned columns. */
final class Grid {
  private final List<List<String>> rows = new ArrayList<>();

  /** A grid with these headings, or with none. */
  Grid(String... headings) {
    if (headings.length > 0) {
      rows.add(cells(headings));
    }
  }

  void add(String... cells) {
    rows.add(cells(cells));
  }

  void print(PrintWriter out) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        String cell = row.get(column);
        line.append("  ").append(cell).append(" ".repeat(widths[column] - cell.length()));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  /** Users' text with nothing in it that a terminal would obey. */
  static String inert(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  private static List<String> cells(String[] texts) {
    return Stream.of(texts).map(Grid::inert).toList();
  }
}
