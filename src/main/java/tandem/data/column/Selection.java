package tandem.data.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import tandem.data.request.DataSource;
import tandem.data.request.Needs;
import tandem.input.Location;
import tandem.input.Phrases;

/** Which of a file's columns hold the variables, the time and the series. */
public final class Selection {
  public static final int NONE = -1;

  private final ColumnNames names;

  private final int[] values;
  private final int series;
  private final List<Integer> time;
  private final int possibleTime;
  private final boolean timeIsGiven;
  private final boolean seriesIsSettled;

  /**
   * Matches the columns, or says which is lacking.
   *
   * @param firstRow a sample cell of each column
   * @param advice ends the message about a column that is not found
   */
  public Selection(
      ColumnNames names,
      IntFunction<String> firstRow,
      DataSource source,
      Needs needs,
      Location header,
      String advice) {
    this.names = names;
    Search search = new Search(names, header, advice);
    values = search.matchVariables(source, needs);
    List<Integer> taken = new ArrayList<>(Arrays.stream(values).boxed().toList());
    series = search.matchSeries(source, taken);
    taken.add(series);

    seriesIsSettled = series != NONE || source.entry("series") != null;

    DataSource.Entry key = source.entry("time");
    timeIsGiven = key != null;
    boolean numbered = source.says("time", "row") && names.find("row").isEmpty();
    if (key == null) {
      time = TimeColumns.find(names, firstRow, taken, header);
    } else {
      time =
          numbered ? List.of() : key.texts().stream().map(text -> search.named(text, key)).toList();
    }
    possibleTime = key == null && time.isEmpty() && !taken.contains(0) ? 0 : NONE;
  }

  /** Columns whose places are known. */
  Selection(ColumnNames names, int[] values, int series, int time) {
    this.names = names;
    this.values = values;
    this.series = series;
    this.time = List.of(time);
    possibleTime = NONE;
    timeIsGiven = true;
    seriesIsSettled = true;
  }

  /** Whether a column is given by its number, unless another has that for a name. */
  public static boolean isPosition(String column) {
    return column.matches("[1-9]\\d{0,4}");
  }

  /** Whether one of the needed variables can do without a column. */
  static boolean mayLack(int variable, DataSource source, Needs needs) {
    DataSource.Entry entry = source.columns().get(needs.variables().get(variable));
    boolean occasional = variable >= needs.observed().size() + needs.inputs().size();
    return entry == null
        ? occasional
        : entry.is("none") && (occasional || variable < needs.observed().size());
  }

  /** The column that a key names. */
  static int column(ColumnNames names, DataSource.Entry key, Location header) {
    return new Search(names, header, "").named(key.text(), key);
  }

  /** The name of the column that should hold a variable. */
  public static String columnOf(String variable, DataSource source) {
    DataSource.Entry entry = source.columns().get(variable);
    return entry == null ? variable : entry.text();
  }

  /** The column of each of {@link Needs#variables}; {@link #NONE} for one that is not measured. */
  public int[] values() {
    return values;
  }

  public int series() {
    return series;
  }

  /** The columns that make up the time: none if rows are numbered. */
  public List<Integer> time() {
    return time;
  }

  /** A column that is not named like a time, but whose values may show that it is one. */
  public int possibleTime() {
    return possibleTime;
  }

  /** Every column that is read, in the file's order. */
  public int[] used() {
    IntStream others = IntStream.concat(IntStream.of(series, possibleTime), Arrays.stream(values));
    return IntStream.concat(others, time.stream().mapToInt(Integer::intValue))
        .filter(index -> index != NONE)
        .distinct()
        .sorted()
        .toArray();
  }

  /** The unused columns, unless it is known which names the series. */
  IntStream mayNameSeries() {
    int[] used = used();
    return IntStream.range(0, seriesIsSettled ? 0 : names.list().size())
        .filter(index -> index == possibleTime || Arrays.binarySearch(used, index) < 0);
  }

