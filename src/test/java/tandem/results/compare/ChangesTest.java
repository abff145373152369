package tandem.results.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.numeric.RandomStream;
import tandem.results.compare.Change.Kind;

class ChangesTest {
  private static final String ERROR = "(parameters) scaled_mse";
  private static final String COVERAGE = "(parameters) coverage_95";
  private static final String STUDY =
      """
      replicates: 40
      model: ar1-gain
      set: {b: 1}
      times: {every: 1, count: 15}
      methods: [{filter: rpf, %s}]
      """;

  @TempDir static Path folder;
  private static MemoryTables original;

  @BeforeAll
  static void runOriginal() throws Exception {
    original = run("particles: 200");
  }

  @Test
  void unchangedRerunDiffersInNothingButTime() throws Exception {
    Changes changes = between(original, run("particles: 200"));
    assertThat(changes.runs()).isEqualTo(40);
    assertThat(changes.tests()).isZero();
    assertThat(changes.byLabel()).isZero();
  }

  @Test
  void rerunWithAnotherStreamDiffersOnlyByChance() throws Exception {
    Changes changes = between(original, run("particles: 200, stream: 1"));
    assertThat(changes.byLabel()).isOne();
    assertThat(changes.tests()).isGreaterThan(4);
    assertThat(changes.regressions()).isEmpty();
  }

  @Test
  void starvedFilterIsARegressionAndItsMendIsNot() throws Exception {
    MemoryTables starved = run("particles: 3");
    assertThat(between(original, starved).regressions())
        .extracting(Change::kind)
        .contains(Kind.ACCURACY, Kind.CALIBRATION);
    assertThat(between(starved, original).regressions()).isEmpty();
  }

  @Test
  void smallLossOfAccuracyIsSeenThroughPairing() {
    IntToDoubleFunction hard = run -> 1 + 10 * (run % 7);
    assertThat(
            between(one(ERROR, hard), one(ERROR, run -> hard.applyAsDouble(run) + 0.01 * (run % 3)))
                .regressions())
        .extracting(Change::kind)
        .containsExactly(Kind.ACCURACY);
  }

  @Test
  void moreLikelihoodIsBetter() {
    MemoryTables low = one("(run) log_likelihood", run -> -20 - run % 3);
    MemoryTables high = one("(run) log_likelihood", run -> -10);
    assertThat(between(high, low).regressions()).hasSize(1);
    assertThat(between(low, high).regressions()).isEmpty();
  }

  @Test
  void calibrationIsTheDistanceFromTheClaimOnEitherSide() {
    assertThat(between(covering(0.95), covering(0.85)).regressions())
        .extracting(Change::kind)
        .containsExactly(Kind.CALIBRATION);
    assertThat(between(covering(0.95), covering(0.99)).regressions()).hasSize(1);
    assertThat(between(covering(0.99), covering(0.85)).regressions()).hasSize(1);
    assertThat(between(covering(0.99), covering(0.94)).regressions()).isEmpty();
    assertThat(between(covering(0.85), covering(0.99)).regressions()).isEmpty();
  }

  @Test
  void failuresFollowMcNemarsTest() {
    // Of n new failures and no mended one, the two-sided chance is 2^(1 − n).
    assertThat(between(failing(0), failing(5)).regressions()).isEmpty();
    assertThat(between(failing(0), failing(6)).regressions())
        .singleElement()
        .satisfies(change -> assertThat(change.kind()).isEqualTo(Kind.FAILURES))
        .satisfies(change -> assertThat(change.pValue()).isBetween(0.0312, 0.0313));
    assertThat(between(failing(20), failing(0)).regressions()).isEmpty();
  }

  @Test
  void methodThatStopsWorkingFailsWithAnyNumberOfReplicates() {
    assertThat(between(new MemoryTables().with("a", 2, ERROR, run -> 1), failing(40)).regressions())
        .hasSize(1);
  }

