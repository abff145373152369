package tandem.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tandem.input.Phrases;
import tandem.report.content.Advice;
import tandem.report.content.Standings;
import tandem.results.JobWarnings;
import tandem.results.Rows;
import tandem.results.Verdicts;

/** The table that ends a job: each scenario's configs, best first, with standard errors. */
final class Ranking {
  private static final int MOST_SCENARIOS = 20;
  private static final int MOST_ROWS = 50;

  private final Map<String, List<Rows.Summary>> summary;
  private final Map<String, Verdicts> verdicts;
  private final Map<String, List<JobWarnings.Row>> warnings;

  /** The verdicts are by scenario, in the study's order. */
  Ranking(
      List<Rows.Summary> summary, Map<String, Verdicts> verdicts, List<JobWarnings.Row> warnings) {
    this.summary = summary.stream().collect(Collectors.groupingBy(Rows.Summary::scenario));
    this.verdicts = verdicts;
    this.warnings = warnings.stream().collect(Collectors.groupingBy(JobWarnings.Row::scenario));
  }

  void print(PrintWriter out) {
    verdicts.entrySet().stream()
        .limit(MOST_SCENARIOS)
        .forEach(scenario -> print(scenario.getKey(), scenario.getValue(), out));
    if (verdicts.size() > MOST_SCENARIOS) {
      out.println();
      out.println(rest(verdicts.size() - MOST_SCENARIOS, "more scenario"));
    }
  }

  private void print(String scenario, Verdicts own, PrintWriter out) {
    Standings standings = Standings.of(own, summary.getOrDefault(scenario, List.of()));
    out.println();
    if (verdicts.size() > 1) {
      out.println("Scenario " + Grid.inert(scenario));
    }
    new Advice(standings, warnings.getOrDefault(scenario, List.of()))
        .sentences()
        .forEach(sentence -> out.println(Grid.inert(sentence)));
    out.println();
    standings
        .headline()
        .ifPresent(
            by ->
                out.println("Ranked by " + by.meaning() + " (mean ± Monte Carlo standard error)"));
    List<String> headings = new ArrayList<>(List.of("#", "method"));
    headings.addAll(standings.headings());
    headings.addAll(List.of("failed", "verdict", "config"));
    Grid grid = new Grid(headings.toArray(String[]::new));
    for (Standings.Place place : standings.places().stream().limit(MOST_ROWS).toList()) {
      List<String> cells =
          new ArrayList<>(List.of(place.shownRank(), place.verdict().row().label()));
      cells.addAll(standings.figures(place));
      cells.addAll(
          List.of(place.shownFailures(), place.verdict().inWords(), place.verdict().config()));
      grid.add(cells.toArray(String[]::new));
    }
    standings
        .priorFigures()
        .ifPresent(
            figures ->
                grid.add(
                    Stream.concat(Stream.of("", Standings.PRIOR), figures.stream())
                        .toArray(String[]::new)));
    grid.print(out);
    if (own.places().size() > MOST_ROWS) {
      out.println("  " + rest(own.places().size() - MOST_ROWS, "more config"));
    }
    standings.notes().forEach(out::println);
  }

  private static String rest(int count, String noun) {
    return "... and " + Phrases.count(count, noun) + " in the summary table.";
  }
}
