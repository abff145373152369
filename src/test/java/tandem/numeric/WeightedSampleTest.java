package tandem.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tandem.numeric.particle.Weights;

class WeightedSampleTest {
  private final Random random = new Random(3);

  @Test
  void aSmallSliceMatchesTheSumsByHand() {
    double[] values = {99, 4, -1, Double.NaN, 2, 2, Double.NEGATIVE_INFINITY};
    Marginal sample = new WeightedSample(values, 1, new double[] {9, 9, 1, 2, 0, 3, 4, 0}, 2, 6);
    assertThat(sample.mean()).isCloseTo(1.6, within(1e-14));
    assertThat(sample.sd()).isCloseTo(Math.sqrt(4.6 - 1.6 * 1.6), within(1e-14));
    assertThat(new double[] {sample.cdf(-2), sample.cdfBelow(2), sample.cdf(2), sample.cdf(4)})
        .containsExactly(0, 0.2, 0.9, 1);
    assertThat(Arrays.stream(new double[] {0, 0.2, 0.21, 0.9, 0.91, 1}).map(sample::quantile))
        .containsExactly(-1.0, -1.0, 2.0, 2.0, 4.0, 4.0);
    assertThat(sample.crps(0)).isCloseTo(0.2 * 0.2 + 2 * 0.8 * 0.8 + 2 * 0.1 * 0.1, within(1e-14));
    assertThat(sample.mode()).isEqualTo(2);
  }

  @Test
  void crpsKeepsItsBoundOnEveryShape() {
    double worst = 0;
    for (Cloud shape : Cloud.values()) {
      for (int count : new int[] {10, 64, 65, 500, 5000, 20_000}) {
        for (double unevenness : new double[] {0, 1, 4}) {
          double[] values = shape.values(count, random);
          double[] weights = Cloud.weights(count, unevenness, random);
          Marginal sample = new WeightedSample(values, weights);
          double[] truths = Cloud.quantiles(sample);
          double[] exact = Crps.ofSample(values, weights, truths);
          for (int i = 0; i < truths.length; i++) {
            double error = Math.abs(sample.crps(truths[i]) / exact[i] - 1);
            assertThat(error).as("%s of %d", shape, count).isLessThan(count <= 64 ? 1e-9 : 0.002);
            worst = Math.max(worst, error);
          }
        }
      }
    }
    System.out.printf(Locale.ROOT, "CRPS of particles: largest error %.3f%%%n", 100 * worst);
  }

  @Test
  void crpsIsExactForAtomsInSeparateBins() {
    double[] values = random.ints(5000, 0, 12).asDoubleStream().toArray();
    double[] weights = Cloud.weights(5000, 1, random);
    assertThat(new WeightedSample(values, weights).crps(4))
        .isCloseTo(Crps.ofSample(values, weights, 4)[0], within(1e-8));
  }

  @Test
  void quantilesAreOrderStatisticsEvenWhenSamplesTakeTurns() {
    double[] weights = new Weights(1000).normalised();
    double[] first = Cloud.CAUCHY.values(1000, random);
    double[] second = Cloud.COUNTS.values(1000, random);
    Marginal ofFirst = new WeightedSample(first.clone(), weights);
    Marginal ofSecond = new WeightedSample(second.clone(), weights);
    Arrays.sort(first);
    Arrays.sort(second);
    for (int rank = 1; rank <= 1000; rank += 37) {
      assertThat(ofFirst.quantile(rank / 1000.0)).isEqualTo(first[rank - 1]);
      assertThat(ofSecond.quantile(rank / 1000.0)).isEqualTo(second[rank - 1]);
    }
  }

  @Test
  void particlesWithoutWeightChangeNothing() {
    for (Cloud shape : new Cloud[] {Cloud.NORMAL, Cloud.WITH_OUTLIERS}) {
      double[] values = shape.values(5000, random);
      double[] weights = Cloud.weights(5000, 1, random);
      double[] spoiled = values.clone();
      for (int i = 0; i < 5000; i += 7) {
        weights[i] = 0;
        spoiled[i] = i % 2 == 0 ? Double.NaN : Double.NEGATIVE_INFINITY;
      }
      assertThat(figures(new WeightedSample(spoiled, weights)))
          .doesNotContain(Double.NaN)
          .isEqualTo(figures(new WeightedSample(values, weights)));
    }
  }

  private static double[] figures(Marginal m) {
    return new double[] {m.mean(), m.sd(), m.cdf(0), m.crps(0), m.quantile(0.1), m.mode()};
  }

  @Test
  void aLargeOffsetDoesNotCancel() {
    double[] values = Cloud.NORMAL.values(1000, random);
    double[] weights = Cloud.weights(1000, 1, random);
    double[] shifted = Arrays.stream(values).map(x -> x + 1e9).toArray();
    assertThat(new WeightedSample(shifted, weights).sd())
        .isCloseTo(new WeightedSample(values, weights).sd(), withinPercentage(1e-4));
  }

  @Test
  void equalValuesAreExactlyAPoint() {
    double[] values = new double[777];
    Arrays.fill(values, 8 / 3.0);
    assertThat(figures(new WeightedSample(values, Cloud.weights(777, 1, random))))
        .containsExactly(new double[] {8 / 3.0, 0, 0, 8 / 3.0, 8 / 3.0, 8 / 3.0}, within(1e-14));
    assertThat(new WeightedSample(values, Cloud.weights(777, 1, random)).sd()).isZero();
  }

  @Test
  void theModeIsThePeakOfTheWeightedDensity() {
    // A fine grid under a gamma density of shape 3, whose mode is 2 and whose mean is 3.
    double[] values = new double[4000];
    Arrays.setAll(values, i -> i / 128.0);
    double[] weights = Arrays.stream(values).map(x -> x * x * Math.exp(-x)).toArray();
    assertThat(new WeightedSample(values, weights).mode()).isCloseTo(2, within(2 / 128.0));
  }

  @Test
  void theModeOfASampleIsInItsHigherPeak() {
    double[] weights = new Weights(2000).normalised();
    double squares = 0;
    for (int trial = 0; trial < 50; trial++) {
      double mode = new WeightedSample(Cloud.BIMODAL.values(2000, random), weights).mode();
      assertThat(mode).isBetween(-1.0, 1.0);
      squares += mode * mode / 50;
    }
    System.out.printf(Locale.ROOT, "Mode of particles: rms error %.2f sd%n", Math.sqrt(squares));
  }
}
