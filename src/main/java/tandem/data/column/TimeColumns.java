package tandem.data.column;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tandem.data.date.UsualDates;
import tandem.data.date.YearPart;
import tandem.input.Location;
import tandem.input.Phrases;

/** Finds the time among a table's columns when no key names it. */
public final class TimeColumns {
  private static final List<String> CALENDAR =
      List.of("year", "month", "day", "hour", "minute", "second");

  /** Names of a time, the surest first. A bare "min" may be a minimum, so it is not among them. */
  private static final List<Pattern> NAMES =
      List.of(
          Pattern.compile(
              "t|times?|dates?|date_?time|time_?stamp|datum|zeit|fecha|tiempo|temps|дата|время"
                  + "|日期|时间|日付|時間"),
          Pattern.compile(
              "(year|quarter|month|week|day|hour|minute|second|step|yr|hr|sec|period)s?"
                  + "|jahr|année|año"),
          Pattern.compile("(.*_)?(time|date|datetime|timestamp|elapsed)(_.*)?|t_(s|ms|h|d|obs)"));

  private static final int MOST_SAMPLED = 30;

  private TimeColumns() {}

  /** Whether any column is named like a time. */
  public static boolean anyNamed(ColumnNames names) {
    return IntStream.range(0, names.list().size()).anyMatch(index -> isNamed(index, names));
  }

  /** Whether this column is. */
  public static boolean isNamed(int index, ColumnNames names) {
    String name = names.bare(index);
    return NAMES.stream().anyMatch(pattern -> pattern.matcher(name).matches());
  }

  /** The columns, other than those taken, that evidently make up the time. */
  public static List<Integer> find(
      ColumnNames names, IntFunction<String> firstRow, List<Integer> taken, Location header) {
    List<Integer> free =
        IntStream.range(0, names.list().size()).boxed().filter(i -> !taken.contains(i)).toList();
    // A capital T is a temperature if anything else can be the time.
    List<Integer> likely = free.stream().filter(i -> !isCapitalT(names.list().get(i))).toList();
    List<Integer> found = findAmong(likely, names, firstRow, header);
    return found.isEmpty()
        ? findAmong(named(free, names, NAMES.get(0)), names, firstRow, header)
        : found;
  }

  private static List<Integer> findAmong(
      List<Integer> free, ColumnNames names, IntFunction<String> firstRow, Location header) {
    List<Integer> calendar = calendar(free, names);
    List<Integer> found = named(free, names, NAMES.get(0));
    if (calendar.size() > 1 && found.isEmpty()) {
      return calendar;
    } else if (found.size() == 1 && UsualDates.isClock(firstRow.apply(found.get(0)))) {
      List<Integer> day = calendar.size() == 3 ? calendar : dated(free, firstRow);
      if (calendar.size() == 3 || day.size() == 2) {
        List<Integer> joined = new ArrayList<>(day);
        joined.removeAll(found);
        joined.addAll(found);
        return joined;
      }
    }
    if (found.isEmpty()) {
      found = dated(free, firstRow);
    }
    for (int tier = 1; tier < NAMES.size() && found.isEmpty(); tier++) {
      found = named(free, names, NAMES.get(tier));
    }
    List<Integer> clocks =
        found.stream().filter(index -> UsualDates.isClock(firstRow.apply(index))).toList();
    if (found.size() == 2 && clocks.size() == 1) {
      return List.of(found.get(1 - found.indexOf(clocks.get(0))), clocks.get(0));
    } else if (found.size() > 1) {
      List<String> rivals = found.stream().map(i -> Phrases.quote(names.list().get(i))).toList();
      throw header.error(
          "Several columns could be the time: %s. Choose under data, as in time: %s.%s"
              .formatted(
                  Phrases.list(rivals),
                  rivals.get(0),
                  found.stream()
                      .map(i -> adviceOnYearPart(i, names))
                      .collect(Collectors.joining())));
    }
    return found;
  }

  /** The columns named year, month, day and so on, as far as they go without a gap. */
  public static List<Integer> calendar(List<Integer> among, ColumnNames names) {
    return parts(CALENDAR, among, names);
  }

  /** The same from the hour on. */
  public static List<Integer> clock(List<Integer> among, ColumnNames names) {
    return parts(CALENDAR.subList(CALENDAR.indexOf("hour"), CALENDAR.size()), among, names);
  }

  /** How to join a column of years to one of weeks or days, if the table has both. */
  static String adviceOnYearPart(int year, ColumnNames names) {
    return IntStream.range(0, names.list().size())
        .filter(
            index ->
                names.bare(year).matches("year|yr") && YearPart.named(names.bare(index)) != null)
        .mapToObj(
            index ->
                " If the time has two parts, write time: [%s, %s]."
                    .formatted(
                        Phrases.quote(names.list().get(year)),
                        Phrases.quote(names.list().get(index))))
        .findFirst()
        .orElse("");
  }

  private static List<Integer> parts(List<String> wanted, List<Integer> among, ColumnNames names) {
    List<Integer> parts = new ArrayList<>();
    for (String part : wanted) {
      List<Integer> found = among.stream().filter(i -> names.bare(i).equals(part)).toList();
      if (found.size() != 1) {
        break;
      }
      parts.addAll(found);
    }
    return parts;
  }

  private static List<Integer> named(List<Integer> among, ColumnNames names, Pattern pattern) {
    return among.stream().filter(index -> pattern.matcher(names.bare(index)).matches()).toList();
  }

  private static List<Integer> dated(List<Integer> among, IntFunction<String> firstRow) {
    return among.stream()
        .limit(MOST_SAMPLED)
        .filter(i -> UsualDates.isEvidentDate(firstRow.apply(i)))
        .toList();
  }

  private static boolean isCapitalT(String name) {
    return name.matches("T\\b.*");
  }
}
