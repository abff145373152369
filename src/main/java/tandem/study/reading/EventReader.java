package tandem.study.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import tandem.input.Phrases;
import tandem.model.Model;
import tandem.model.time.TimeTable;
import tandem.model.time.Timeline;
import tandem.study.plan.ModelSetup;
import tandem.study.yaml.Value;

/** Reads the events under {@code set}, as in {@code dose: {at: [0, 12], values: [100, 50]}}. */
final class EventReader {
  private static final String FORM = "{at: [0, 12], values: [100, 50]}";

  private EventReader() {}

  /** The model's events that the entries name. An element's own entry wins over its name's. */
  static Timeline read(Collection<Value> entries, Model model) {
    List<String> events = model.symbolic().equations().events();
    Timeline timeline = Timeline.EMPTY;
    for (Value entry : entries.stream().sorted(Comparator.comparing(Value::key)).toList()) {
      String key = entry.key().replaceAll("\\s", "");
      String stem = ModelSetup.stem(key);
      List<String> namesakes = events.stream().filter(name -> isOf(name, stem)).toList();
      if (!namesakes.isEmpty() && !key.equals(stem) && !events.contains(key)) {
        throw entry.error("is no event of the model. " + Phrases.suggestion(key, namesakes));
      }
      TimeTable table = table(entry);
      List<Timeline.Entry> tables = new ArrayList<>();
      for (String name : namesakes) {
        if (isOf(name, key)) {
          tables.add(new Timeline.Entry(name, Timeline.Kind.EVENT, table));
        }
      }
      timeline = timeline.with(new Timeline(tables));
    }
    return timeline;
  }

  /** The model's events that a timeline does not give. */
  static List<String> missing(Model model, Timeline timeline) {
    return model.symbolic().equations().events().stream()
        .filter(name -> timeline.entry(name).isEmpty())
        .toList();
  }

  /** What to write under {@code set} for an event. */
  static String example(String event) {
    return "set: {%s: %s}".formatted(event, FORM);
  }

  private static boolean isOf(String name, String key) {
    return name.equals(key) || name.startsWith(key + "[");
  }

  private static TimeTable table(Value event) {
    if (!event.isMap()) {
      throw event.error(
          "is an event, which takes its times and values: %s. Use 'scenarios' to try several."
              .formatted(FORM));
    }
    Value at = event.only(List.of("at", "values")).require("at", "[0, 12]");
    List<Value> items = at.isEmptyList() ? List.of() : at.items();
    double[] times = items.stream().mapToDouble(Value::number).toArray();
    for (int row = 1; row < times.length; row++) {
      if (times[row] <= times[row - 1] + TimeTable.slack(times[row])) {
        throw items
            .get(row)
            .error(
                "must increase, but %s follows %s."
                    .formatted(Phrases.exact(times[row]), Phrases.exact(times[row - 1])));
      }
    }
    Value given = event.get("values").orElse(Value.ofText("values", event.location(), "1"));
    double[] values = new double[times.length];
    if (!given.isList()) {
      Arrays.fill(values, given.number());
      return new TimeTable(times, values);
    }
    List<Value> listed = given.isEmptyList() ? List.of() : given.items();
    if (listed.size() != times.length) {
      throw given.error(
          "lists %s, but 'at' lists %s. Give one for each time, or one number for all."
              .formatted(
                  Phrases.count(listed.size(), "value"), Phrases.count(times.length, "time")));
    }
    Arrays.setAll(values, row -> listed.get(row).number());
    return new TimeTable(times, values);
  }
}
