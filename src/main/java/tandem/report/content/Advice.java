package tandem.report.content;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tandem.input.Phrases;
import tandem.input.Warning;
import tandem.report.text.NumberText;
import tandem.report.text.Prose;
import tandem.results.JobWarnings;
import tandem.results.Rows;
import tandem.results.Verdicts.Place;
import tandem.results.Verdicts.Standing;
import tandem.score.Metric;

/**
 * The few sentences that open a scenario's results: which method to use, by how much it wins and at
 * what cost, and which to distrust. They claim no more than the verdicts show. Internal.
 */
public final class Advice {
  private static final int MOST_NAMED = 4;

  /** A smaller saving may be the noise of timings. */
  private static final double WORTHWHILE_TIME = 0.7;

  /** An error above this share of the prior alone's is no gain worth having. */
  private static final double NEAR_PRIOR = 0.9;

  /** An error of this many of the reference's sds is a wrong answer, whatever its rank. */
  private static final double FAR_FROM_REFERENCE = 1;

  private final Standings standings;
  private final List<Place> all;
  private final List<Place> ranked;
  private final Set<String> warned = new HashSet<>();

  /** From one scenario's ranking and warnings. */
  public Advice(Standings standings, List<JobWarnings.Row> warnings) {
    this.standings = standings;
    all = standings.places().stream().map(Standings.Place::verdict).toList();
    ranked = all.stream().filter(place -> place.rank() > 0).toList();
    warnings.stream()
        .filter(row -> !Warning.sparesFiltering(row.kind()))
        .forEach(row -> warned.add(row.config()));
  }

  /** The best config with nothing against it, or a cheaper one that is shown to be as good. */
  public Optional<Place> choice() {
    Optional<Place> best =
        ranked.stream()
            .filter(place -> faults(place).isEmpty())
            .findFirst()
            .filter(place -> place.rank() == 1 || !isLevelWithPrior(place));
    return best.filter(place -> place.rank() == 1)
        .flatMap(
            first ->
                ranked.stream()
                    .filter(this::isSoundEqual)
                    .filter(place -> seconds(place) < WORTHWHILE_TIME * seconds(first))
                    .min(Comparator.comparingDouble(this::seconds)))
        .or(() -> best);
  }

  /** A method that learns next to nothing has honest intervals, which is no reason to use it. */
  private boolean isLevelWithPrior(Place place) {
    return standings
        .prior()
        .filter(prior -> place.row().ratio() > NEAR_PRIOR * prior.ratio())
        .isPresent();
  }

  /** The first says what to use. */
  public List<String> sentences() {
    if (ranked.isEmpty()) {
      return List.of("There is no score to rank by.");
    }
    return Stream.of(use(), margin(), undecided(), distrust(), unranked())
        .filter(one -> !one.isEmpty())
        .toList();
  }

  private String use() {
    Place first = ranked.get(0);
    String flawed =
        "%s ranks first, but %s".formatted(label(first), String.join(" and ", faults(first)));
    if (all.size() == 1) {
      return "%s is the only config%s."
          .formatted(
              label(first),
              faults(first).isEmpty() ? "" : ", and " + String.join(" and ", faults(first)));
    }
    Place chosen = choice().orElse(null);
    if (chosen == null) {
      return flawed + ", and no other can be trusted either.";
    }
    String width = chosen.underconfident() ? ", though its intervals are too wide" : "";
    if (chosen.rank() == 1) {
      boolean beatsNone =
          ranked.stream().anyMatch(place -> place.standing() == Standing.UNDECIDED)
              && ranked.stream().noneMatch(place -> place.standing() == Standing.WORSE);
      List<String> equals = ranked.stream().filter(this::isSoundEqual).map(Advice::label).toList();
      return (beatsNone ? "%s ranks first%s, but is not shown to beat any other." : "Use %s%s.")
              .formatted(label(first), width)
          + (equals.isEmpty() ? "" : " As good: " + Prose.some(equals, MOST_NAMED) + ".");
    }
    if (faults(first).isEmpty()) {
      return "Use %s%s: it is as good as the best, %s, in %s%% of its CPU time."
          .formatted(
              label(chosen),
              width,
              label(first),
              NumberText.rounded(100 * seconds(chosen) / seconds(first), 2));
    }
    return "%s. The best with nothing against it is %s%s.".formatted(flawed, label(chosen), width);
  }

