package tandem.filter.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.filter.FinishedRun;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Solver;

/** Where the reference methods are strained, they are right or say that they may not be. */
class DoubtsTest {
  private static final String MIRRORED =
      """
      param a ~ normal(0.5, 1)
      observe y ~ normal(a^2, 0.01)
      """;

  /** With a flat prior on the mean, the precision is gamma(ε + (n − 1)/2, ε + S/2). */
  @ParameterizedTest
  @ValueSource(strings = {"smc2", "pmmh"})
  void vaguePriorsGiveTheExactPosterior(String id) {
    Model model =
        Replicates.model(
            """
            param mu ~ normal(0, 1000)
            param precision ~ gamma(0.001, 0.001)
            observe y ~ normal(mu, 1 / sqrt(precision))
            """);
    double[] values = {3, 5, 4, 6, 2, 5, 4, 3, 7, 1};
    Map<String, ?> settings = id.equals("pmmh") ? Map.of("iterations", 300) : Map.of();
    Replicates runs = Replicates.of(id, settings, model, Replicates.series(values), 12);
    double shape = 0.001 + 4.5;
    double rate = 0.001 + 15;
    runs.assertPosterior(1, shape / rate, Math.sqrt(shape) / rate);
    for (FinishedRun run : runs.runs()) {
      assertThat(run.filter().warnings())
          .extracting(Warning::kind)
          .isEqualTo(id.equals("smc2") ? List.of("noisy-evidence") : List.of());
    }
  }

  /** Half of this prior is too small for a double, and must still count against the evidence. */
  @Test
  void aVaguePriorAloneGivesTheExactEvidence() {
    Model model =
        Replicates.model(
            """
            param rate ~ gamma(0.001, 0.001)
            observe y ~ poisson(rate)
            """);
    Replicates runs = Replicates.of("smc2", Map.of(), model, Replicates.series(3, 5), 24);
    double prior = 0.001 * Math.log(0.001) - Gamma.logGamma(0.001);
    runs.assertPosterior(0, 8.001 / 2.001, Math.sqrt(8.001) / 2.001);
    runs.assertEvidence(
        prior + Gamma.logGamma(8.001) - 8.001 * Math.log(2.001) - Math.log(6 * 120));
  }

  @ParameterizedTest
  @ValueSource(strings = {"smc2", "pmmh"})
  void aPosteriorThatRunsIntoAVaguePriorsSpikeIsNamed(String id) {
    String model =
        """
        param extra ~ gamma(0.001, 0.001)
        observe y ~ normal(0, sqrt(1 + extra))
        """;
    assertThat(warnings(id, Map.of(), model, 0.3, -1, 0.5))
        .anySatisfy(
            warning -> {
              assertThat(warning.kind()).isEqualTo("vague-prior");
              assertThat(warning.message()).contains("extra");
            });
  }

  @Test
  void movesThatDoNothingAreAWarning() {
    String model =
        """
        param mu ~ normal(0, 1)
        state x = 0
        next x ~ normal(mu, 1)
        observe y ~ normal(x, 0.02)
        """;
    Map<String, ?> settings = Map.of("inner_particles", 1, "moves", 1);
    assertThat(warnings("smc2", settings, model, 1, 0, 2, 1, 0))
        .extracting(Warning::kind)
        .containsExactly("poor-mixing");
  }

  @Test
  void aCollapsedSampleIsAWarning() {
    assertThat(warnings("smc2", Map.of("ess_threshold", 0), MIRRORED, 1))
        .extracting(Warning::kind)
        .containsExactly("collapse");
  }

  @Test
  void withNoParametersACollapseOfTheStatesIsAWarning() {
    String model =
        """
        state x = 0
        next x ~ uniform(0, 1000)
        observe y ~ laplace(x, 0.01)
        """;
    assertThat(warnings("smc2", Map.of("inner", "particle", "particles", 50), model, 500))
        .extracting(Warning::kind)
        .containsExactly("collapse");
  }

  @Test
  void parametersThatOverflowTheSolverBesideThePosteriorAreAWarning() {
    String model =
        """
        param rate ~ uniform(1, 100)
        state x = 2
        drift x = rate * (x - x^3)
        observe y ~ normal(x, 0.5)
        """;
    Model stiff =
        ModelFile.parse("test", model).resolve(List.of(), new Solver(Solver.Scheme.RK4, 0.01));
    assertThat(
            FinishedRun.of("smc2", Map.of(), stiff, Replicates.series(1, 1.2, 0.9), 0)
                .filter()
                .warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).contains("step (now 0.01)"));
  }

  private static List<Warning> warnings(
      String id, Map<String, ?> settings, String model, double... values) {
    return FinishedRun.of(id, settings, Replicates.model(model), Replicates.series(values), 0)
        .filter()
        .warnings();
  }
}
