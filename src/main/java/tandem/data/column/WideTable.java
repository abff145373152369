package tandem.data.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tandem.data.cell.Decimal;
import tandem.data.cell.Separator;
import tandem.data.date.DateFormat;
import tandem.data.date.UsualDates;
import tandem.data.request.DataSource;
import tandem.data.request.Needs;
import tandem.data.request.Notes;
import tandem.input.Location;
import tandem.input.Phrases;

/** Turns a table whose times run across its header into one with a row for each time. */
public final class WideTable {
  private static final String UNIT = "(?:s|sec|min|h|hr|hour|d|day|wk|week)";

  /** R's X2020, week_3, 24h, and the World Bank's "1960 [YR1960]". */
  private static final Pattern DRESSED_TIME =
      Pattern.compile("(\\p{L}{0,12}[ _.]?)(\\d[^\\[]*?)(?:( ?" + UNIT + ")s?)?( \\[.*])?");

  /** A row of the file, which has empty cells past its end. */
  public record Line(int number, IntFunction<String> cell) {}

  private final List<String> names;
  private final SortedMap<Integer, String> times;
  private final List<Line> lines;
  private final Location header;
  private final DataSource source;
  private final List<Integer> labels;

  /** The rows below a header with these names. */
  public WideTable(List<String> names, List<Line> lines, Location header, DataSource source) {
    this.names = names;
    this.lines = lines;
    this.header = header;
    this.source = source;
    times = times(names, source);
    if (times.isEmpty()) {
      throw header.error(
          "With layout: wide the header holds the times, but it has no numbers or dates. Give"
              + " header_line or date_format under data, or leave layout out.");
    }
    labels = IntStream.range(0, names.size()).filter(i -> !times.containsKey(i)).boxed().toList();
    for (int label : labels) {
      String name = names.get(label);
      boolean otherUnit = name.matches("\\d[\\d.]* ?" + UNIT + "s?");
      if (otherUnit
          || (label > times.firstKey() && (label < times.lastKey() || name.matches("\\d.*")))) {
        throw header.error(
            Phrases.quote(name) + " stands among the times, but is not like them. Mend it.");
      }
    }
  }

  /** The times among a header's names, by column: the most that are written in one way. */
  public static SortedMap<Integer, String> times(List<String> names, DataSource source) {
    DateFormat format = source.dateFormat();
    Predicate<String> isTime =
        cell ->
            Decimal.isNumber(cell)
                || (format == null ? UsualDates.isDate(cell) : format.parse(cell) != null);
    Map<String, SortedMap<Integer, String>> byPrefix = new LinkedHashMap<>();
    for (int index = 0; index < names.size(); index++) {
      Matcher dressed = DRESSED_TIME.matcher(names.get(index));
      if (isTime.test(names.get(index))) {
        byPrefix.computeIfAbsent("", key -> new TreeMap<>()).put(index, names.get(index));
      } else if (dressed.matches() && isTime.test(dressed.group(2))) {
        byPrefix
            .computeIfAbsent(dressed.group(1) + "#" + dressed.group(3), key -> new TreeMap<>())
            .put(index, dressed.group(2));
      }
    }
    return byPrefix.values().stream().max(Comparator.comparing(Map::size)).orElseGet(TreeMap::new);
  }

  /** The advice for a table with these names, if they hold rising times. */
  public static String advice(List<String> names, DataSource source) {
    List<String> found = List.copyOf(times(names, source).values());
    // A comparison with NaN, which a date gives, is false.
    boolean falls =
        IntStream.range(1, found.size())
            .anyMatch(i -> Decimal.either(found.get(i)) <= Decimal.either(found.get(i - 1)));
    return found.size() < 2 || falls
        ? ""
        : " If the times run across the header, with a row for each series, write layout: wide"
            + " under data.";
  }

