package tandem.score.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.inference.TTest;
import org.junit.jupiter.api.Test;

class PairedTest {
  private static final double NONE = Double.NaN;

  private final Random random = new Random(1);

  private static Paired fromZero(String metric, double... differences) {
    return Paired.of(metric, differences, new double[differences.length]);
  }

  @Test
  void pairsOnlyWhereBothHaveAValue() {
    Paired paired =
        Paired.of(
            "mse", new double[] {5, NONE, 9, 4, 1, NONE}, new double[] {4, 2, 6, NONE, NONE, NONE});
    assertThat(paired).isEqualTo(new Paired(2, 1, 2, 2, 1, paired.pValue()));
  }

  @Test
  void wellBehavedDifferencesGetTwiceTheTTest() {
    double[] values = random.doubles(40).map(value -> value + 0.15).toArray();
    double[] others = random.doubles(40).toArray();
    assertThat(Paired.of("mse", values, others).pValue())
        .isCloseTo(2 * new TTest().pairedTTest(values, others), within(1e-12));
  }

  @Test
  void boundOnRandomSignsHoldsAndIsNearTheEnumeration() {
    for (int trial = 0; trial < 50; trial++) {
      double[] values =
          IntStream.range(0, 10)
              .mapToDouble(
                  i -> Math.exp(2 * random.nextGaussian()) * (random.nextInt(5) == 0 ? -1 : 1))
              .toArray();
      double seen = Math.abs(Arrays.stream(values).sum());
      int asFar = 0;
      for (int signs = 0; signs < 1024; signs++) {
        double sum = 0;
        for (int i = 0; i < 10; i++) {
          sum += ((signs >> i) & 1) == 0 ? values[i] : -values[i];
        }
        asFar += sum >= seen - 1e-9 ? 1 : 0;
      }
      assertThat(Tails.randomSigns(values) / (asFar / 1024.0)).isBetween(1 - 1e-9, 8.0);
    }
  }

  @Test
  void oneHugeLossDoesNotHideTheOthers() {
    double[] losses = random.doubles(20).toArray();
    losses[0] = 1e6;
    Paired paired = fromZero("mse", losses);
    assertThat(paired.difference() / paired.mcse()).isLessThan(1.01);
    assertThat(paired.pValue()).isCloseTo(4 * Math.pow(2, -20), within(1e-15));
    losses[0] = Double.POSITIVE_INFINITY;
    assertThat(fromZero("mse", losses).pValue()).isEqualTo(paired.pValue());
  }

  @Test
  void zeroStandardErrorIsCertaintyOnlyForFixedValues() {
    assertThat(fromZero("log_likelihood", 3, 3, 3).pValue()).isZero();
    assertThat(fromZero("final_coverage_95", 1, 1, 1).pValue()).isCloseTo(0.5, within(1e-12));
    assertThat(fromZero("mse", 0, 0, 0).pValue()).isEqualTo(1);
    assertThat(fromZero("mse", 3).pValue()).isEqualTo(1);
    double[] rounded = {0.1 + 0.2, 0.1 + 0.2};
    assertThat(Paired.of("mse", rounded, new double[] {0.3, 0.3}).pValue()).isEqualTo(1);
  }

  @Test
  void failuresAreJudgedByTheBinomial() {
    double exact = 2 * new BinomialDistribution(null, 12, 0.5).cumulativeProbability(1);
    assertThat(Significance.withFailures(1, 11, 1)).isCloseTo(2 * exact, within(1e-12));
  }

  @Test
  void honestHitsAndMissesAreFlaggedAtNoMoreThanTheRateAndPoorOnesAreFound() {
    for (int replicates : new int[] {2, 3, 5, 10, 20, 50, 200, 1000}) {
      assertThat(chanceOfAFlag(replicates, 0.95)).isLessThanOrEqualTo(Significance.RATE);
    }
    assertThat(chanceOfAFlag(50, 0.75)).isGreaterThan(0.9);
  }

  private static double chanceOfAFlag(int replicates, double coverage) {
    BinomialDistribution hits = new BinomialDistribution(null, replicates, coverage);
    double chance = 0;
    for (int count = 0; count <= replicates; count++) {
      double share = (double) count / replicates;
      double mcse = Math.sqrt(share * (1 - share) / (replicates - 1));
      if (Significance.coversTooLittle(share, mcse, replicates, 0.95, 1)) {
        chance += hits.probability(count);
      }
    }
    return chance;
  }

  @Test
  void coverageWithNoStandardErrorIsStillJudged() {
    assertThat(Significance.coversTooLittle(0, 0, 3, 0.95, 10)).isTrue();
    assertThat(Significance.coversTooLittle(1, 0, 100, 0.95, 1)).isFalse();
    assertThat(Significance.coversTooLittle(0.9, 0, 2, 0.95, 1)).isFalse();
    assertThat(Significance.coversTooLittle(0, NONE, 1, 0.95, 1)).isFalse();
  }
}
