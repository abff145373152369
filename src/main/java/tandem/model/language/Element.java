package tandem.model.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One of the scalars that a statement is about.
 *
 * @param indices as in {@code A[1,2]}; none for a plain name
 * @param bindings the values of the statement's running indices
 * @param shape the lengths of the statement's ranges, leaving out its single indices
 * @param position the place along each of those ranges, from 0
 * @param lastVariable the name that runs over the last of them
 */
record Element(
    String stem,
    List<Integer> indices,
    Map<String, Integer> bindings,
    List<Integer> shape,
    List<Integer> position,
    @Nullable String lastVariable) {
  static Element plain(String name) {
    return new Element(name, List.of(), Map.of(), List.of(), List.of(), null);
  }

  /** Visits the elements with the last index changing fastest. A range may use those before it. */
  static void forEach(
      String stem,
      List<Syntax.Range> ranges,
      BiFunction<Syntax.Range, Map<String, Integer>, int[]> members,
      Consumer<Element> visitor) {
    plain(stem).extend(ranges, members, visitor);
  }

  static String name(String stem, List<Integer> indices) {
    return indices.isEmpty()
        ? stem
        : indices.stream().map(String::valueOf).collect(Collectors.joining(",", stem + "[", "]"));
  }

  static <T> List<T> append(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }

  static Map<String, Integer> bind(Map<String, Integer> known, @Nullable String name, int value) {
    Map<String, Integer> more = new HashMap<>(known);
    if (name != null) {
      more.put(name, value);
    }
    return more;
  }

  /** Such as {@code x}, {@code x[3]} or {@code A[1,2]}. */
  String name() {
    return name(stem, indices);
  }

  /** The same element as a part of another whole. */
  Element within(List<Integer> otherShape, List<Integer> otherPosition) {
    return new Element(stem, indices, bindings, otherShape, otherPosition, lastVariable);
  }

  /** The same element as a whole of its own. */
  Element alone() {
    return within(List.of(), List.of());
  }

  private void extend(
      List<Syntax.Range> ranges,
      BiFunction<Syntax.Range, Map<String, Integer>, int[]> members,
      Consumer<Element> visitor) {
    if (indices.size() == ranges.size()) {
      visitor.accept(this);
      return;
    }
    Syntax.Range range = ranges.get(indices.size());
    int[] values = members.apply(range, bindings);
    for (int place = 0; place < values.length; place++) {
      new Element(
              stem,
              append(indices, values[place]),
              bind(bindings, range.variable(), values[place]),
              range.single() ? shape : append(shape, values.length),
              range.single() ? position : append(position, place),
              range.single() ? lastVariable : range.variable())
          .extend(ranges, members, visitor);
    }
  }
}
