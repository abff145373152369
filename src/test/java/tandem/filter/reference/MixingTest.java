package tandem.filter.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixingTest {
  private static final int CHAINS = 8;
  private static final int LENGTH = 20_001;

  /** A sum of autocorrelations out to lag M has a relative variance of 4 M / N; M is about 4 τ. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 0.9})
  void autoregressionsHaveTheEffectiveSizeOfTheory(double correlation) {
    double time = (1 + correlation) / (1 - correlation);
    double draws = CHAINS * LENGTH;
    Mixing mixing = Mixing.of(autoregressions(correlation), CHAINS);
    assertThat(mixing.effectiveSize() * time / draws)
        .isCloseTo(1, within(4 * Math.sqrt(16 * time / draws)));
    // R² − 1 is (τ χ²₁₅ / 15 − 1) / n, and χ²₁₅ passes 45 once in 14,000 tries.
    assertThat(mixing.rHat()).isBetween(1 - 1.0 / LENGTH, 1 + 3 * time / LENGTH);
  }

  @Test
  void aChainApartFromTheRestShows() {
    double[] draws = autoregressions(0);
    Arrays.setAll(draws, i -> draws[i] + (i < LENGTH ? 3 : 0));
    Mixing mixing = Mixing.of(draws, CHAINS);
    // Two of the 16 halves are off by 3, so their means have a variance of 9 × 2 × 14 / (16 × 15).
    assertThat(mixing.rHat()).isCloseTo(Math.sqrt(1 + 1.05), within(0.02));
    assertThat(mixing.effectiveSize()).isLessThan(4 * CHAINS);
  }

  @Test
  void aTrendThatAllChainsShareShows() {
    double[] draws = autoregressions(0);
    Arrays.setAll(draws, i -> draws[i] + 4.0 * (i % LENGTH) / LENGTH);
    // The halves' means are 2 apart, and within a half the trend adds a variance of 1/3.
    assertThat(Mixing.of(draws, CHAINS).rHat()).isCloseTo(Math.sqrt(1.8), within(0.02));
  }

  @Test
  void chainsThatNeverMoveHaveNotMixed() {
    double[] draws = new double[60];
    Arrays.setAll(draws, i -> i < 30 ? 0.1 : 0.7);
    assertThat(Mixing.of(draws, 2)).isEqualTo(new Mixing(Double.POSITIVE_INFINITY, 2));
    assertThat(Mixing.of(new double[60], 2)).isEqualTo(new Mixing(Double.POSITIVE_INFINITY, 1));
  }

  /** Stationary chains of unit variance, end to end. */
  private static double[] autoregressions(double correlation) {
    Random random = new Random(1);
    double[] draws = new double[CHAINS * LENGTH];
    for (int i = 0; i < draws.length; i++) {
      double shock = random.nextGaussian();
      draws[i] =
          i % LENGTH == 0
              ? shock
              : correlation * draws[i - 1] + Math.sqrt(1 - correlation * correlation) * shock;
    }
    return draws;
  }
}
