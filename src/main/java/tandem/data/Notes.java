package tandem.data;

import java.util.ArrayList;
import java.util.List;

/** Sentences that tell the user how a file was understood. */
final class Notes {
  private final List<String> sentences = new ArrayList<>();

  void add(String sentence) {
    sentences.add(sentence);
  }

  List<String> list() {
    return List.copyOf(sentences);
  }
}