  /** The same cells in columns: the series, the time, and each variable. */
  public CellTable lengthen(Needs needs, @Nullable Separator separator, Notes notes) {
    List<String> variables = needs.variables();
    List<String> wanted = variables.stream().map(v -> Selection.columnOf(v, source)).toList();
    ColumnNames rowNames = new ColumnNames(wanted);
    int naming = namingColumn(rowNames);
    if (naming == Selection.NONE && variables.size() > 1) {
      throw header.error(
          "No column says which of %s each row holds. Add one, or give the rows' names under data: columns."
              .formatted(Phrases.list(variables)));
    }
    List<Integer> keys = seriesColumns(naming);
    Map<String, Line[]> series = new LinkedHashMap<>();
    int unused = 0;
    for (Line line : lines) {
      List<Integer> matches = naming < 0 ? List.of(0) : rowNames.find(line.cell.apply(naming));
      if (matches.isEmpty()) {
        unused++;
        continue;
      }
      String name = naming < 0 && keys.isEmpty() ? "" + (series.size() + 1) : key(line, keys);
      Line[] own = series.computeIfAbsent(name, key -> new Line[variables.size()]);
      if (own[matches.get(0)] != null) {
        throw new Location(header.file(), line.number)
            .error(
                "This row repeats the series %s. Give each its own name."
                    .formatted(Phrases.quote(name)));
      }
      own[matches.get(0)] = line;
    }
    notes.add(
        "%s run across the header%s."
            .formatted(
                Phrases.count(times.size(), "time"),
                unused == 0
                    ? ""
                    : ". Skipped " + Phrases.count(unused, "row") + " of other variables"));
    return table(series, needs, keys, separator);
  }

  private CellTable table(
      Map<String, Line[]> series, Needs needs, List<Integer> keys, @Nullable Separator separator) {
    List<String> variables = needs.variables();
    int[] values = new int[variables.size()];
    for (int i = 0; i < values.length; i++) {
      int variable = i;
      boolean found = series.values().stream().anyMatch(own -> own[variable] != null);
      if (!found && !Selection.mayLack(i, source, needs)) {
        throw header.error(
            "No row is named %s. Say which holds it, under data: columns."
                .formatted(Phrases.quote(variables.get(i))));
      }
      values[i] = found ? 2 + i : Selection.NONE;
    }
    List<String> columns = new ArrayList<>(List.of("series", "time"));
    columns.addAll(variables);
    if (!keys.isEmpty()) {
      columns.set(0, key(new Line(0, names::get), keys));
    }
    boolean split = !keys.isEmpty() || series.size() > 1;
    CellTable table =
        new CellTable(
            header.file(),
            new Selection(new ColumnNames(columns), values, split ? 0 : Selection.NONE, 1),
            separator);
    series.forEach(
        (name, own) -> {
          int line = Arrays.stream(own).filter(Objects::nonNull).findFirst().orElseThrow().number;
          times.forEach(
              (index, time) ->
                  table.add(
                      line,
                      column ->
                          column < 2
                              ? List.of(name, time).get(column)
                              : own[column - 2] == null ? "" : own[column - 2].cell.apply(index)));
        });
    return table;
  }

  /** The column that says which variable a row holds. A series may be named like a variable. */
  private int namingColumn(ColumnNames rowNames) {
    List<Integer> series = givenSeriesColumn();
    return labels.stream()
        .filter(label -> !series.contains(label))
        .filter(
            label -> lines.stream().anyMatch(l -> !rowNames.find(l.cell.apply(label)).isEmpty()))
        .findFirst()
        .orElse(Selection.NONE);
  }

  private List<Integer> givenSeriesColumn() {
    DataSource.Entry key = source.entry("series");
    return key == null || key.is("none")
        ? List.of()
        : List.of(Selection.column(new ColumnNames(names), key, header));
  }

  /** The column that {@code series} gives, or else the fewest first labels that tell rows apart. */
  private List<Integer> seriesColumns(int naming) {
    if (source.entry("series") != null) {
      return givenSeriesColumn();
    }
    List<Integer> free = labels.stream().filter(i -> i != naming && i < times.firstKey()).toList();
    for (int count = naming < 0 ? 1 : 0; count <= free.size(); count++) {
      List<Integer> keys = free.subList(0, count);
      Set<List<String>> seen = new HashSet<>();
      if (lines.stream()
          .allMatch(
              line ->
                  (keys.isEmpty() || !key(line, keys).isEmpty())
                      && seen.add(
                          List.of(key(line, keys), naming < 0 ? "" : line.cell.apply(naming))))) {
        return keys;
      }
    }
    return free;
  }

  private static String key(Line line, List<Integer> columns) {
    return String.join(
        ", ", columns.stream().map(line.cell::apply).filter(cell -> !cell.isEmpty()).toList());
  }
}
