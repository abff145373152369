package tandem.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tandem.data.cell.Column;
import tandem.data.column.CellTable;
import tandem.data.column.Numbers;
import tandem.data.column.Selection;
import tandem.data.column.SeriesRows;
import tandem.data.date.Epoch;
import tandem.data.request.DataLimits;
import tandem.data.request.DataSource;
import tandem.data.request.Needs;
import tandem.data.request.Notes;
import tandem.data.text.TextFile;
import tandem.data.time.Times;
import tandem.input.InputException;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.input.Storage;
import tandem.model.Series;
import tandem.model.time.TimeTable;

/** Reads a data file into series, and checks them against what the model needs. Internal. */
public final class DataReader {
  private static final double[] LIKELY_CODES = {-9999, -999.9, -999, -99.99, -99.9};

  private final CellTable table;
  private final Needs needs;
  private final List<String> variables;
  private final Notes notes;
  private final Times times;

  /** Whether the table holds inputs alone. */
  private final boolean ofInputs;

  /** By variable, and then by the table's row. */
  private final List<Numbers.Read> cells = new ArrayList<>();

  private DataReader(CellTable table, DataSource source, Needs needs, Notes notes) {
    this.table = table;
    this.needs = needs;
    this.notes = notes;
    variables = needs.variables();
    if (table.size() == 0) {
      throw table.error("The table has no rows of data.");
    }
    Numbers numbers = new Numbers(table, source, notes);
    ofInputs = needs.observed().isEmpty();
    times = Times.read(table, numbers, source, ofInputs, notes);
    for (int variable = 0; variable < variables.size(); variable++) {
      cells.add(readVariable(variable, numbers));
    }
    List<String> chief = ofInputs ? variables : needs.observed();
    double[] filled =
        cells.stream()
            .limit(chief.size())
            .map(Numbers.Read::values)
            .filter(column -> !Arrays.stream(column).allMatch(Double::isNaN))
            .findFirst()
            .orElseThrow(
                () ->
                    table.error(
                        ofInputs
                            ? "No column holds values of %s. Say which does, as in columns: {%s: NAME}."
                                .formatted(Phrases.list(chief), chief.get(0))
                            : "Every value of " + Phrases.list(chief) + " is missing."));
    table
        .groupings()
        .warning(table.selection(), filled)
        .ifPresent(doubt -> notes.warn(doubt.kind(), doubt.message()));
  }

  /**
   * Reads the file that the source names.
   *
   * @param studyFile the file that a relative path starts from
   * @throws InputException if the file cannot be read, or could be read in two ways
   */
  public static Dataset read(DataSource source, String studyFile, Storage storage, Needs needs) {
    return read(source, studyFile, storage, needs, null);
  }

  /**
   * Reads a table of inputs for each series of the data, on that series' own clock.
   *
   * @param names the inputs, of which the table must hold at least one
   * @param data null in a simulated study, whose one series has an empty name
   * @return the inputs as {@link Dataset#tables}, with no {@link Dataset#series}
   */
  public static Dataset readInputs(
      DataSource source,
      String studyFile,
      Storage storage,
      List<String> names,
      @Nullable Dataset data) {
    return read(source, studyFile, storage, Needs.ofInputs(names), data);
  }

  private static Dataset read(
      DataSource source, String studyFile, Storage storage, Needs needs, @Nullable Dataset data) {
    checkVariables(source, needs);
    String file = storage.resolve(studyFile, source.file());
    Notes notes = new Notes();
    try {
      boolean parquet = file.matches("(?is).*\\.(parquet|parq|pq)") && storage.exists(file);
      if (!parquet && !storage.isFolder(file)) {
        byte[] bytes = storage.read(file, DataLimits.BYTES);
        if (!hasParquetMark(bytes, 0) || !hasParquetMark(bytes, bytes.length - 4)) {
          TextFile text = new TextFile(file, bytes, source);
          try {
            return new DataReader(text.table(needs, notes), source, needs, notes).split(data);
          } catch (InputException refusal) {
            throw text.withAdvice(refusal);
          }
        }
      }
      CellTable table = ParquetTable.read(file, storage, source, needs, notes);
      return new DataReader(table, source, needs, notes).split(data);

    } catch (OutOfMemoryError e) {
      // Nothing that was read outlives this call, so the memory is free again.
      throw Location.of(file)
          .error("The file does not fit in memory. Give Java more, with spark.driver.memory.");
    }
  }

  private static void checkVariables(DataSource source, Needs needs) {
    List<String> known = needs.variables();
    source
        .columns()
        .forEach(
            (variable, entry) -> {
              if (!known.contains(variable)) {
                throw entry
                    .location()
                    .error(
                        "The model reads no variable %s from data. The form is {variable: column}. %s"
                            .formatted(
                                Phrases.quote(variable), Phrases.suggestion(variable, known)));
              }
            });
  }

