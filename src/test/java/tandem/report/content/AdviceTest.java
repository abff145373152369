package tandem.report.content;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tandem.input.Warning;
import tandem.results.JobWarnings;
import tandem.results.Rows;
import tandem.results.Verdicts;

class AdviceTest {
  private final List<Rows.Ranking> rows = new ArrayList<>();
  private final List<Rows.Summary> summary = new ArrayList<>();
  private final List<JobWarnings.Row> warnings = new ArrayList<>();

  private String metric = "rms";

  private AdviceTest add(
      String label, double ratio, String standing, String flags, double seconds) {
    rows.add(
        new Rows.Ranking(
            label,
            "default",
            label,
            rows.size() + 1,
            "(states)",
            metric,
            ratio,
            0.1,
            ratio,
            ratio - 0.05,
            ratio + 0.05,
            0.2,
            NaN,
            NaN,
            NaN,
            standing,
            flags,
            standing.equals("undecided") ? 80 : 0,
            20,
            0,
            seconds,
            9,
            1,
            9,
            ""));
    summary.add(
        new Rows.Summary(
            label,
            "default",
            label,
            "",
            Map.of(),
            "(run)",
            "cpu_seconds",
            seconds,
            0,
            seconds,
            20,
            0));
    return this;
  }

  private List<String> advice() {
    return new Advice(Standings.of(Verdicts.of(rows), summary), warnings).sentences();
  }

  @Test
  void aRunnerUpThatDoesNoBetterThanThePriorIsNotOffered() {
    // The prior alone has 9 times the error of the first.
    add("ant", 1, "best", "overconfident", 1).add("bee", 8.5, "undecided", "", 1);
    assertThat(advice().get(0)).endsWith("and no other can be trusted either.");
  }

  @Test
  void saysWhatToUseByHowMuchAndWhatToDistrust() {
    add("ant", 1, "best", "", 2)
        .add("bee", 1.5, "worse", "", 1)
        .add("cow", 7, "worse", "overconfident", 1);
    assertThat(advice())
        .containsExactly(
            "Use ant.",
            "The next, bee, has 1.5 times the error of ant (95% interval 1.45 to 1.55), in 0.5 times the CPU time.",
            "Distrust cow, which is overconfident.");
  }

  @Test
  void cheaperMethodIsRecommendedOnlyWhenShownToBeAsGood() {
    add("ant", 1, "best", "", 8).add("bee", 1.01, "undecided", "", 1);
    assertThat(advice())
        .startsWith("ant ranks first, but is not shown to beat any other.")
        .endsWith("Undecided against the first: bee. About 80 replicates would decide it.");
    add("cow", 1.02, "as good", "overconfident", 1);
    assertThat(advice()).first().asString().startsWith("ant ranks first");
    add("dog", 1.03, "as good", "", 2);
    assertThat(advice())
        .startsWith("Use dog: it is as good as the best, ant, in 25% of its CPU time.");
  }

  @Test
  void bestOfMethodsThatAreAllFarFromTheReferenceIsSaidToBe() {
    metric = "reference_rms_error";
    add("ant", 2, "best", "", 1).add("bee", 3, "worse", "", 1);
    assertThat(advice()).last().asString().endsWith("so prefer the reference.");
    add("cow", 0.5, "fails more", "", 1);
    assertThat(advice()).noneMatch(sentence -> sentence.contains("reference"));
  }

  @Test
  void rankedValueIsShownWhereTheSummaryHasFurtherReplicates() {
    metric = "reference_rms_error";
    add("ant", 2, "best", "", 1);
    summary.add(new Rows.Summary("ant", "", "", "", Map.of(), "(states)", metric, 7, 1, 7, 20, 0));
    Standings standings = Standings.of(Verdicts.of(rows), summary);
    assertThat(standings.figures(standings.places().get(0))).startsWith("2.00 ± 0.10");
  }

  @Test
  void winnerWithAWarningIsNotRecommended() {
    add("ant", 1, "best", "", 1).add("bee", 2, "worse", "", 1);
    warnings.add(new JobWarnings.Row("default", "ant", "ant", "r-hat", "So."));
    assertThat(advice())
        .startsWith("ant ranks first, but has a warning. The best with nothing against it is bee.");
    warnings.add(new JobWarnings.Row("default", "bee", "bee", Warning.MISSED_FORECASTS, "So."));
    assertThat(advice())
        .startsWith("ant ranks first, but has a warning, and no other can be trusted either.");
  }
}
