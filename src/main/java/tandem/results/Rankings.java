package tandem.results;

import static java.lang.Double.NaN;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import tandem.results.Verdicts.Standing;
import tandem.score.Metric;
import tandem.score.verdict.Significance;

/**
 * Reads each scenario's verdicts. A folder with no {@code ranking} table keeps the verdicts that
 * its summary and comparisons give, with no intervals and no baseline. Internal.
 */
public final class Rankings {
  private static final String OLDER =
      "These results have no ranking table. Run the study again for intervals and a sounder loss.";

  private Rankings() {}

  /** By scenario, in the table's order. */
  public static Map<String, Verdicts> read(Tables tables) {
    List<Rows.Ranking> rows = new ArrayList<>();
    tables.forEach(Rows.RANKING, rows::add);
    if (rows.isEmpty()) {
      Map<String, List<Rows.Summary>> summary = new HashMap<>();
      Map<String, List<Rows.Comparison>> comparisons = new HashMap<>();
      tables.forEach(
          Rows.SUMMARY,
          row -> {
            if (Verdicts.needs(row)) {
              summary.computeIfAbsent(row.scenario(), unused -> new ArrayList<>()).add(row);
            }
          });
      tables.forEach(
          Rows.COMPARISONS,
          row -> {
            if (Verdicts.needs(row.variable(), row.metric())) {
              comparisons.computeIfAbsent(row.scenario(), unused -> new ArrayList<>()).add(row);
            }
          });
      summary.forEach(
          (name, own) -> rows.addAll(rebuild(own, comparisons.getOrDefault(name, List.of()))));
    }
    return rows.stream()
        .collect(
            groupingBy(
                Rows.Ranking::scenario,
                LinkedHashMap::new,
                Collectors.collectingAndThen(Collectors.toList(), Verdicts::of)));
  }

  private static List<Rows.Ranking> rebuild(
      List<Rows.Summary> summary, List<Rows.Comparison> comparisons) {
    Headline by = Headline.choose(summary).orElse(Headline.NONE);
    Map<String, Standing> standings = new HashMap<>();
    Map<String, List<String>> flags = new HashMap<>();
    long ranked = summary.stream().filter(by::matches).count();
    int configs = (int) summary.stream().map(Rows.Summary::config).distinct().count();
    for (Rows.Summary row : summary) {
      if (row.variable().equals(by.variable())
          && by.coverage().is(row.metric())
          && Significance.coversTooLittle(
              row.value(),
              row.mcse(),
              row.replicates(),
              Metric.COVERAGE_95.goal().ideal,
              configs)) {
        flags.put(row.config(), new ArrayList<>(List.of(Verdicts.OVERCONFIDENT)));
      }
    }
    Optional<String> best = Optional.empty();
    Optional<String> reference = Optional.empty();
    for (Rows.Comparison row : comparisons) {
      if (row.against().equals(Rows.Comparison.REFERENCE)) {
        reference = Optional.of(row.other());
      } else if (by.is(row.variable(), row.metric())) {
        best = Optional.of(row.other());
        standings.put(
            row.config(),
            Standing.of(
                row.pValue(),
                by.loss(row.difference()) < 0,
                row.pairs(),
                row.onlyConfig(),
                row.onlyOther(),
                Significance.level((int) ranked)));
      }
    }
    reference.ifPresent(
        id -> flags.computeIfAbsent(id, unused -> new ArrayList<>()).add(Verdicts.REFERENCE));
    String first = best.orElse("");
    Map<String, Rows.Summary> order = new LinkedHashMap<>();
    summary.stream()
        .filter(by::matches)
        .sorted(
            Comparator.comparingInt(Rows.Summary::failed)
                .thenComparingDouble(row -> by.loss(row.value()))
                .thenComparing(row -> !row.config().equals(first)))
        .forEach(row -> order.put(row.config(), row));
    summary.forEach(row -> order.putIfAbsent(row.config(), row));
    List<Rows.Ranking> rows = new ArrayList<>();
    for (Rows.Summary row : order.values()) {
      int rank = by.matches(row) ? rows.size() + 1 : 0;
      double value = rank > 0 ? row.value() : NaN;
      Standing behind = standings.getOrDefault(row.config(), Standing.UNDECIDED);
      rows.add(
          new Rows.Ranking(
              row.config(),
              row.scenario(),
              row.label(),
              rank,
              by.variable(),
              by.metric(),
              value,
              rank > 0 ? row.mcse() : NaN,
              by.lowerIsBetter() ? value / (rows.isEmpty() ? value : rows.get(0).value()) : NaN,
              NaN,
              NaN,
              NaN,
              NaN,
              NaN,
              NaN,
              (rank == 0 ? Standing.UNRANKED : rank == 1 ? Standing.BEST : behind).word(),
              String.join(", ", flags.getOrDefault(row.config(), List.of())),
              0,
              row.replicates() + row.failed(),
              row.failed(),
              NaN,
              NaN,
              NaN,
              NaN,
              OLDER));
    }
    return rows;
  }
}