  private static boolean hasParquetMark(byte[] bytes, int offset) {
    return bytes.length >= 8 && new String(bytes, offset, 4, ISO_8859_1).equals("PAR1");
  }

  private Numbers.Read readVariable(int variable, Numbers numbers) {
    String name = variables.get(variable);
    int index = table.selection().values()[variable];
    boolean observed = variable < needs.observed().size();
    if (index == Selection.NONE) {
      if (observed) {
        notes.add(name + " is not measured.");
      }
      double[] absent = new double[table.size()];
      Arrays.fill(absent, Double.NaN);
      return new Numbers.Read(absent, new byte[0]);
    }
    Column column = table.column(index);
    Numbers.Read read = numbers.values(column);
    int missing = 0;
    int censored = 0;
    int firstCode = -1;
    for (int row = 0; row < table.size(); row++) {
      double value = read.values()[row];
      int side = read.sides()[row];
      if (Double.isNaN(value)) {
        missing++;
        continue;
      } else if (side != 0 && !observed) {
        throw table.error(
            row,
            "%s is a limit, but only an observed variable can be censored. Give %s a number."
                .formatted(column.describe(row), name));
      }
      censored += Math.abs(side);
      Optional<String> refusal =
          observed ? needs.values().refuses(variable, value, side) : Optional.empty();
      if (refusal.isPresent()) {
        throw table.error(row, column.describe(row) + " is impossible: " + refusal.get());
      } else if (firstCode < 0 && Arrays.binarySearch(LIKELY_CODES, value) >= 0) {
        firstCode = row;
      }
    }
    List<String> odd = new ArrayList<>();
    if (missing > 0 && !needs.occasional().contains(name)) {
      odd.add(
          Phrases.count(missing, "missing cell") + (observed ? "" : " that hold the last value"));
    }
    if (censored > 0) {
      odd.add(Phrases.count(censored, "censored cell"));
    }
    notes.add(
        "%s is column %s%s."
            .formatted(
                name,
                Phrases.quote(column.name()),
                odd.isEmpty() ? "" : ", with " + String.join(" and ", odd)));
    if (firstCode >= 0) {
      notes.add(
          "%s on %s is read as a value. If it stands for none, list it under data: missing."
              .formatted(column.describe(firstCode), table.place(firstCode)));
    }
    return read;
  }

  private Dataset split(@Nullable Dataset data) {
    Map<String, int[]> rows = SeriesRows.of(table);

    Set<String> names =
        !ofInputs ? rows.keySet() : data == null ? Set.of("") : data.series().keySet();
    Map<String, Series> series = new LinkedHashMap<>();
    Map<String, Map<String, TimeTable>> tables = new LinkedHashMap<>();
    Map<String, Epoch> epochs = new LinkedHashMap<>();
    for (String name : names) {
      int[] own =
          rows.getOrDefault(
              name,
              rows.size() == 1 && (name.isEmpty() || rows.containsKey(""))
                  ? rows.values().iterator().next()
                  : null);
      if (own == null) {
        throw table.error(
            name.isEmpty()
                ? "The table has several series, but the study has one. Keep the rows of one."
                : "The table has no rows of the series %s. Add them."
                    .formatted(Phrases.quote(name)));
      }
      Times.Axis axis = times.of(own, data == null ? null : data.epochs().get(name));
      SeriesBuilder builder = new SeriesBuilder(table, times, axis, needs, cells, own);
      if (!ofInputs) {
        series.put(name, builder.series());
      }
      tables.put(name, builder.tables());
      if (axis.epoch() != null) {
        epochs.put(name, axis.epoch());
      }
    }
    describeColumns(rows.size());
    return new Dataset(table.file(), series, tables, epochs, notes.list(), notes.warnings());
  }

  private void describeColumns(int seriesCount) {
    Selection selection = table.selection();
    String split =
        selection.series() == Selection.NONE
            ? ""
            : " in %s series, by column %s"
                .formatted(seriesCount, Phrases.quote(selection.name(selection.series())));
    notes.add("Read " + Phrases.count(table.size(), "row") + split + ".");
    List<String> unused = new ArrayList<>();
    int[] used = selection.used();
    for (int index = 0; index < selection.names().list().size(); index++) {
      boolean read = Arrays.binarySearch(used, index) >= 0 && index != selection.possibleTime();
      if (!read && !selection.name(index).isEmpty()) {
        unused.add(Phrases.quote(selection.name(index)));
      }
    }
    if (!unused.isEmpty()) {
      notes.add("Columns not used: " + Phrases.list(unused) + ".");
    }
  }
}
