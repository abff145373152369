package tandem.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import tandem.score.Score;
import tandem.spark.Headline;
import tandem.spark.Rows;

/**
 * One scenario's ranking, as both the terminal and the report show it. Internal.
 *
 * @param places best first
 */
public record Standings(Optional<Headline> headline, List<Measure> columns, List<Place> places) {
  private static final int MOST_FORECASTS = 2;
  private static final Measure STATE_ERROR = new Measure("state rms", Score.STATES, "rms");
  private static final Measure LIKELIHOOD =
      new Measure("log-likelihood", Score.RUN, "log_likelihood");

  /**
   * A config and its rows of the summary.
   *
   * @param rank from 1, or 0 if it has no value to rank by
   */
  public record Place(String config, int rank, List<Rows.Summary> rows) {
    public Optional<Rows.Summary> find(Measure measure) {
      return rows.stream().filter(measure::isIn).findFirst();
    }

    /** The value with its standard error, or a dash. */
    public String shown(Measure measure) {
      return find(measure).map(row -> Figures.withError(row.value(), row.mcse())).orElse("-");
    }

    public String shownRank() {
      return rank == 0 ? "-" : String.valueOf(rank);
    }

    /** As in {@code 0} and {@code 3 of 20}. */
    public String shownFailures() {
      return find(Measure.CPU)
          .map(
              row ->
                  row.failed() == 0
                      ? "0"
                      : row.failed() + " of " + (row.failed() + row.replicates()))
          .orElse("-");
    }
  }

  /** Whether a ranking may show this row of the summary. */
  public static boolean needs(Rows.Summary row) {
    return row.variable().startsWith("(") || row.metric().equals("forecast_crps");
  }

  /** Ranks the configs with these ids by their rows of the summary. */
  public static Standings of(List<String> configs, List<Rows.Summary> summary) {
    Map<String, List<Rows.Summary>> rows =
        summary.stream().collect(Collectors.groupingBy(Rows.Summary::config));
    Optional<Headline> headline = Headline.choose(summary);
    Map<String, Double> losses =
        configs.stream()
            .collect(
                Collectors.toMap(id -> id, id -> loss(rows.getOrDefault(id, List.of()), headline)));
    List<Place> places = new ArrayList<>();
    for (String id : configs.stream().sorted(Comparator.comparing(losses::get)).toList()) {
      int rank = losses.getOrDefault(id, Double.NaN).isNaN() ? 0 : places.size() + 1;
      places.add(new Place(id, rank, rows.getOrDefault(id, List.of())));
    }
    return new Standings(
        headline, headline.map(by -> columns(by, summary)).orElse(List.of()), places);
  }

  /** Smaller is better. A config with no value has NaN, which sorts last. */
  private static double loss(List<Rows.Summary> rows, Optional<Headline> headline) {
    return headline.stream()
        .flatMap(
            by ->
                rows.stream()
                    .filter(by::matches)
                    .map(row -> by.lowerIsBetter() ? row.value() : -row.value()))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** The headline first, and beside it the coverage of the intervals that it is about. */
  private static List<Measure> columns(Headline headline, List<Rows.Summary> summary) {
    List<Measure> columns = new ArrayList<>();
    if (headline.variable().equals(Headline.PARAMETERS)) {
      String when = headline.metric().startsWith("final_") ? "final_" : "";
      columns.add(new Measure("parameter error", Headline.PARAMETERS, headline.metric()));
      columns.add(new Measure("95% coverage", Headline.PARAMETERS, when + "coverage_95"));
      columns.add(STATE_ERROR);
    } else if (headline.variable().equals(Score.STATES)) {
      columns.add(STATE_ERROR);
      columns.add(new Measure("95% coverage", Score.STATES, "coverage_95"));
      columns.add(LIKELIHOOD);
    } else {
      columns.add(LIKELIHOOD);
      summary.stream()
          .filter(row -> row.metric().equals("forecast_crps"))
          .map(row -> new Measure("forecast CRPS " + row.variable(), row.variable(), row.metric()))
          .distinct()
          .limit(MOST_FORECASTS)
          .forEach(columns::add);
      columns.add(new Measure("95% forecast coverage", "(observed)", "forecast_coverage_95"));
    }
    columns.add(Measure.CPU);
    columns.removeIf(column -> summary.stream().noneMatch(column::isIn));
    return columns;
  }
}
