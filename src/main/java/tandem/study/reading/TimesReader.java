package tandem.study.reading;

import java.util.List;
import java.util.Optional;
import tandem.input.Phrases;
import tandem.study.plan.ObservationTimes;
import tandem.study.yaml.StudyLimits;
import tandem.study.yaml.Value;

/** Reads {@code times:}. */
final class TimesReader {
  private static final List<String> KEYS = List.of("every", "count", "start", "at");

  private TimesReader() {}

  /** A bare list stands for {@code at}. */
  static ObservationTimes read(Value times) {
    if (times.isList()) {
      return readList(0, times);
    }
    times.only(KEYS);
    double start = times.get("start").map(Value::number).orElse(0.0);
    Optional<Value> list = times.get("at");
    if (list.isPresent()) {
      if (times.get("every").isPresent() || times.get("count").isPresent()) {
        throw times.error("takes either 'at', or 'every' and 'count'. Remove one of them.");
      }
      return readList(start, list.get());
    }
    Value every = times.require("every", "0.1");
    ObservationTimes schedule =
        ObservationTimes.even(
            start, every.positive(), times.require("count", "100").whole(1, StudyLimits.ROWS));
    double farthest = Math.max(Math.abs(start), Math.abs(schedule.time(schedule.count() - 1)));
    if (!(schedule.every() > 1e3 * Math.ulp(farthest))) {
      throw every.error(
          "cannot be told from rounding error at time %s. Use another origin or unit of time."
              .formatted(Phrases.number(farthest)));
    }
    return schedule;
  }

  private static ObservationTimes readList(double start, Value list) {
    List<Value> items = list.items();
    double[] times = new double[items.size()];
    for (int row = 0; row < times.length; row++) {
      Value item = items.get(row);
      times[row] = item.number();
      if (row == 0 && times[row] < start) {
        throw item.error(
            "begins at %s, before the start at %s. Give an earlier 'start'."
                .formatted(Phrases.exact(times[row]), Phrases.exact(start)));
      }
      if (row > 0 && times[row] <= times[row - 1]) {
        throw item.error(
            "must increase, but %s follows %s."
                .formatted(Phrases.exact(times[row]), Phrases.exact(times[row - 1])));
      }
    }
    return ObservationTimes.at(start, times);
  }
}
