package tandem.data.request;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a model asks of its data. Internal.
 *
 * @param observed the observed variables, in the model's order
 * @param inputs the inputs that take their values from a column
 * @param occasional variables that may have no column, and whose blank cells mean nothing: events,
 *     and the inputs in a table of their own
 */
public record Needs(
    List<String> observed,
    List<String> inputs,
    List<String> occasional,
    ValueCheck values,
    IntervalCheck intervals) {
  /** Judges one measurement. */
  @FunctionalInterface
  public interface ValueCheck {
    /**
     * Why the observed variable cannot take the value, if it cannot, and the mend.
     *
     * @param side −1 or 1 if the value is a limit that the measurement lies below or above, else 0
     */
    Optional<String> refuses(int observed, double value, int side);
  }

  /** Judges the time between two rows. */
  @FunctionalInterface
  public interface IntervalCheck {
    /** Why the model cannot step from start to end, if it cannot. */
    Optional<String> refuses(double start, double end);
  }

  /** Those of a table that holds some of these inputs, and nothing else. */
  public static Needs ofInputs(List<String> names) {
    return new Needs(
        List.of(),
        List.of(),
        names,
        (observed, value, side) -> Optional.empty(),
        (start, end) -> Optional.empty());
  }

  /** The observed variables, the inputs, and then the occasional ones. */
  public List<String> variables() {
    return Stream.of(observed, inputs, occasional).flatMap(List::stream).toList();
  }
}
