package tandem.filter.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static tandem.filter.reference.Replicates.model;
import static tandem.filter.reference.Replicates.series;

import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.filter.Catalog;
import tandem.filter.Divergence;
import tandem.filter.FinishedRun;
import tandem.filter.QuadratureProblem;
import tandem.filter.contract.FilterContract;
import tandem.input.Warning;
import tandem.model.Model;

/** Small problems with known answers, each of which leans on one part of the samplers. */
class KnownPosteriorsTest {
  private static final int REPLICATES = 12;
  private static final NormalDistribution STANDARD = new NormalDistribution();
  private static final Model MIRRORED =
      model(
          """
          param a ~ normal(0.5, 1)
          observe y ~ normal(a^2, 0.01)
          """);

  @Test
  void theErrorOfSmc2FallsAsItsParticlesGrow() {
    QuadratureProblem.Errors few = QuadratureProblem.errors("smc2", Map.of("particles", 50), 20);
    QuadratureProblem.Errors many = QuadratureProblem.errors("smc2", Map.of("particles", 2000), 20);
    many.assertExact();
    assertThat(many.rootMeanSquare()).isLessThan(few.rootMeanSquare() / 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"smc2", "pmmh"})
  void oneRowMayShrinkThePriorAMillionTimes(String id) {
    Model model =
        model(
            """
            param mu ~ normal(0, 1000)
            observe y ~ normal(mu, 0.001)
            """);
    Replicates runs = runs(id, "auto", model, 1500);
    runs.assertPosterior(0, 1500, 0.001);
    if (id.equals("smc2")) {
      runs.assertEvidence(new NormalDistribution(0, 1000).logDensity(1500));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"smc2", "pmmh"})
  void everyKindOfSupportKeepsItsJacobian(String id) {
    Model model =
        model(
            """
            param rate ~ gamma(2, 1)
            param bounded ~ beta(1, 3)
            param negative ~ truncnormal(0, 1, -inf, 0)
            state x = rate
            next x = x
            observe y ~ poisson(x)
            """);
    Replicates runs = runs(id, "auto", model, 7, 9, Double.NaN, 12);
    runs.assertPosterior(0, 30.0 / 4, Math.sqrt(30) / 4);
    runs.assertPosterior(1, 30.0 / 4, Math.sqrt(30) / 4);
    runs.assertPosterior(2, 0.25, Math.sqrt(3.0 / 80));
    runs.assertPosterior(3, -Math.sqrt(2 / Math.PI), Math.sqrt(1 - 2 / Math.PI));
    assertThat(runs.diagnostic("(run)", "inner_particles").getMax()).isEqualTo(1);
    if (id.equals("smc2")) {
      double factorials = Gamma.logGamma(8) + Gamma.logGamma(10) + Gamma.logGamma(13);
      runs.assertEvidence(Gamma.logGamma(30) - 30 * Math.log(4) - factorials);
    }
  }

  /** The state is NaN for a negative a, and otherwise does not depend on it. */
  @ParameterizedTest
  @CsvSource({"smc2, kalman", "smc2, particle", "pmmh, kalman", "pmmh, particle"})
  void parametersThatBlowUpTheirFilterHaveNoWeight(String id, String inner) {
    Model model =
        model(
            """
            param a ~ normal(-1, 1)
            state x = 0
            next x ~ normal(sqrt(a) - sqrt(abs(a)), 1)
            observe y ~ normal(x, 1)
            """);
    double surviving = STANDARD.cumulativeProbability(-1);
    double hazard = STANDARD.density(1) / surviving;
    Replicates runs = runs(id, inner, model, 1);
    runs.assertPosterior(0, 0.5, Math.sqrt(0.5));
    runs.assertPosterior(1, hazard - 1, Math.sqrt(1 + hazard - hazard * hazard));
    if (id.equals("smc2")) {
      runs.assertEvidence(Math.log(surviving * new NormalDistribution(0, Math.sqrt(2)).density(1)));
    }
  }

  /** The modes at ±1 are equally narrow, so their masses are as the prior's densities. */
  @Test
  void smc2WeighsTwoModes() {
    runs("smc2", "auto", MIRRORED, 1)
        .assertFigure(
            "mass below 0", run -> run.filter().posterior(0).cdf(0), 1 / (1 + Math.E), 0.1);
  }

  @Test
  void pmmhReportsChainsThatStayInDifferentModes() {
    Map<String, ?> settings = Map.of("iterations", 40);
    Replicates runs = Replicates.of("pmmh", settings, MIRRORED, series(1), 3);
    assertThat(runs.diagnostic("a", "r_hat").getMin()).isGreaterThan(1.5);
    assertThat(runs.diagnostic("(run)", "chain_ess").getMax()).isLessThan(50);
    assertThat(runs.runs().get(0).filter().warnings())
        .extracting(Warning::kind)
        .containsExactly("r-hat");
  }

  /** The variance of 60 means is known to within √(2/59) = 18%. */
  @Test
  void chainsOnTwoInnerParticlesAreExactAndKnowTheirError() {
    Model model =
        model(
            """
            param mu ~ normal(0, 1)
            state x = 0
            next x ~ normal(mu, 1)
            observe y ~ normal(x, 1)
            """);
    Map<String, ?> settings = Map.of("inner_particles", 2, "iterations", 200, "burn_in", 40);
    Replicates runs = Replicates.of("pmmh", settings, model, series(1, 0), 60);
    runs.assertPosterior(1, 0.25, Math.sqrt(0.5));
    SummaryStatistics means = runs.summary(run -> run.filter().posterior(1).mean());
    double predicted = 0.5 / runs.diagnostic("mu", "chain_ess").getMean();
    assertThat(Math.log(means.getVariance() / predicted)).isCloseTo(0, within(3.5 * 0.18));
  }

  @ParameterizedTest
  @ValueSource(strings = {"smc2", "pmmh"})
  void aValueThatNoParameterCanGiveFailsTheRun(String id) {
    Model model =
        model(
            """
            param top ~ uniform(1, 2)
            observe y ~ uniform(0, top)
            """);
    assertThatThrownBy(() -> FinishedRun.of(id, Map.of(), model, series(0.5, 3), 0))
        .isInstanceOf(Divergence.class)
        .hasMessageContainingAll("zero likelihood", "top = ");
  }

  @Test
  void theKalmanFiltersAreOfTheSecondOrder() {
    Model model =
        model(
            """
            state x ~ normal(0, 2)
            next x ~ normal(x^2, 1)
            observe y ~ normal(x, 1)
            """);
    FinishedRun run =
        FinishedRun.of("smc2", Map.of("inner", "kalman"), model, series(Double.NaN), 0);
    assertThat(run.filter().posterior(0).mean()).isCloseTo(4, within(1e-12));
  }

  @Test
  void innerParticleFiltersKeepTheContract() {
    FilterContract.verify(
        Catalog.method("smc2"), Map.of("inner", "particle", "particles", 200, "ess_threshold", 1));
    FilterContract.verify(Catalog.method("pmmh"), Map.of("inner_particles", 8, "iterations", 200));
  }

  private static Replicates runs(String id, String inner, Model model, double... values) {
    Map<String, ?> settings =
        id.equals("pmmh") ? Map.of("inner", inner, "iterations", 200) : Map.of("inner", inner);
    return Replicates.of(id, settings, model, series(values), REPLICATES);
  }
}
