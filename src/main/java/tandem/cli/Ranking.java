package tandem.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tandem.score.Score;
import tandem.spark.Headline;
import tandem.spark.Rows;
import tandem.study.Config;

/** The table that ends a job: each scenario's configs, best first, with standard errors. */
final class Ranking {
  private static final int MOST_SCENARIOS = 20;
  private static final int MOST_ROWS = 50;
  private static final int MOST_FORECASTS = 2;

  private record Column(String heading, String variable, String metric) {}

  private static final Column CPU = new Column("CPU s", Score.RUN, "cpu_seconds");
  private static final Column STATE_ERROR = new Column("state rms", Score.STATES, "rms");
  private static final Column LIKELIHOOD =
      new Column("log-likelihood", Score.RUN, "log_likelihood");

  private final List<Config> configs;
  private final Map<String, List<Rows.Summary>> byConfig = new HashMap<>();

  Ranking(List<Config> configs, List<Rows.Summary> summary) {
    this.configs = configs;
    for (Rows.Summary row : summary) {
      byConfig.computeIfAbsent(row.config(), unused -> new ArrayList<>()).add(row);
    }
  }

  /** Whether a ranking may show this row of the summary. */
  static boolean needs(Rows.Summary row) {
    return row.variable().startsWith("(") || row.metric().equals("forecast_crps");
  }

  static Collection<List<Config>> byScenario(List<Config> configs) {
    Map<String, List<Config>> scenarios = new LinkedHashMap<>();
    for (Config config : configs) {
      scenarios.computeIfAbsent(config.scenario(), unused -> new ArrayList<>()).add(config);
    }
    return scenarios.values();
  }

  void print(PrintWriter out) {
    Collection<List<Config>> scenarios = byScenario(configs);
    scenarios.stream().limit(MOST_SCENARIOS).forEach(one -> print(one, scenarios.size() > 1, out));
    if (scenarios.size() > MOST_SCENARIOS) {
      out.println();
      out.println(rest(scenarios.size() - MOST_SCENARIOS, "more scenario"));
    }
  }

  private void print(List<Config> scenario, boolean named, PrintWriter out) {
    List<Rows.Summary> summary =
        scenario.stream().flatMap(config -> rows(config).stream()).toList();
    Optional<Headline> headline = Headline.choose(summary);
    List<Column> columns = headline.map(by -> columns(by, summary)).orElse(List.of());
    List<Config> ranked = new ArrayList<>(scenario);
    headline.ifPresent(by -> ranked.sort(Comparator.comparingDouble(config -> loss(config, by))));

    out.println();
    if (named) {
      out.println("Scenario " + Grid.inert(scenario.get(0).scenario()));
    }
    out.println(
        headline
            .map(by -> "Ranked by " + by.meaning() + " (mean ± Monte Carlo standard error)")
            .orElse("There is no score to rank by."));
    List<String> headings = new ArrayList<>(List.of("#", "method"));
    columns.forEach(column -> headings.add(column.heading()));
    headings.addAll(List.of("failed", "config"));
    Grid grid = new Grid(headings.toArray(String[]::new));
    for (int place = 0; place < Math.min(ranked.size(), MOST_ROWS); place++) {
      Config config = ranked.get(place);
      boolean scored = headline.isPresent() && !Double.isNaN(loss(config, headline.get()));
      grid.add(cells(scored ? String.valueOf(place + 1) : "-", config, columns));
    }
    grid.print(out);
    if (ranked.size() > MOST_ROWS) {
      out.println("  " + rest(ranked.size() - MOST_ROWS, "more config"));
    }
  }

  private String[] cells(String rank, Config config, List<Column> columns) {
    List<String> cells = new ArrayList<>(List.of(rank, config.label()));
    for (Column column : columns) {
      cells.add(
          find(config, column).map(row -> Figures.withError(row.value(), row.mcse())).orElse("-"));
    }
    cells.add(find(config, CPU).map(Ranking::failed).orElse("-"));
    cells.add(config.id());
    return cells.toArray(String[]::new);
  }

  private static String failed(Rows.Summary row) {
    return row.failed() == 0 ? "0" : row.failed() + " of " + (row.failed() + row.replicates());
  }

  /** The headline first, and beside it the coverage of the intervals that it is about. */
  private static List<Column> columns(Headline headline, List<Rows.Summary> summary) {
    List<Column> columns = new ArrayList<>();
    if (headline.variable().equals(Headline.PARAMETERS)) {
      String when = headline.metric().startsWith("final_") ? "final_" : "";
      columns.add(new Column("parameter error", Headline.PARAMETERS, headline.metric()));
      columns.add(new Column("95% coverage", Headline.PARAMETERS, when + "coverage_95"));
      columns.add(STATE_ERROR);
    } else if (headline.variable().equals(Score.STATES)) {
      columns.add(STATE_ERROR);
      columns.add(new Column("95% coverage", Score.STATES, "coverage_95"));
      columns.add(LIKELIHOOD);
    } else {
      columns.add(LIKELIHOOD);
      summary.stream()
          .filter(row -> row.metric().equals("forecast_crps"))
          .map(row -> new Column("forecast CRPS " + row.variable(), row.variable(), row.metric()))
          .distinct()
          .limit(MOST_FORECASTS)
          .forEach(columns::add);
      columns.add(new Column("95% forecast coverage", "(observed)", "forecast_coverage_95"));
    }
    columns.add(CPU);
    columns.removeIf(column -> summary.stream().noneMatch(row -> isIn(column, row)));
    return columns;
  }

  /** Smaller is better. A config with no value has NaN, which sorts last. */
  private double loss(Config config, Headline headline) {
    return rows(config).stream()
        .filter(headline::matches)
        .mapToDouble(row -> headline.lowerIsBetter() ? row.value() : -row.value())
        .findFirst()
        .orElse(Double.NaN);
  }

  private List<Rows.Summary> rows(Config config) {
    return byConfig.getOrDefault(config.id(), List.of());
  }

  private Optional<Rows.Summary> find(Config config, Column column) {
    return rows(config).stream().filter(row -> isIn(column, row)).findFirst();
  }

  private static boolean isIn(Column column, Rows.Summary row) {
    return row.variable().equals(column.variable()) && row.metric().equals(column.metric());
  }

  private static String rest(int count, String noun) {
    return "... and " + Figures.count(count, noun) + " in the summary table.";
  }
}
