package tandem.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import tandem.numeric.marginal.GaussianMixture;

/** The scalar loops gave this hash, and the vector ones must give it on any JDK and processor. */
class LargeMarginalBitsTest {
  @Test
  void distanceBinsAndTheGridGiveTheSameBitsEverywhere() {
    RandomStream random = RandomStream.of(1, "marginals", 0);
    double[] values = new double[4099];
    double[] variances = new double[values.length];
    double[] weights = new double[values.length];
    random.normals(values, 0, values.length);
    random.uniforms(variances, 0, values.length);
    random.uniforms(weights, 0, values.length);
    values[3] = Double.NaN;
    weights[3] = 0;
    values[5] = 9;
    values[7] = -9;
    int hash = 0;
    for (Marginal marginal :
        List.of(
            new WeightedSample(values, weights), new GaussianMixture(values, variances, weights))) {
      double[] figures = {marginal.sd(), marginal.cdfBelow(0.3), marginal.crps(0.3)};
      assertThat(Arrays.stream(figures)).allMatch(Double::isFinite);
      hash = 31 * hash + Arrays.hashCode(figures);
    }
    assertThat(hash).isEqualTo(638410523);
  }
}
