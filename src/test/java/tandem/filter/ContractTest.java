package tandem.filter;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.filter.contract.FilterContract;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.RandomStream;

class ContractTest {
  static Set<String> ids() {
    return Catalog.methods().keySet();
  }

  @ParameterizedTest
  @MethodSource("ids")
  void everyFilterKeepsTheContractWithItsDefaults(String id) {
    FilterContract.verify(Catalog.method(id), Map.of());
  }

  @ParameterizedTest
  @ValueSource(strings = {"stratified", "residual", "multinomial"})
  void everyResamplingSchemeKeepsIt(String scheme) {
    FilterContract.verify(
        Catalog.method("bpf"), Map.of("resampling", scheme, "ess_threshold", 0.7));
  }

  @Test
  void aFilterThatCountsItsDataTwiceBreaksIt() {
    assertThatThrownBy(() -> FilterContract.verify(new Overconfident(), Map.of()))
        .hasMessageContaining("but the Kalman filter's is");
  }

  private static final class Overconfident implements FilterMethod {
    @Override
    public String id() {
      return "overconfident";
    }

    @Override
    public String summary() {
      return "Weighs each row twice";
    }

    @Override
    public List<Setting> settings() {
      return Particles.settings(10_000, 1);
    }

    @Override
    public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
      return new ParticleFilter(new Particles(model, settings, origin, random)) {
        @Override
        public void predict(Observation row) {
          particles.resampleIfUneven();
          particles.advance(row);
        }

        @Override
        public double update(Observation row) {
          double logLikelihood = particles.weigh(row);
          particles.weigh(row);
          return logLikelihood;
        }
      };
    }
  }
}
