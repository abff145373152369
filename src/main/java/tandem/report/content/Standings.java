package tandem.report.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tandem.report.text.NumberText;
import tandem.results.Headline;
import tandem.results.Rows;
import tandem.results.Verdicts;
import tandem.score.Metric;
import tandem.score.Score;

/**
 * One scenario's ranking, as both the terminal and the report show it. Internal.
 *
 * @param places best first
 * @param notes sentences that explain the order and the verdicts
 * @param prior the prior alone, by the headline
 */
public record Standings(
    Optional<Headline> headline,
    List<Measure> columns,
    List<Place> places,
    List<String> notes,
    Optional<Verdicts.Baseline> prior) {
  /** What the baseline is called. */
  public static final String PRIOR = "the prior alone";

  private static final int MOST_FORECASTS = 2;
  private static final Measure FORECAST_COVERAGE =
      new Measure("95% forecast coverage", Score.OBSERVED, Metric.FORECAST_COVERAGE_95);
  private static final Measure STATE_ERROR = new Measure("state rms", Score.STATES, Metric.RMS);
  private static final Measure LIKELIHOOD =
      new Measure("log-likelihood", Score.RUN, Metric.LOG_LIKELIHOOD);

  /** A config's verdict, and its rows of the summary. */
  public record Place(Verdicts.Place verdict, List<Rows.Summary> rows) {
    Optional<Rows.Summary> find(Measure measure) {
      return rows.stream().filter(measure::isIn).findFirst();
    }

    /** The value with its standard error, or a dash. */
    public String shown(Measure measure) {
      return find(measure).map(row -> NumberText.withError(row.value(), row.mcse())).orElse("-");
    }

    public String shownRank() {
      return verdict.rank() == 0 ? "-" : String.valueOf(verdict.rank());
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

  /** From a scenario's verdicts, and its rows of the summary that {@link Verdicts#needs}. */
  public static Standings of(Verdicts verdicts, List<Rows.Summary> shown) {
    // The ranking's own values come first: it may leave out replicates that the summary has.
    List<Rows.Summary> summary = new ArrayList<>();
    verdicts.places().forEach(place -> place.asSummary().ifPresent(summary::add));
    summary.addAll(shown);
    Map<String, List<Rows.Summary>> rows =
        summary.stream().collect(Collectors.groupingBy(Rows.Summary::config));
    List<Measure> columns = new ArrayList<>();
    verdicts.headline().ifPresent(by -> columns.addAll(columns(by, summary)));
    columns.removeIf(column -> column.equals(LIKELIHOOD) && !verdicts.comparesLikelihoods());
    return new Standings(
        verdicts.headline(),
        columns,
        verdicts.places().stream()
            .map(place -> new Place(place, rows.getOrDefault(place.config(), List.of())))
            .toList(),
        verdicts.notes(),
        verdicts.prior());
  }

  /**
   * The headings of the figures: the columns, with the comparison with the best after the first.
   */
  public List<String> headings() {
    return withComparison(columns.stream().map(Measure::heading), "ratio to best (95%)", "wins");
  }

  /** A config's figures, under those headings. */
  public List<String> figures(Place place) {
    Rows.Ranking row = place.verdict().row();
    String interval =
        row.rank() == 1 || Double.isNaN(row.ratioLow())
            ? ""
            : " (" + NumberText.range(row.ratioLow(), row.ratioHigh()) + ")";
    return withComparison(
        columns.stream().map(place::shown),
        NumberText.rounded(row.ratio(), 3) + interval,
        row.rank() == 1 || Double.isNaN(row.wins()) ? "-" : Math.round(100 * row.wins()) + "%");
  }

  /** The figures of the prior alone, if there are any. */
  public Optional<List<String>> priorFigures() {
    return prior.map(
        baseline ->
            withComparison(
                Stream.concat(
                        Stream.of(NumberText.withError(baseline.value(), baseline.mcse())),
                        Stream.generate(() -> ""))
                    .limit(columns.size()),
                NumberText.rounded(baseline.ratio(), 3),
                ""));
  }

  private List<String> withComparison(Stream<String> ofColumns, String ratio, String wins) {
    List<String> cells = new ArrayList<>(ofColumns.toList());
    if (!cells.isEmpty()
        && places.size() > 1
        && Double.isFinite(places.get(0).verdict().row().ratio())) {
      cells.addAll(1, List.of(ratio, wins));
    }
    return cells;
  }

  /** The headline first, and beside it the coverage of the intervals that it is about. */
  private static List<Measure> columns(Headline headline, List<Rows.Summary> summary) {
    String variable = headline.variable();
    Measure distance = new Measure("error in reference sds", variable, Metric.REFERENCE_RMS_ERROR);
    List<Measure> columns = new ArrayList<>();
    if (headline.metric().equals(distance.metric())) {
      columns.add(distance);
      columns.add(new Measure("sd ratio", variable, Metric.REFERENCE_SD_RATIO));
      columns.addAll(List.of(LIKELIHOOD, FORECAST_COVERAGE));
    } else if (variable.equals(Score.PARAMETERS)) {
      columns.add(new Measure(headline.heading(), variable, headline.metric()));
      columns.add(new Measure("95% coverage", variable, headline.coverage()));
      columns.addAll(List.of(STATE_ERROR, distance));
    } else if (variable.equals(Score.STATES)) {
      columns.add(STATE_ERROR);
      columns.add(new Measure("95% coverage", variable, Metric.COVERAGE_95));
      columns.addAll(List.of(LIKELIHOOD, distance));
    } else {
      if (headline.equals(Headline.FORECAST_ERROR)) {
        columns.add(new Measure(headline.heading(), variable, headline.metric()));
      }
      columns.add(LIKELIHOOD);
      summary.stream()
          .filter(row -> Metric.FORECAST_CRPS.is(row.metric()))
          .map(row -> new Measure("forecast CRPS " + row.variable(), row.variable(), row.metric()))
          .distinct()
          .limit(MOST_FORECASTS)
          .forEach(columns::add);
      columns.add(FORECAST_COVERAGE);
    }
    columns.add(Measure.CPU);
    columns.removeIf(column -> summary.stream().noneMatch(column::isIn));
    return columns;
  }
}
