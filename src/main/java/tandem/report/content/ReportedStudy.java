package tandem.report.content;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import tandem.input.InputException;
import tandem.report.plot.Style;
import tandem.results.JobWarnings;
import tandem.results.Manifest;
import tandem.results.Rankings;
import tandem.results.ResultTable;
import tandem.results.Rows;
import tandem.results.Verdicts;
import tandem.score.Metric;
import tandem.score.Outlook;
import tandem.study.run.RunResult;

/** What the report shows of a study's tables. They are streamed, and few of their rows are kept. */
public final class ReportedStudy {
  private static final Set<Metric> ESTIMATES =
      Set.of(
          Metric.FINAL_MEAN,
          Metric.FINAL_Q025,
          Metric.FINAL_Q975,
          Metric.FINAL_TRUTH,
          Metric.FINAL_SQUARED_ERROR);

  /** A filter may learn any number of things about itself. */
  private static final int MOST_DIAGNOSTICS = 6;

  public final Manifest manifest;
  public final ManifestNode description;
  public final List<ReportedScenario> scenarios = new ArrayList<>();
  public final FailureCauses causes = new FailureCauses();
  public final Map<String, ReportedConfig> entries = new LinkedHashMap<>();

  public final List<JobWarnings.Row> warnings;

  private final ReportSource results;

  public ReportedStudy(ReportSource results) {
    this.results = results;
    manifest = results.manifest();
    warnings = JobWarnings.of(manifest, results);
    description = new ManifestNode(manifest.study());
    Map<String, Style> styles = new HashMap<>();
    for (ManifestNode config : description.get("configs").items()) {
      ReportedConfig entry = new ReportedConfig(config, styles);
      entries.put(entry.id, entry);
    }
    forEach(Rows.RUNS, Rows.Run::config, this::count);

    readScenarios();
    readRowsOverTime();
  }

  /** What to type for the posterior of a scenario's real data, by the method to use. */
  public Optional<String> fitCommand(ReportedScenario scenario) {
    return FitSuggestion.of(this, scenario);
  }

  /** The first few scenarios, which have figures. */
  List<ReportedScenario> drawn() {
    return scenarios.subList(0, Math.min(scenarios.size(), FigureLimits.DRAWN_SCENARIOS));
  }

  private void count(ReportedConfig entry, Rows.Run run) {
    entry.runs++;
    if (!run.status().equals(RunResult.Status.OK.word())) {
      entry.failed++;
      causes.add(entry, run);
    }
  }

  private void readScenarios() {
    List<ManifestNode> described = description.get("scenarios").items();
    Map<String, Variables> drawn = new HashMap<>();
    described.stream()
        .limit(FigureLimits.DRAWN_SCENARIOS)
        .forEach(scenario -> drawn.put(scenario.get("name").text(), variables(scenario)));
    forEach(
        Rows.SUMMARY,
        Rows.Summary::config,
        (entry, row) -> {
          // Of the time averages, this one needs no truth.
          entry.isSequential |= Metric.SPREAD.is(row.metric());
          if (Verdicts.needs(row)
              || (drawn.containsKey(entry.scenario) && Outlook.adds(row.metric()))
              || (Metric.named(row.metric()).filter(ESTIMATES::contains).isPresent()
                  && drawn
                      .getOrDefault(entry.scenario, Variables.NONE)
                      .isEstimated(row.variable()))) {
            entry.summary.add(row);
          }
        });
    Map<String, Verdicts> verdicts = Rankings.read(results);
    Map<String, List<ReportedConfig>> byScenario =
        entries.values().stream().collect(Collectors.groupingBy(entry -> entry.scenario));
    Map<String, List<JobWarnings.Row>> doubts =
        warnings.stream().collect(Collectors.groupingBy(JobWarnings.Row::scenario));
    FigureLimits room = FigureLimits.forEachOf(described.size());
    for (ManifestNode scenario : described) {
      String name = scenario.get("name").text();
      scenarios.add(
          new ReportedScenario(
              scenario,
              byScenario.getOrDefault(name, List.of()),
              verdicts.getOrDefault(name, Verdicts.of(List.of())),
              doubts.getOrDefault(name, List.of()),
              drawn.getOrDefault(name, Variables.NONE),
              room));
    }
  }

  private Variables variables(ManifestNode scenario) {
    try {
      return Variables.of(scenario, description.get("models").items());
    } catch (InputException inAnotherVersionsLanguage) {
      return Variables.NONE;
    }
  }

  private void readRowsOverTime() {
    Map<ReportedConfig, ReportedScenario> compared = new HashMap<>();
    Map<ReportedConfig, List<String>> chosen = new HashMap<>();
    for (ReportedScenario scenario : drawn()) {
      for (ReportedConfig entry : scenario.compared.keySet()) {
        compared.put(entry, scenario);
        chosen.put(entry, scenario.chosenVariables());
      }
    }
    forEach(
        Rows.RANKS,
        Rows.Rank::config,
        (entry, row) -> {
          if (compared.containsKey(entry)) {
            entry.ranks.add(row);
          }
        });
    forEach(
        Rows.CURVES,
        Rows.Curve::config,
        (entry, row) -> {
          if (chosen.getOrDefault(entry, List.of()).contains(row.variable())) {
            entry.curves.computeIfAbsent(row.variable(), unused -> new ArrayList<>()).add(row);
          }
        });
    Map<ReportedConfig, Thinning> thinnings = new HashMap<>();
    compared.forEach((entry, scenario) -> thinnings.put(entry, new Thinning(entry, scenario)));
    forEach(
        Rows.TRACES,
        Rows.Trace::config,
        (entry, row) -> {
          Thinning thinning = thinnings.get(entry);
          if (thinning != null) {
            thinning.offer(row);
          }
        });
  }

  private <R extends Record> void forEach(
      ResultTable<R> table, Function<R, String> config, BiConsumer<ReportedConfig, R> action) {
    results.forEach(
        table,
        row -> {
          ReportedConfig entry = entries.get(config.apply(row));
          if (entry != null) {
            action.accept(entry, row);
          }
        });
  }

  /** Keeps every so-manyth row of a config's lowest replicate, for the variables that are drawn. */
  private static final class Thinning {
    private final ReportedConfig entry;
    private final Variables variables;
    private final List<String> chosen;
    private final int stride;
    private final Map<String, Integer> seen = new HashMap<>();
    private int replicate = Integer.MAX_VALUE;

    Thinning(ReportedConfig entry, ReportedScenario scenario) {
      this.entry = entry;
      variables = scenario.variables;
      chosen = scenario.chosenVariables();
      stride = scenario.room.stride(scenario.rows());
    }

    void offer(Rows.Trace row) {
      if (row.replicate() < replicate) {
        replicate = row.replicate();
        entry.traces.clear();
        seen.clear();
      }
      String name = row.variable();
      boolean wanted =
          seen.containsKey(name)
              || chosen.contains(name)
              || (!variables.has(name)
                  && (name.startsWith("(") || seen.size() < chosen.size() + MOST_DIAGNOSTICS));
      if (row.replicate() == replicate
          && wanted
          && (seen.merge(name, 1, Integer::sum) - 1) % stride == 0) {
        entry.traces.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
      }
    }
  }
}
