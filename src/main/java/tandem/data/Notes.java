package tandem.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Sentences that tell the user how a file was understood. */
final class Notes {
  private final List<String> sentences = new ArrayList<>();

  /** "1 row", "2,000 rows". */
  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  void add(String sentence) {
    sentences.add(sentence);
  }

  List<String> list() {
    return List.copyOf(sentences);
  }
}
