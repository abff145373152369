package tandem.filter.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.filter.Divergence;
import tandem.filter.FinishedRun;
import tandem.filter.QuadratureProblem;
import tandem.filter.QuadratureProblem.Errors;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;
import tandem.numeric.Marginal;

class BootstrapFilterTest {
  private static final Series ONE_ROW =
      new Series(0, new double[] {1}, new double[][] {{5}}, new double[0][]);

  @ParameterizedTest
  @ValueSource(strings = {"bpf", "rpf"})
  void theErrorFallsAsParticlesGrow(String id) {
    Errors few = QuadratureProblem.errors(id, Map.of("particles", 200), 20);
    Errors many = QuadratureProblem.errors(id, Map.of("particles", 12_800), 20);
    // 64 times the particles should give an eighth of the error; each figure is good to about 16%.
    assertThat(many.rootMeanSquare()).isLessThan(few.rootMeanSquare() / 3);
  }

  @Test
  void thePosteriorAndTheEvidenceAreExactInTheLimit() {
    Errors errors = QuadratureProblem.errors("bpf", Map.of("particles", 12_800), 20);
    errors.assertExact();
    assertThat(errors.evidence().getMean())
        .isCloseTo(0, within(4 * QuadratureProblem.error(errors.evidence())));
  }

  @Test
  void jitterFarWiderThanThePriorStaysInItsSupport() {
    Marginal rate =
        FinishedRun.of(
                "rpf",
                Map.of("particles", 1000, "c", 100),
                QuadratureProblem.MODEL,
                QuadratureProblem.SERIES,
                0)
            .filter()
            .posterior(QuadratureProblem.RATE);
    assertThat(rate.cdf(0.1)).isZero();
    assertThat(rate.cdfBelow(2)).isCloseTo(1, within(1e-12));
    assertThat(rate.sd()).isGreaterThan(2 * QuadratureProblem.EXACT.sd());
  }

  @Test
  void zeroLikelihoodEverywhereFailsWithAParticlesValues() {
    assertThatThrownBy(() -> run("state x = 1\nnoise x = 0\nobserve y ~ uniform(0, x)"))
        .isInstanceOf(Divergence.class)
        .hasMessage("all 50 particles have zero likelihood; one has x = 1");
  }

  @Test
  void aNanFailsWithTheValuesThatCausedIt() {
    assertThatThrownBy(() -> run("state x = -2\nnext x = x\nobserve y ~ normal(log(x), 1)"))
        .isInstanceOf(Divergence.class)
        .hasMessage("the log-likelihood is NaN for the particle with x = -2");
  }

  private static void run(String text) {
    Model model = ModelFile.parse("test", text).resolve(List.of(), Solver.AUTOMATIC);
    FinishedRun.of("bpf", Map.of("particles", 50), model, ONE_ROW, 0);
  }
}