  /**
   * The first's lead over the choice, if that is another and is behind, or else over the next that
   * is not as good.
   */
  private String margin() {
    Place first = ranked.get(0);
    Optional<Place> behind = choice().filter(place -> place.rank() > 1 && !faults(first).isEmpty());
    Place rival =
        behind
            .or(
                () ->
                    ranked.stream()
                        .skip(1)
                        .filter(place -> place.standing() != Standing.AS_GOOD)
                        .findFirst())
            .orElse(null);
    if (rival == null || !Double.isFinite(rival.row().ratio())) {
      return "";
    }
    Rows.Ranking row = rival.row();
    String interval =
        Double.isNaN(row.ratioLow())
            ? ""
            : " (95% interval " + NumberText.range(row.ratioLow(), row.ratioHigh()) + ")";
    double time = seconds(rival) / seconds(first);
    return "%s has %s times the error of %s%s%s."
        .formatted(
            behind.isPresent() ? "It" : "The next, " + label(rival) + ",",
            NumberText.rounded(row.ratio(), 3),
            label(first),
            interval,
            Double.isFinite(time)
                ? ", in " + NumberText.rounded(time, 2) + " times the CPU time"
                : "");
  }

  private String undecided() {
    List<Place> open =
        ranked.stream().filter(place -> place.standing() == Standing.UNDECIDED).toList();
    if (open.isEmpty()) {
      return "";
    }
    int[] needed =
        open.stream()
            .mapToInt(place -> place.row().replicatesNeeded())
            .filter(count -> count > 0)
            .sorted()
            .toArray();
    String remedy = "";
    if (needed.length > 0) {
      remedy =
          ". About %s replicates would decide %s"
              .formatted(
                  Phrases.whole(needed[(needed.length - 1) / 2]),
                  open.size() == 1 ? "it" : Phrases.whole((needed.length + 1) / 2) + " of them");
    }
    return "Undecided against the first: "
        + Prose.some(open.stream().map(Advice::label).toList(), MOST_NAMED)
        + remedy
        + ".";
  }

  private String distrust() {
    Map<String, List<String>> byFault = new LinkedHashMap<>();
    for (Place place : all.subList(1, all.size())) {
      faults(place).stream()
          .limit(1)
          .forEach(
              fault -> byFault.computeIfAbsent(fault, key -> new ArrayList<>()).add(label(place)));
    }
    List<String> groups = new ArrayList<>();
    byFault.forEach(
        (fault, labels) ->
            groups.add(
                Prose.some(labels, MOST_NAMED)
                    + (labels.size() > 1 ? ", each of which " : ", which ")
                    + fault));
    List<String> sentences = new ArrayList<>();
    if (!groups.isEmpty()) {
      sentences.add("Distrust " + String.join(". Also ", groups) + ".");
    }
    if (standings.prior().filter(prior -> prior.ratio() <= 1).isPresent()) {
      sentences.add("The prior alone scores as well as any of them.");
    }
    if (Metric.REFERENCE_RMS_ERROR.is(all.get(0).row().metric())
        && ranked.stream().allMatch(place -> place.row().value() > FAR_FROM_REFERENCE)) {
      sentences.add("Each is over one posterior sd from the reference, so prefer the reference.");
    }
    // A warning with no config is about the whole scenario.
    if (warned.contains("")) {
      sentences.add("A warning about the model or the data puts every figure in doubt.");
    }
    return String.join(" ", sentences);
  }

  private String unranked() {
    List<String> labels =
        all.stream()
            .filter(
                place ->
                    place.rank() == 0
                        && !place.reference()
                        && place.failed() < place.row().replicates())
            .map(Advice::label)
            .toList();
    return labels.isEmpty()
        ? ""
        : "Not compared, for lack of this score: " + Prose.some(labels, MOST_NAMED) + ".";
  }

  private boolean isSoundEqual(Place place) {
    return place.standing() == Standing.AS_GOOD && faults(place).isEmpty();
  }

  /** What speaks against a config, each to follow its name. */
  private List<String> faults(Place place) {
    List<String> faults = new ArrayList<>();
    if (place.uninformed()) {
      faults.add("has learned nothing");
    }
    if (place.overconfident()) {
      faults.add("is overconfident");
    }
    if (warned.contains(place.config())) {
      faults.add("has a warning");
    }
    if (place.failed() > 0) {
      faults.add("has failed runs");
    }
    return faults;
  }

  private double seconds(Place place) {
    return standings
        .places()
        .get(all.indexOf(place))
        .find(Measure.CPU)
        .map(Rows.Summary::value)
        .orElse(Double.NaN);
  }

  private static String label(Place place) {
    return place.row().label();
  }
}
