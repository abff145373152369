package tandem.data.text;

import tandem.data.request.Notes;
import tandem.input.Phrases;

/** Lines of one kind that were left out. */
final class Skipped {
  private final String kind;
  private int count;
  private int first;

  Skipped(String kind) {
    this.kind = kind;
  }

  void add(int line) {
    first = count++ == 0 ? line : first;
  }

  int count() {
    return count;
  }

  /** The first of them, or 0. */
  int first() {
    return first;
  }

  void report(Lines lines, Notes notes) {
    if (count > 0) {
      notes.add(
          "Skipped %s %s, from line %s: %s."
              .formatted(Phrases.count(count, "line"), kind, first, lines.quoted(first)));
    }
  }
}
