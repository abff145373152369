package tandem.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import tandem.input.Storage;
import tandem.model.Model;
import tandem.report.content.ReportSource;
import tandem.report.content.ReportedStudy;
import tandem.report.page.Gallery;
import tandem.report.plot.Drawing;
import tandem.results.Manifest;
import tandem.results.ResultFolder;
import tandem.results.ResultTable;
import tandem.results.Rows;
import tandem.study.plan.Config;
import tandem.study.plan.Plan;
import tandem.study.plan.PlanDescription;
import tandem.study.reading.StudyReader;

/** A real study with made-up tables, in a folder that is held in memory. */
final class MadeUpResults implements ReportSource {
  static final int REPLICATES = 10;

  final Plan plan;
  final Map<String, String> files = new TreeMap<>();

  /** The failed runs of each label. */
  final Map<String, Integer> failures = new HashMap<>();

  /** The p-value of each label against the best. */
  final Map<String, Double> pValues = new HashMap<>();

  final List<Rows.RunWarning> runWarnings = new ArrayList<>();

  ToDoubleFunction<Config> error = config -> 1 + Math.abs(config.id().hashCode() % 1000) / 10.0;
  ToDoubleFunction<Config> seconds = config -> 1 + Math.abs(config.id().hashCode() % 97);
  ToDoubleFunction<Config> coverage = config -> 0.95;
  int rowsOfTrace = 20;

  /** What the last report read. */
  ReportedStudy reported;

  MadeUpResults(Path folder, String study) throws IOException {
    plan =
        StudyReader.read(
            Files.writeString(folder.resolve("study.yaml"), study).toString(), Storage.local());
  }

  /** Writes the report, and returns its page. */
  String report() {
    reported = Report.write(this, new Gallery(Drawing::new));
    return files.get(Report.PAGE);
  }

  List<String> figures() {
    return files.keySet().stream().filter(name -> name.startsWith("figures/")).toList();
  }

  @Override
  public Manifest manifest() {
    long failed = plan.configs().stream().mapToInt(this::failed).sum();
    Manifest.Counts runs =
        new Manifest.Counts((long) REPLICATES * plan.configs().size() - failed, failed, 0);
    return new Manifest(
        1,
        plan.name(),
        "tandem run study.yaml",
        "2030-01-01T00:00:00Z",
        5,
        runs,
        Map.of("tandem", "1.2"),
        Map.of("system", "Abacus"),
        Map.of(),
        Map.of(),
        PlanDescription.of(plan));
  }

  @Override
  public <R extends Record> void forEach(ResultTable<R> table, Consumer<? super R> rows) {
    Consumer<Record> out = row -> rows.accept(table.row().cast(row));
    for (Config config : plan.configs()) {
      boolean works = failed(config) < REPLICATES;
      switch (table.name()) {
        case "runs" -> runs(config, out);
        case "summary" -> summary(config, out);
        case "comparisons" -> comparison(config, out);
        case "run_warnings" ->
            runWarnings.stream().filter(row -> row.config().equals(config.id())).forEach(out);
        case "curves", "ranks", "traces" -> {
          if (works) {
            variables(config).forEach(name -> overTime(table, config, name, out));
          }
        }
        default -> {}
      }
    }
  }

  private void runs(Config config, Consumer<Record> out) {
    for (int run = 0; run < REPLICATES; run++) {
      boolean ok = run >= failed(config);
      String message =
          "at t = %s (row 3 of 9, y = 2): all %s <particles> are lost".formatted(run, run + 5);
      out.accept(
          new Rows.Run(
              config.id(),
              config.scenario(),
              config.label(),
              config.filter(),
              config.settings(),
              run,
              ok ? "ok" : "failed",
              ok ? "" : message,
              1,
              1,
              0,
              0,
              -1));
    }
  }

  private void summary(Config config, Consumer<Record> out) {
    if (failed(config) == REPLICATES) {
      out.accept(row(config, "(run)", "cpu_seconds", Double.NaN, Double.NaN));
      return;
    }
    double value = error.applyAsDouble(config);
    out.accept(row(config, "(run)", "cpu_seconds", seconds.applyAsDouble(config), 0.01));
    Model model = config.problem().model();
    if (!config.problem().isSimulated()) {
      out.accept(row(config, "(run)", "log_likelihood", -value, 0.1));
      out.accept(
          row(config, "(observed)", "forecast_coverage_95", coverage.applyAsDouble(config), 0.01));
    } else {
      out.accept(row(config, "(parameters)", "scaled_mse", value, value / 10));
      out.accept(row(config, "(parameters)", "coverage_95", coverage.applyAsDouble(config), 0.01));
      model.parameters().forEach(name -> out.accept(row(config, name, "final_truth", 3, 0)));
    }
    if (!config.filter().equals("pmmh")) {
      out.accept(row(config, model.states().get(0), "spread", 1, 0.1));
    }
    for (String name : model.parameters()) {
      out.accept(row(config, name, "final_mean", 3 + value, 0.1));
      out.accept(row(config, name, "final_q025", 2 + value, 0.1));
      out.accept(row(config, name, "final_q975", 4 + value, 0.1));
    }
  }

  private void comparison(Config config, Consumer<Record> out) {
    out.accept(
        new Rows.Comparison(
            config.id(),
            config.scenario(),
            config.label(),
            Rows.Comparison.BEST,
            "",
            "",
            "(parameters)",
            "scaled_mse",
            1,
            0.1,
            REPLICATES,
            pValues.getOrDefault(config.label(), 0.0),
            0,
            0));
  }

  private void overTime(ResultTable<?> table, Config config, String name, Consumer<Record> out) {
    String id = config.id();
    double size = error.applyAsDouble(config);
    boolean traces = table.equals(Rows.TRACES);
    // Only some configs of a large study have long traces, to keep the tests quick.
    int rows = traces && (size < 3 || rowsOfTrace < 1000) ? rowsOfTrace : 20;
    for (int row = 0; row < rows; row++) {
      double mean = size * (row * 7919 % 101) / 101;
      if (traces) {
        out.accept(
            new Rows.Trace(
                id, 0, name, row, 1, mean, 1, mean - 2, mean - 1, mean, mean + 1, mean + 2, mean));
      } else if (table.equals(Rows.CURVES) && !name.startsWith("(")) {
        out.accept(new Rows.Curve(id, name, row, mean + 1, 0.9, REPLICATES));
      } else if (table.equals(Rows.RANKS) && !name.startsWith("(")) {
        out.accept(new Rows.Rank(id, name, row, 0.05));
      }
    }
  }

  private static List<String> variables(Config config) {
    Model model = config.problem().model();
    List<String> names = new ArrayList<>(model.scored());
    Stream.concat(model.observed().stream(), Stream.of("(ess)")).forEach(names::add);
    return names;
  }

  private Rows.Summary row(
      Config config, String variable, String metric, double value, double mcse) {
    return new Rows.Summary(
        config.id(),
        config.scenario(),
        config.label(),
        config.filter(),
        config.settings(),
        variable,
        metric,
        value,
        mcse,
        value,
        REPLICATES - failed(config),
        failed(config));
  }

  private int failed(Config config) {
    return failures.getOrDefault(config.label(), 0);
  }

  @Override
  public Optional<byte[]> read(String name) {
    return Optional.ofNullable(files.get(name)).map(text -> text.getBytes(UTF_8));
  }

  @Override
  public void write(String name, ResultFolder.Content content) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    files.put(name, out.toString(UTF_8));
  }

  @Override
  public void delete(String name) {
    files.remove(name);
  }
}
