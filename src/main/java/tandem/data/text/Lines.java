package tandem.data.text;

import tandem.data.request.DataLimits;
import tandem.input.Location;
import tandem.input.Phrases;

/** The lines of a text file, by their numbers from 1. */
final class Lines {
  private final String file;
  private final String text;
  private final int[] ends;

  /** Indexes the text as far as the last line wanted. */
  Lines(String file, String text, int lastLine) {
    this.file = file;
    this.text = text;
    int count = 0;
    for (int at = 0; at < text.length() && count < lastLine; at = endOfLine(at) + 1) {
      if (++count > DataLimits.ROWS) {
        throw DataLimits.exceeded(Location.of(file), "lines", DataLimits.ROWS);
      }
    }
    ends = new int[count + 1];
    ends[0] = -1;
    for (int line = 1; line <= count; line++) {
      ends[line] = endOfLine(ends[line - 1] + 1);
      if (ends[line] - ends[line - 1] - 1 > DataLimits.ROW_CHARACTERS) {
        throw DataLimits.exceeded(at(line), "characters in the line", DataLimits.ROW_CHARACTERS);
      }
    }
  }

  String file() {
    return file;
  }

  int count() {
    return ends.length - 1;
  }

  String get(int line) {
    return text.substring(ends[line - 1] + 1, ends[line]);
  }

  /** The line as a message shows it. */
  String quoted(int line) {
    return Phrases.quote(get(line).strip().replace('\t', ' '));
  }

  /** How many characters come before the line. */
  int offset(int line) {
    return ends[line - 1] + 1;
  }

  Location at(int line) {
    return new Location(file, line);
  }

  private int endOfLine(int start) {
    int end = text.indexOf('\n', start);
    return end < 0 ? text.length() : end;
  }
}
