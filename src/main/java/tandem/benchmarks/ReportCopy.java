package tandem.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import tandem.input.Location;
import tandem.report.Csv;
import tandem.report.Notebook;
import tandem.report.Report;
import tandem.report.content.ReportSource;
import tandem.report.content.ReportedStudy;
import tandem.report.page.Gallery;
import tandem.report.page.Html;
import tandem.report.plot.Markup;
import tandem.report.text.NumberText;
import tandem.results.CommandText;
import tandem.results.Manifest;
import tandem.results.ResultTable;
import tandem.results.Rows;

/**
 * A copy of a benchmark's report without the Parquet tables: the page, its figures, and a notebook
 * with the CSV files that it reads. It names no folder of the machine that ran the job.
 */
final class ReportCopy {
  private static final Pattern FIT = Pattern.compile("(?<=<pre>)tandem fit .*?(?= --method )");
  private static final Pattern TRIAL_OPTION =
      Pattern.compile(" --((tuning-)?replicates|budget-share) [\\d.e-]+");

  /** The notebook draws the curves of this many configs, and the trace of the best. */
  private static final int CURVE_CONFIGS = 4;

  private static final int MOST_VARIABLES = 6;
  private static final int MOST_TIMES = 150;
  private static final int DIGITS = 5;

  private final ReportSource results;
  private final Path target;

  private ReportCopy(ReportSource results, Path target) {
    this.results = results;
    this.target = target;
  }

  /** The command that runs one of the shipped studies. */
  static String command(String study) {
    return CommandText.of(List.of("run", "conf/studies/" + study + ".yaml"));
  }

  /** Writes the copy, in place of an earlier one. */
  static void write(ReportSource results, ReportedStudy study, Path target) throws IOException {
    new ReportCopy(results, target).write(study);
  }

  private void write(ReportedStudy study) throws IOException {
    Files.createDirectories(target.resolve("figures"));
    if (Files.exists(target.resolve(Report.PAGE))) {
      for (String figure : Gallery.filesOf(Files.readString(target.resolve(Report.PAGE)))) {
        Files.deleteIfExists(target.resolve(figure));
      }
    }
    String given = results.manifest().command();
    String command =
        command(results.manifest().name())
            + TRIAL_OPTION
                .matcher(given)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining());
    String fit = command(results.manifest().name()).replaceFirst("run", "fit");
    String page =
        FIT.matcher(new String(read(results, Report.PAGE), UTF_8))
            .replaceAll(Matcher.quoteReplacement(Markup.escape(fit)));
    Files.writeString(
        target.resolve(Report.PAGE), page.replace(Html.code(given), Html.code(command)));
    List<String> copied = new ArrayList<>(List.of("summary.csv", "ranking.csv", "summary.tex"));
    copied.addAll(Gallery.filesOf(page));
    for (String name : copied) {
      Files.write(target.resolve(name), read(results, name));
    }
    // Results from before there were warnings have no such file.
    if (results.read("warnings.csv").isPresent()) {
      Files.write(target.resolve("warnings.csv"), read(results, "warnings.csv"));
    }
    ObjectNode manifest = (ObjectNode) new ObjectMapper().readTree(read(results, Manifest.FILE));
    manifest.put("command", command).putObject("tables");
    Files.writeString(target.resolve(Manifest.FILE), manifest.toPrettyString() + "\n");
    Files.writeString(target.resolve(Report.NOTEBOOK), Notebook.text());
    writeSeries(study);
  }

  static byte[] read(ReportSource results, String name) {
    return results
        .read(name)
        .orElseThrow(
            () ->
                Location.of(results.manifest().name() + "/" + name)
                    .error("The file is missing. `tandem report` writes it."));
  }

  /** A row of a table over time. A curve is over all replicates, and has −1. */
  private record Point(String config, int replicate, String variable, double... numbers) {}

  private void writeSeries(ReportedStudy study) throws IOException {
    write(
        Rows.CURVES,
        "time mse coverage_95",
        best(study, CURVE_CONFIGS),
        row ->
            new Point(row.config(), -1, row.variable(), row.time(), row.mse(), row.coverage95()));
    write(
        Rows.TRACES,
        "replicate time truth mean q025 q16 q84 q975",
        best(study, 1),
        row ->
            new Point(
                row.config(),
                row.replicate(),
                row.variable(),
                row.replicate(),
                row.time(),
                row.truth(),
                row.mean(),
                row.q025(),
                row.q16(),
                row.q84(),
                row.q975()));
  }

  private static List<String> best(ReportedStudy study, int count) {
    return study.scenarios.stream()
        .flatMap(scenario -> scenario.ranked.stream().limit(count))
        .map(entry -> entry.id)
        .toList();
  }

  /** The first variables of these configs, at evenly spaced rows that end with the last. */
  private <R extends Record> void write(
      ResultTable<R> table, String headings, List<String> configs, Function<R, Point> convert)
      throws IOException {
    Map<String, Map<String, List<Point>>> series = new LinkedHashMap<>();
    configs.forEach(config -> series.put(config, new LinkedHashMap<>()));
    results.forEach(
        table,
        row -> {
          Point point = convert.apply(row);
          Map<String, List<Point>> variables = series.get(point.config());
          if (variables != null
              && point.replicate() <= 0
              && (variables.size() < MOST_VARIABLES || variables.containsKey(point.variable()))) {
            variables.computeIfAbsent(point.variable(), unused -> new ArrayList<>()).add(point);
          }
        });
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(target.resolve(table.name() + ".csv")))) {
      Csv csv = new Csv(out, "config variable " + headings);
      for (List<Point> points :
          series.values().stream().flatMap(one -> one.values().stream()).toList()) {
        int stride = (points.size() + MOST_TIMES - 1) / MOST_TIMES;
        for (int index = (points.size() - 1) % stride; index < points.size(); index += stride) {
          Point point = points.get(index);
          Stream<Double> numbers =
              DoubleStream.of(point.numbers()).map(ReportCopy::shortened).boxed();
          csv.row(Stream.concat(Stream.of(point.config(), point.variable()), numbers).toArray());
        }
      }
    }
  }

  static double shortened(double value) {
    return Double.isFinite(value) ? Double.parseDouble(NumberText.rounded(value, DIGITS)) : value;
  }
}
