package tandem.results;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import tandem.study.plan.Config;
import tandem.study.run.RunResult;

/**
 * A result table. {@link Rows} defines each. Internal.
 *
 * @param name that of its folder
 * @param row the record whose components are its columns
 * @param meaning what one row is
 * @param ofRun the rows that one run gives it, which are none if it is taken over many runs
 */
public record ResultTable<R extends Record>(
    String name, Class<R> row, String meaning, BiFunction<Config, RunResult, Stream<R>> ofRun) {
  /** The columns' names: cpuSeconds is cpu_seconds, coverage95 is coverage_95, and q16 stays. */
  public List<String> columns() {
    return Arrays.stream(row.getRecordComponents())
        .map(RecordComponent::getName)
        .map(
            word -> word.replaceAll("(?=[A-Z])|(?<=[a-z]{2})(?=\\d)", "_").toLowerCase(Locale.ROOT))
        .toList();
  }

  /** A row's cells, in the order of the columns. */
  public Object[] cells(R record) {
    Object[] cells = new Object[row.getRecordComponents().length];
    int index = 0;
    for (RecordComponent column : row.getRecordComponents()) {
      try {
        cells[index++] = column.getAccessor().invoke(record);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("A record's accessor failed", e);
      }
    }
    return cells;
  }
}
