package tandem.model.language;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An expression as it was written, before its names are looked up. */
sealed interface Syntax {
  record Literal(double value) implements Syntax {}

  record Name(String name, List<Syntax> indices) implements Syntax {}

  /** A function or a distribution. */
  record Call(String name, List<Syntax> arguments) implements Syntax {
    /** The language's own words may be written in any case. */
    String word() {
      return name.toLowerCase(Locale.ROOT);
    }
  }

  /** A vector, or the rows of a matrix. */
  record Brackets(List<Syntax> items) implements Syntax {}

  /** Operands joined from the left. It is flat, so that a long sum is not a deep tree. */
  record Chain(Syntax first, List<Link> links) implements Syntax {}

  record Link(String operator, Syntax operand) {}

  record Sum(Range range, Syntax term) implements Syntax {}

  /**
   * The whole numbers from one bound to the other, and the name that runs over them.
   *
   * @param single whether it was written as one index, which is then both bounds
   */
  record Range(@Nullable String variable, Syntax from, Syntax to, boolean single) {}
}
