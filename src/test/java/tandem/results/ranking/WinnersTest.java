package tandem.results.ranking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.results.Headline;
import tandem.results.Verdicts;
import tandem.results.Verdicts.Place;
import tandem.results.Verdicts.Standing;
import tandem.score.Metric;
import tandem.score.Score;
import tandem.score.ScoreKey;
import tandem.study.plan.Config;
import tandem.study.plan.Plan;

/** Studies in which a careless loss names the wrong winner. */
class WinnersTest {
  private static final String NILE =
      "model: local-level\ndata: {file: '%s', time: year, columns: {y: volume}}\n"
          .formatted(Path.of("data/nile.csv").toAbsolutePath());

  /** Linear and Gaussian in its parameter too, so that ekf is exact. */
  private static final String OFFSET =
      """
      param b ~ normal(0, 1)
      state x ~ normal(0, 0.5)
      next x ~ normal(0.5 * x, 0.5)
      observe y ~ normal(x + b, 0.5)
      """;

  @TempDir Path work;

  private Verdicts rank(String model, String study) throws Exception {
    Files.writeString(work.resolve("own.model"), model);
    return rank("model: own.model\n" + study);
  }

  private Verdicts rank(String study) throws Exception {
    return LocalRanking.of(LocalRanking.plan(work, study));
  }

