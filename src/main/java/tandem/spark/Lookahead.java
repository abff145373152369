package tandem.spark;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes a sorted partition group by group, without holding more than one item of it. */
final class Lookahead<T> {
  private final Iterator<T> items;
  private @Nullable T next;

  Lookahead(Iterator<T> items) {
    this.items = items;
    next = items.hasNext() ? items.next() : null;
  }

  /** The results of calling {@code group}, which takes at least one item, until none is left. */
  static <T, R> Iterator<R> mapGroups(Iterator<T> items, Function<Lookahead<T>, List<R>> group) {
    Lookahead<T> source = new Lookahead<>(items);
    return new Iterator<>() {
      private Iterator<R> results = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!results.hasNext() && source.next != null) {
          results = group.apply(source).iterator();
        }
        return results.hasNext();
      }

      @Override
      public R next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return results.next();
      }
    };
  }

  /** Whether there is another item, and it passes the test. */
  boolean nextIs(Predicate<T> test) {
    return next != null && test.test(next);
  }

  T peek() {
    if (next == null) {
      throw new NoSuchElementException();
    }
    return next;
  }

  T take() {
    T taken = peek();
    next = items.hasNext() ? items.next() : null;
    return taken;
  }
}