  /** Advice on times that do not rise, if other columns may be the cause. */
  public String otherTime(boolean repeated) {
    if (repeated) {
      return time.size() == 1 ? TimeColumns.adviceOnYearPart(time.get(0), names) : "";
    }
    return timeIsGiven
        ? ""
        : " If this column is not the time, give another under data: time, or time: row.";
  }

  public ColumnNames names() {
    return names;
  }

  public String name(int index) {
    return names.list().get(index);
  }

  /**
   * Finds columns by name or number.
   *
   * @param advice ends the message about a column that is not found
   */
  private record Search(ColumnNames names, Location header, String advice) {
    private int[] matchVariables(DataSource source, Needs needs) {
      List<String> variables = needs.variables();
      int[] matched = new int[variables.size()];
      Map<Integer, String> owners = new HashMap<>();
      for (int i = 0; i < matched.length; i++) {
        String variable = variables.get(i);
        DataSource.Entry entry = source.columns().get(variable);
        if (entry != null) {
          matched[i] = mayLack(i, source, needs) ? NONE : named(entry.text(), entry);
          continue;
        }
        boolean optional = mayLack(i, source, needs);
        matched[i] = only(variable);
        if (variable.equals("T") && isTheTime(matched[i], optional, source)) {
          matched[i] = NONE;
        }
        if (matched[i] == NONE && optional) {
          continue;
        } else if (matched[i] == NONE) {
          throw header.error(
              "No column is named %s. The columns are: %s. Say which holds it, under data: %s.%s"
                  .formatted(Phrases.quote(variable), listed(), example(variable), advice));
        }
        String rival = owners.put(matched[i], variable);
        if (rival != null) {
          throw header.error(
              "Column %s could hold %s or %s. Give each its column under data: columns."
                  .formatted(Phrases.quote(names.list().get(matched[i])), rival, variable));
        }
      }
      return matched;
    }

    /** Whether T has matched a small t that is given as the time, or could be spared to be it. */
    private boolean isTheTime(int column, boolean optional, DataSource source) {
      if (column == NONE || !names.list().get(column).startsWith("t")) {
        return false;
      }
      DataSource.Entry time = source.entry("time");
      if (time != null) {
        return names.find(time.text()).contains(column);
      }
      return optional
          && IntStream.range(0, names.list().size())
              .noneMatch(other -> other != column && TimeColumns.isNamed(other, names));
    }

    private String example(String variable) {
      String column = Phrases.nearest(variable, names.list()).map(Phrases::quote).orElse("NAME");
      return "columns: {" + variable + ": " + column + "}";
    }

    private int matchSeries(DataSource source, List<Integer> taken) {
      DataSource.Entry key = source.entry("series");
      if (key != null) {
        return key.is("none") ? NONE : named(key.text(), key);
      }
      int found = only("series");
      return taken.contains(found) ? NONE : found;
    }

    private int named(String name, DataSource.Entry key) {
      int found = only(name.strip());
      if (found == NONE && isPosition(name) && Integer.parseInt(name) <= names.list().size()) {
        return Integer.parseInt(name) - 1;
      } else if (found == NONE) {
        String mend =
            Phrases.didYouMean(name, names.list()).orElse("The columns are: " + listed() + ".");
        throw key.location()
            .error(
                "%s has no column %s. %s%s".formatted(header, Phrases.quote(name), mend, advice));
      }
      return found;
    }

    private int only(String name) {
      List<Integer> found = names.find(name);
      if (found.size() > 1) {
        throw header.error(
            "Columns %s and %s both match the name %s. Rename one."
                .formatted(found.get(0) + 1, found.get(1) + 1, Phrases.quote(name)));
      }
      return found.isEmpty() ? NONE : found.get(0);
    }

    private String listed() {
      return Phrases.list(names.list().stream().map(Phrases::quote).toList());
    }
  }
}
