package tandem.model.language;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tandem.input.Location;
import tandem.model.expression.Expression;

/**
 * What messages need to know of how the equations were written. It decides no number.
 *
 * @param origins each operation that is not constant, after its arguments
 * @param lines each statement, by a label such as {@code drift x[2]}
 * @param wholeNumbers what must be whole, such as a number of trials, and where it is asked for
 * @param wraps each line on which an index wraps round, and the first instance in words
 */
public record Annotations(
    Map<Expression, Origin> origins,
    Map<String, Location> lines,
    Map<Expression, Origin> wholeNumbers,
    Map<Location, String> wraps) {
  static Annotations empty() {
    return new Annotations(
        new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  /** A note for each line on which an index wraps round. */
  public List<String> notes() {
    return wraps.entrySet().stream()
        .map(
            wrap ->
                "%s: %s, so the elements form a ring. For a chain, give each end a statement of its own."
                    .formatted(wrap.getKey(), wrap.getValue()))
        .toList();
  }

  /** Keeps the first origin of a result, unless it was simplified away. */
  void note(Expression result, Origin origin) {
    if (!result.operands().isEmpty() && !origin.arguments().contains(result)) {
      origins.putIfAbsent(result, origin);
    }
  }
}
