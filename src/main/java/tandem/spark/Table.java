package tandem.spark;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A result table: the name of its folder, and the record whose components are its columns.
 * Internal.
 */
public record Table<R extends Record>(String name, Class<R> row) {
  public static final Table<Rows.Run> RUNS = new Table<>("runs", Rows.Run.class);
  public static final Table<Rows.Score> SCORES = new Table<>("scores", Rows.Score.class);
  public static final Table<Rows.Summary> SUMMARY = new Table<>("summary", Rows.Summary.class);
  public static final Table<Rows.Curve> CURVES = new Table<>("curves", Rows.Curve.class);
  public static final Table<Rows.Trace> TRACES = new Table<>("traces", Rows.Trace.class);
  public static final Table<Rows.Rank> RANKS = new Table<>("ranks", Rows.Rank.class);
  public static final Table<Rows.Comparison> COMPARISONS =
      new Table<>("comparisons", Rows.Comparison.class);
  public static final Table<Rows.Tuning> TUNING = new Table<>("tuning", Rows.Tuning.class);

  /** Each of these is there after every job, if only as an empty file. */
  static final List<Table<?>> ALL =
      List.of(RUNS, SCORES, SUMMARY, CURVES, TRACES, RANKS, COMPARISONS, TUNING);

  /** The columns' names: cpuSeconds is cpu_seconds, coverage95 is coverage_95, and q16 stays. */
  List<String> columns() {
    return Arrays.stream(row.getRecordComponents())
        .map(RecordComponent::getName)
        .map(
            word -> word.replaceAll("(?=[A-Z])|(?<=[a-z]{2})(?=\\d)", "_").toLowerCase(Locale.ROOT))
        .toList();
  }
}
