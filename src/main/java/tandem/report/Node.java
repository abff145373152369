package tandem.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tandem.input.Phrases;

/** A part of the manifest's description of the study. What is absent is empty. */
record Node(@Nullable Object value) {
  Node get(String key) {
    return new Node(value instanceof Map<?, ?> map ? map.get(key) : null);
  }

  boolean exists() {
    return value != null;
  }

  List<Node> items() {
    return value instanceof List<?> list ? list.stream().map(Node::new).toList() : List.of();
  }

  Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, item) -> texts.put(String.valueOf(key), new Node(item).text()));
    }
    return texts;
  }

  String text() {
    if (value instanceof Double number) {
      return Phrases.exact(number);
    }
    return value == null ? "" : value.toString();
  }

  double number() {
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
