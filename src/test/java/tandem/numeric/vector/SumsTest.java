package tandem.numeric.vector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class SumsTest {
  /** The order of summing that every vector width must follow. */
  private static double inFixedOrder(int count, IntToDoubleFunction term) {
    double[] p = new double[8];
    for (int i = 0; i < count; i++) {
      p[i % 8] += term.applyAsDouble(i);
    }
    return ((p[0] + p[1]) + (p[2] + p[3])) + ((p[4] + p[5]) + (p[6] + p[7]));
  }

  @Test
  void everySumFollowsTheFixedOrderBitForBit() {
    Random random = new Random(1);
    for (int count : new int[] {0, 1, 7, 8, 9, 16, 23, 64, 1001}) {
      double[] x = random.doubles(count + 5, -1, 1).map(u -> u * Math.exp(9 * u)).toArray();
      double[] y = random.doubles(count + 5, -1, 1).toArray();
      double[] w = random.doubles(count + 5).toArray();
      assertThat(Sums.sum(x, 3, count)).isEqualTo(inFixedOrder(count, i -> x[3 + i]));
      assertThat(Sums.dot(x, 3, y, 1, count))
          .isEqualTo(inFixedOrder(count, i -> x[3 + i] * y[1 + i]));
      assertThat(Sums.deviation(x, 3, w, 2, count, 0.3))
          .isEqualTo(inFixedOrder(count, i -> w[2 + i] * (x[3 + i] - 0.3)));
      assertThat(Sums.about(x, 3, w, 2, count, 0.3).distance())
          .isEqualTo(inFixedOrder(count, i -> w[2 + i] * Math.abs(x[3 + i] - 0.3)));
      assertThat(Sums.product(x, y, 3, w, 2, count, 0.3, 0.7))
          .isEqualTo(inFixedOrder(count, i -> w[2 + i] * (x[3 + i] - 0.3) * (y[3 + i] - 0.7)));
      assertThat(Sums.about(x, 3, w, 2, count, x[3]).atMost())
          .isEqualTo(inFixedOrder(count, i -> x[3 + i] <= x[3] ? w[2 + i] : 0));
      assertThat(Sums.max(x, 3, count))
          .isEqualTo(Arrays.stream(x, 3, 3 + count).max().orElse(Double.NEGATIVE_INFINITY));
    }
  }

  @Test
  void zeroWeightHidesABadValueInAnyLane() {
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      for (int place = 0; place < 19; place++) {
        double[] x = new double[19];
        double[] w = new double[19];
        Arrays.fill(x, 3);
        Arrays.fill(w, 1);
        x[place] = bad;
        w[place] = 0;
        assertThat(Sums.deviation(x, 0, w, 0, 19, 1)).isEqualTo(36);
        assertThat(Sums.about(x, 0, w, 0, 19, 5).distance()).isEqualTo(36);
        assertThat(Sums.product(x, x, 0, w, 0, 19, 1, 1)).isEqualTo(72);
        assertThat(Sums.about(x, 0, w, 0, 19, 3).atMost()).isEqualTo(18);
        assertThat(Double.compare(Sums.max(x, 0, 19), bad)).isZero();
      }
    }
  }
}