  private static Place place(Verdicts verdicts, String label) {
    return verdicts.places().stream()
        .filter(one -> one.row().label().equals(label))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void densityIsNotComparedWithAProbability() throws Exception {
    Random random = new Random(1);
    StringBuilder data = new StringBuilder("t,y\n");
    for (int row = 1; row <= 150; row++) {
      data.append(row).append(random.nextDouble() < 0.97 ? ",1\n" : ",0\n");
    }
    Files.writeString(work.resolve("y.csv"), data);
    Verdicts verdicts =
        rank(
            """
            state x ~ normal(3, 1)
            next x ~ normal(3 + 0.9 * (x - 3), 0.3)
            observe y ~ binomial(1, sigmoid(x))
            """,
            "data: {file: y.csv, time: t}\nreplicates: 8\nmethods: [ekf, {filter: bpf, particles: 500}]");
    assertThat(verdicts.headline()).contains(Headline.FORECAST_ERROR);
    assertThat(verdicts.comparesLikelihoods()).isFalse();
    assertThat(place(verdicts, "bpf").standing()).isEqualTo(Standing.BEST);
  }

  @Test
  void differenceWithinWhatOneSeriesCanTellIsNoVerdict() throws Exception {
    Verdicts verdicts =
        rank(
            NILE
                + "replicates: 8\nmethods: [{filter: smc2, particles: 300}, {filter: rpf, particles: 1000}]");
    assertThat(place(verdicts, "smc2").standing())
        .isIn(Standing.BEST, Standing.AS_GOOD, Standing.UNDECIDED);
    assertThat(verdicts.notes()).anyMatch(note -> note.contains("forecasts, not posteriors"));
    assertThat(verdicts.prior().orElseThrow().ratio()).isGreaterThan(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void noiseWinsNothing(int seed) throws Exception {
    Verdicts verdicts =
        rank(
            NILE
                + """
                seed: %s
                replicates: 10
                set: {level_variance: 1469.1, measurement_variance: 15099}
                methods: [{filter: bpf, particles: [200, 1000]}, ekf]
                """
                    .formatted(seed));
    assertThat(verdicts.places().get(0).row().label()).isEqualTo("ekf");
    assertThat(place(verdicts, "bpf particles=1000").standing()).isEqualTo(Standing.AS_GOOD);
  }

  @Test
  void methodThatLearnsNothingIsNotBest() throws Exception {
    Verdicts verdicts =
        rank(
            """
            model: stochastic-volatility
            times: {every: 1, count: 150}
            truth: {mu: -1, rho: 0.9, sigma: 0.25}
            replicates: 8
            methods: [ekf, {filter: liu-west, particles: 400}]
            """);
    assertThat(verdicts.places().stream().map(Place::uninformed)).containsExactly(false, true);
    assertThat(place(verdicts, "ekf").remarks())
        .contains("uninformed")
        .doesNotContain("best", "tied");
  }

  /** Their gain is nil, but so few members have other moments than the prior from the start. */
  @Test
  void smallEnsembleThatLearnsNothingIsUninformedAndOneThatLearnsIsNot() throws Exception {
    String study =
        """
        times: {every: 1, count: 10}
        replicates: 12
        methods: [{filter: enkf, particles: [10, 20]}, {filter: etkf, particles: [10, 20]}]
        """;
    assertThat(rank("model: stochastic-volatility\n" + study).places()).allMatch(Place::uninformed);
    assertThat(rank(OFFSET, study).places()).noneMatch(Place::uninformed);
  }

  @Test
  void whatOneRowTeachesIsLearned() throws Exception {
    Files.writeString(work.resolve("y.csv"), "y\n2\n");
    assertThat(rank(OFFSET, "data: y.csv\nreplicates: 2\nmethods: [ekf]").places())
        .noneMatch(Place::uninformed);
  }

  /** The jitter that suits a, whose prior is narrow, ruins b, whose prior's variance is 7e7. */
  @ParameterizedTest
  @ValueSource(strings = {"truth: {a: 0.5, b: 1}", "truth: {a: 0.5}"})
  void vaguePriorDoesNotHideAnError(String truth) throws Exception {
    Verdicts verdicts =
        rank(
            """
            param a ~ normal(0, 1)
            param b ~ lognormal(0, 3)
            state x ~ normal(0, 0.1)
            next x ~ normal(0, 0.1)
            observe u ~ normal(a + x, 1)
            observe v ~ normal(log(b), 0.3)
            """,
            truth
                + """

                times: {every: 1, count: 30}
                replicates: 20
                methods:
                  - {filter: liu-west, particles: 1000, label: sound}
                  - {filter: ekf, label: lost}
                """);
    assertThat(place(verdicts, "sound").standing()).isEqualTo(Standing.BEST);
    assertThat(place(verdicts, "lost").standing()).isEqualTo(Standing.WORSE);
    assertThat(place(verdicts, "lost").row().ratioLow()).isGreaterThan(10);
  }

  @Test
  void soundReferenceTellsWhatIsAsGoodAndWhatIsWorse() throws Exception {
    Verdicts verdicts =
        rank(
            OFFSET,
            """
            times: {every: 1, count: 20}
            replicates: 20
            reference: {filter: smc2, particles: 500}
            methods: [ekf, {filter: bpf, particles: 20}, {filter: ekf, inflation: 1.3, label: wide}]
            """);
    assertThat(verdicts.headline()).contains(Headline.EXPECTED_ERROR);
    Place exact = place(verdicts, "ekf");
    assertThat(exact.standing()).isIn(Standing.BEST, Standing.AS_GOOD);
    assertThat(exact.row().value()).isCloseTo(1, within(0.02));
    assertThat(exact.row().flags()).isEmpty();
    assertThat(place(verdicts, "bpf").standing()).isEqualTo(Standing.WORSE);
    assertThat(place(verdicts, "wide").underconfident()).isTrue();
  }

  @Test
  void fixedTruthOrAnInexactReferenceGivesNoExpectedError() throws Exception {
    for (String lines :
        List.of("truth: {b: 1}\nreference: {filter: smc2, particles: 50}", "reference: bpf")) {
      assertThat(
              rank(OFFSET, lines + "\ntimes: {every: 1, count: 5}\nreplicates: 2\nmethods: [ekf]")
                  .headline())
          .contains(Headline.RELATIVE_ERROR);
    }
  }

  @Test
  void baselineOutlivesAPriorWhoseStatesOverflow() throws Exception {
    Verdicts verdicts =
        rank(
            "param a ~ normal(0, 3)\nstate x ~ normal(0, 1)\nnext x ~ normal(a * x, 1)\nobserve y ~ normal(x, 1)\n",
            "truth: {a: 0.5}\ntimes: {every: 1, count: 400}\nreplicates: 2\nmethods: [ekf]");
    assertThat(verdicts.prior().orElseThrow().ratio()).isGreaterThan(1);
  }

  @Test
  void likelihoodsOfOneSeriesGiveAnOrderButNoVerdict() throws Exception {
    List<Config> configs = LocalRanking.plan(work, NILE + "methods: [bpf, rpf]").configs();
    Contest contest = new Contest(Contest.Rules.of(configs), configs.get(0).problem(), 0, 10);
    List<ScoreKey> keys = Contest.keys(configs.get(0).problem(), null);
    for (int run = 0; run < 20; run++) {
      List<Score> scores = List.of(Metric.LOG_LIKELIHOOD.of(Score.RUN, run < 10 ? -2 : -1));
      contest.enter(configs.get(run / 10)).put(run % 10, Entrant.cells(keys, scores, List.of()));
    }
    Verdicts verdicts = Verdicts.of(contest.rank());
    assertThat(verdicts.places().get(0).row().label()).isEqualTo("rpf");
    assertThat(verdicts.headline().orElseThrow().metric()).isEqualTo("log_likelihood");
    assertThat(verdicts.places().stream().map(Place::remarks)).containsExactly("best", "tied");
  }

  @ParameterizedTest
  @ValueSource(strings = {"times: {every: 1, count: 8}", "data: {file: y.csv, time: t}"})
  void copiesOfAFilterAreNotToldApart(String data) throws Exception {
    Files.writeString(work.resolve("own.model"), OFFSET);
    Files.writeString(
        work.resolve("y.csv"), "t,y\n1,0.5\n2,1.5\n3,2\n4,1\n5,0.2\n6,1.1\n7,1.9\n8,0.7\n");
    Plan plan =
        LocalRanking.plan(
            work,
            "model: own.model\n"
                + data
                + "\nmethods: [{filter: bpf, particles: 16, stream: [0, 1, 2]}]");
    List<Config> copies = plan.configs();
    int toldApart = 0;
    for (int study = 0; study < 60; study++) {
      Verdicts verdicts = LocalRanking.of(copies, 12 * study, 12);
      toldApart +=
          verdicts.places().stream().anyMatch(one -> one.standing() == Standing.WORSE) ? 1 : 0;
    }
    System.out.printf("%s: told apart in %s of 60 studies%n", data, toldApart);
    assertThat(toldApart).isLessThanOrEqualTo(3);
  }
}
