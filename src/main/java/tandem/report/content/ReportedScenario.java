package tandem.report.content;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tandem.report.plot.Style;
import tandem.results.Headline;
import tandem.results.JobWarnings;
import tandem.results.Rows;
import tandem.results.Verdicts;
import tandem.score.Metric;

/** One scenario of the study, with its configs ranked. */
public final class ReportedScenario {
  public final ManifestNode description;
  public final String name;
  public final Standings standings;
  public final Advice advice;
  public final Variables variables;
  public final FigureLimits room;

  /** In the study's order. */
  public final List<ReportedConfig> entries;

  /** Best first. */
  public final List<ReportedConfig> ranked;

  /** The few configs that figures over time compare, best first, with the style of each. */
  public final Map<ReportedConfig, Style> compared = new LinkedHashMap<>();

  /** Those of them that have a figure of traces. */
  public final List<ReportedConfig> traced;

  ReportedScenario(
      ManifestNode description,
      List<ReportedConfig> entries,
      Verdicts verdicts,
      List<JobWarnings.Row> warnings,
      Variables variables,
      FigureLimits room) {
    this.description = description;
    this.entries = entries;
    this.variables = variables;
    this.room = room;
    name = description.get("name").text();
    standings =
        Standings.of(
            verdicts,
            entries.stream()
                .flatMap(entry -> entry.summary.stream())
                .filter(Verdicts::needs)
                .toList());
    advice = new Advice(standings, warnings);
    Map<String, ReportedConfig> byId =
        entries.stream().collect(Collectors.toMap(entry -> entry.id, entry -> entry));
    ranked =
        standings.places().stream()
            .map(place -> Objects.requireNonNull(byId.get(place.verdict().config())))
            .toList();
    for (int place = 0; place < ranked.size(); place++) {
      List<Rows.Summary> own = ranked.get(place).summary;
      verdicts.places().get(place).asSummary().ifPresent(loss -> own.add(0, loss));
    }
    List<ReportedConfig> chosen = representatives();
    traced =
        chosen.stream()
            .limit(Math.min(room.traced(), Math.max(2, byMethod(chosen).size())))
            .toList();
    Map<String, Integer> variants = new LinkedHashMap<>();
    for (ReportedConfig entry : ranked.stream().filter(chosen::contains).toList()) {
      compared.put(entry, entry.style.variant(variants.merge(entry.method, 1, Integer::sum) - 1));
    }
  }

  /** What the configs are ranked by. */
  public Optional<Measure> score() {
    return standings
        .headline()
        .flatMap(
            by ->
                standings.columns().stream()
                    .filter(
                        column ->
                            column.variable().equals(by.variable())
                                && column.metric().equals(by.metric()))
                    .findFirst());
  }

  /** A score that means the same in other scenarios, as one relative to the rivals does not. */
  public Optional<Measure> absoluteScore() {
    List<Rows.Summary> rows =
        entries.stream()
            .flatMap(entry -> entry.summary.stream())
            .filter(row -> !Metric.LOG_LIKELIHOOD.is(row.metric()))
            .toList();
    return score()
        .filter(own -> Metric.named(own.metric()).isPresent())
        .or(
            () ->
                Headline.choose(rows)
                    .map(by -> new Measure(by.heading(), by.variable(), by.metric())));
  }

  /** The coverage of the intervals that the score is about. */
  public Optional<Measure> coverage() {
    return standings.columns().stream().filter(Measure::isCoverage).findFirst();
  }

  public boolean lowerIsBetter() {
    return standings.headline().map(Headline::lowerIsBetter).orElse(true);
  }

  public Standings.Place place(ReportedConfig entry) {
    return standings.places().get(ranked.indexOf(entry));
  }

  /** The configs whose verdicts pass a test, best first. */
  public List<ReportedConfig> judged(Predicate<Verdicts.Place> test) {
    return IntStream.range(0, ranked.size())
        .filter(index -> test.test(standings.places().get(index).verdict()))
        .mapToObj(ranked::get)
        .toList();
  }

  public List<ReportedConfig> tied() {
    return judged(verdict -> verdict.standing().isTied());
  }

  public boolean isSimulated() {
    return description.get("truth").exists();
  }

  public int rows() {
    return (int) description.get("rows").number();
  }

  public List<String> chosenVariables() {
    return variables.chosen(room.variables(), isSimulated());
  }

  public static Collection<List<ReportedConfig>> byMethod(List<ReportedConfig> entries) {
    return entries.stream()
        .collect(
            Collectors.groupingBy(entry -> entry.method, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** Each method's best config; then, while there is room, its worst and its middle one. */
  private List<ReportedConfig> representatives() {
    List<ReportedConfig> working = ranked.stream().filter(entry -> entry.isSequential).toList();
    List<ReportedConfig> chosen = new ArrayList<>();
    for (double depth : new double[] {0, 1, 0.5}) {
      for (List<ReportedConfig> method : byMethod(working)) {
        chosen.add(method.get((int) (depth * (method.size() - 1))));
      }
    }
    return chosen.stream().distinct().limit(room.compared()).toList();
  }
}
