package tandem.study.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tandem.data.Dataset;
import tandem.data.request.DataSource;
import tandem.input.Phrases;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.time.Timeline;
import tandem.study.yaml.Value;

/** Reads {@code inputs:}, the tables of inputs that have times of their own. */
final class InputTables {
  private static final String INTERPOLATE = "interpolate";
  private static final List<String> WAYS = List.of("hold", "linear");
  private static final List<String> KEYS =
      Stream.concat(DataSource.KEYS.stream(), Stream.of(INTERPOLATE)).toList();

  /**
   * What a scenario's tables hold.
   *
   * @param bySeries by the name of the data's series, which is empty in a simulation
   */
  record Tables(Map<String, Timeline> bySeries, List<Warning> warnings) {
    static final Tables NONE = new Tables(Map.of(), List.of());

    /** The tables of the inputs that a model has, and has no formula for. */
    Timeline of(String series, Model model) {
      List<Timeline.Entry> entries = bySeries.getOrDefault(series, Timeline.EMPTY).entries();
      return new Timeline(
          entries.stream().filter(entry -> model.inputs().contains(entry.name())).toList());
    }

    /** Whether an input has a table. Every series has the same ones. */
    boolean has(String input) {
      return bySeries.values().stream()
          .limit(1)
          .anyMatch(timeline -> timeline.entry(input).isPresent());
    }
  }

  /** Values have no equality but identity, and scenarios that inherit one have the same object. */
  private record Request(Value inputs, Optional<Value> data, List<String> names) {}

  private final Map<Request, Tables> known = new HashMap<>();
  private final StudyFiles files;
  private final Recordings recordings;
  private final Set<String> notes;

  InputTables(StudyFiles files, Recordings recordings, Set<String> notes) {
    this.files = files;
    this.recordings = recordings;
    this.notes = notes;
  }

  /**
   * A scenario's tables.
   *
   * @param declared its models' inputs. One with a formula may have a column, which is not used
   */
  Tables read(Value keys, Model model, Supplier<List<String>> declared) {
    Optional<Value> inputs = keys.get("inputs");
    if (inputs.isEmpty()) {
      return Tables.NONE;
    }
    List<String> names = declared.get();
    if (names.isEmpty()) {
      throw inputs
          .get()
          .error("is given, but the model has no input. Declare one, as in: input rain");
    }
    return known.computeIfAbsent(
        new Request(inputs.get(), keys.get("data"), names),
        request ->
            read(request, request.data.map(data -> recordings.survey(data, model)).orElse(null)));
  }

  private Tables read(Request request, @Nullable Dataset data) {
    Map<String, Timeline> bySeries = new LinkedHashMap<>();
    List<Warning> warnings = new ArrayList<>();
    for (Value table : request.inputs.items()) {
      Timeline.Kind kind = table.isMap() ? kind(table.only(KEYS)) : Timeline.Kind.HOLD;
      Dataset read = files.inputs(Recordings.source(table, KEYS), request.names, data);
      read.notes().forEach(note -> notes.add(read.file() + ": " + note));
      warnings.addAll(read.warnings());
      read.tables()
          .forEach(
              (series, columns) -> {
                Timeline earlier = bySeries.getOrDefault(series, Timeline.EMPTY);
                Timeline own = Timeline.of(kind, columns);
                own.entries().forEach(entry -> check(entry, series, earlier, table));
                bySeries.put(series, earlier.with(own));
              });
    }
    return new Tables(bySeries, List.copyOf(warnings));
  }

  private static void check(Timeline.Entry entry, String series, Timeline earlier, Value table) {
    if (earlier.entry(entry.name()).isPresent()) {
      throw table.error(
          "gives %s in two tables. Rename one of the columns."
              .formatted(Phrases.quote(entry.name())));
    }
    if (entry.table().times().length == 0) {
      throw table.error(
          "has no value of %s%s. Fill in its column."
              .formatted(
                  Phrases.quote(entry.name()),
                  series.isEmpty() ? "" : " for the series " + Phrases.quote(series)));
    }
  }

  private static Timeline.Kind kind(Value table) {
    Optional<Value> given = table.get(INTERPOLATE);
    String way = given.map(value -> value.text().toLowerCase(Locale.ROOT)).orElse("hold");
    if (!WAYS.contains(way)) {
      throw given
          .orElseThrow()
          .error("cannot be %s. %s".formatted(Phrases.quote(way), Phrases.suggestion(way, WAYS)));
    }
    return Timeline.Kind.valueOf(way.toUpperCase(Locale.ROOT));
  }
}
