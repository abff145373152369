package tandem.study.design;

import static org.assertj.core.api.Assertions.assertThat;
import static tandem.study.design.Race.Outcome.CUT;
import static tandem.study.design.Race.Outcome.KEPT;
import static tandem.study.design.Race.Outcome.LOST;
import static tandem.study.design.Race.Outcome.WON;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import tandem.input.Location;

/** How races and precisions go from one round to the next. */
class RoundsTest {
  private static final Target ANY = new Target("", "", Location.of("study.yaml"));

  private static Race race(int replicates) {
    return new Race(0, List.of("c"), ANY, replicates);
  }

  @Test
  void roundDropsClearLosersAndTheWorseHalf() {
    assertThat(race(32).judge(0, List.of(1.0, 0.5, 0.01, 0.01, 0.5, 0.5, 0.01, 0.5)))
        .containsExactly(KEPT, KEPT, KEPT, LOST, CUT, CUT, LOST, CUT);
    assertThat(race(32).judge(2, List.of(1.0, 0.01))).containsExactly(WON, LOST);
    assertThat(race(32).judge(3, List.of(1.0, 0.9))).containsExactly(WON, CUT);
    assertThat(race(2).rounds()).containsExactly(2);
  }

  @Test
  void twelveEqualCandidatesCostLessThanHalfTheirSweep() {
    for (int replicates = 20; replicates <= 200; replicates++) {
      Race race = race(replicates);
      int running = 12;
      int done = 0;
      int runs = replicates;
      for (int round = 0; running > 1; round++) {
        runs += running * (race.rounds().get(round) - done);
        done = race.rounds().get(round);
        running = Collections.frequency(race.judge(round, Collections.nCopies(running, 1.0)), KEPT);
      }
      assertThat(runs).isLessThan(12 * replicates / 2);
    }
  }

  @Test
  void precisionAsksForTheSquareOfTheExcessWithinItsLimits() {
    Precision fivePerCent = new Precision(ANY, 0.05, /* relative= */ true, 300);
    assertThat(fivePerCent.excess("log_likelihood", -200, 12, 50)).isEqualTo(1.2);
    assertThat(fivePerCent.next(50, 1.2)).isEqualTo(80);
    assertThat(fivePerCent.next(50, 1)).isEqualTo(50);
    assertThat(fivePerCent.next(50, 10)).isEqualTo(100);
    assertThat(fivePerCent.next(200, 10)).isEqualTo(300);
  }

  @Test
  void unbrokenRunOfHitsIsNotYetPrecise() {
    Precision precision = new Precision(ANY, 0.01, /* relative= */ false, 300);
    assertThat(precision.excess("final_coverage_95", 1, 0, 10)).isGreaterThan(1);
    assertThat(precision.excess("log_likelihood", -600, 0, 10)).isZero();
  }
}