  @Test
  void scoreThatHasGoneIsListed() {
    MemoryTables before = one(ERROR, run -> 1).and("a", 40, "(run) log_likelihood", run -> -1);
    assertThat(between(before, one(ERROR, run -> 1)).onlyOld())
        .containsExactly("a: (run) log_likelihood");
  }

  @Test
  void timeIsReportedApartAndBeyondATolerance() {
    String time = "(run) cpu_seconds";
    Changes changes = between(one(time, run -> 1), one(time, run -> 1.5 + 0.01 * (run % 2)));
    assertThat(changes.regressions()).isEmpty();
    assertThat(changes.timings(0.25)).extracting(Change::kind).containsExactly(Kind.TIMING);
    assertThat(changes.timings(0.6)).isEmpty();
  }

  @Test
  void winnersOfARaceArePairedButPointsOfASweepAreNot() {
    MemoryTables before = new MemoryTables().with("rpf c=1", 20, ERROR, run -> 1);
    MemoryTables after = new MemoryTables().with("rpf c=2", 30, ERROR, run -> 2 + run % 2);
    Changes swept = between(before, after);
    assertThat(swept.onlyOld()).containsExactly("rpf c=1");
    assertThat(swept.onlyNew()).containsExactly("rpf c=2");
    assertThat(swept.regressions()).isEmpty();

    Changes tuned = between(before.raced("rpf c=1", "rpf c=2"), after.raced("rpf c=1", "rpf c=2"));
    assertThat(tuned.runs()).isEqualTo(20);
    assertThat(tuned.regressions()).hasSize(1);
  }

  @Test
  void lossUnderABudgetIsTimingUnlessSomethingElseChanged() {
    String[] race = {"rpf budget=1s c=1", "rpf budget=1s c=2"};
    MemoryTables before = new MemoryTables().with(race[0], 20, ERROR, run -> 1).raced(race);
    MemoryTables after =
        new MemoryTables().with(race[1], 20, ERROR, run -> 2 + run % 2).raced(race);
    assertThat(between(before, after, true).regressions()).isEmpty();
    assertThat(between(before, after, true).lossesByTiming()).hasSize(1);
    assertThat(between(before, after, false).regressions()).hasSize(1);
    assertThat(between(before, after, false).lossesByTiming()).isEmpty();
  }

  /** Without the allowance, 40 tests would raise an alarm in about 40% of the trials. */
  @Test
  void manyEqualConfigsRaiseAFalseAlarmAtMostOneTimeInTwenty() {
    RandomStream random = RandomStream.of(1, "equal", 0);
    int alarms = 0;
    for (int trial = 0; trial < 100; trial++) {
      alarms += between(noise(random), noise(random)).regressions().isEmpty() ? 0 : 1;
    }
    // Three standard errors above 5 in 100.
    assertThat(alarms).isLessThanOrEqualTo(11);
  }

  private static MemoryTables noise(RandomStream random) {
    MemoryTables tables = new MemoryTables();
    for (int config = 0; config < 40; config++) {
      double[] values = new double[12];
      random.normals(values, 0, values.length);
      tables.with("method " + config, values.length, ERROR, run -> values[run] * values[run]);
    }
    return tables;
  }

  private static MemoryTables covering(double mean) {
    return one(COVERAGE, run -> mean + 0.01 * Math.sin(1000 * mean * run));
  }

  private static MemoryTables failing(int count) {
    return one(ERROR, run -> run < count ? Double.NaN : 1);
  }

  private static MemoryTables one(String metric, IntToDoubleFunction value) {
    return new MemoryTables().with("a", 40, metric, value);
  }

  private static MemoryTables run(String settings) throws Exception {
    return MemoryTables.run(folder, STUDY.formatted(settings));
  }

  private static Changes between(MemoryTables before, MemoryTables after) {
    return between(before, after, true);
  }

  private static Changes between(MemoryTables before, MemoryTables after, boolean sameCode) {
    Changes changes = new Changes();
    changes.add("", before, after, pair -> sameCode);
    return changes;
  }
}
