package tandem.filter.vague;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tandem.filter.Catalog;
import tandem.filter.Divergence;
import tandem.filter.Filter;
import tandem.filter.FilterMethod;
import tandem.filter.Settings;
import tandem.filter.SmallProblem;
import tandem.input.Warning;
import tandem.numeric.RandomStream;
import tandem.study.FilterRun;

class VaguePriorsTest {
  private static final String LEVEL =
      """
      param p ~ %s
      state x ~ normal(0, 1)
      next x ~ normal(0.5 * x, 0.3)
      observe y ~ normal(%s)
      """;

  private static final double[] VALUES = values(1);

  static Stream<Arguments> filtersAndPriors() {
    List<Arguments> cases = new ArrayList<>();
    for (String id : Catalog.methods().keySet()) {
      cases.add(Arguments.of(id, "gamma(0.001, 0.001)", "x + 1, 1 / sqrt(p)"));
      cases.add(Arguments.of(id, "normal(0, 1000)", "x + p, 1"));
    }
    for (String id : List.of("ekf", "ngf", "rbsgd", "rbpf-kalman", "rpf")) {
      cases.add(Arguments.of(id, "invgamma(0.001, 0.001)", "x + 1, sqrt(p)"));
      cases.add(Arguments.of(id, "uniform(0, 1000)", "x + 1, p"));
    }
    return cases.stream();
  }

  /** In each model p is 1, and 200 rows fix it to about a tenth. */
  @ParameterizedTest
  @MethodSource("filtersAndPriors")
  void everyFilterIsNearTheTruthOrNamesTheParameter(String id, String prior, String observation) {
    SmallProblem problem = SmallProblem.of(LEVEL.formatted(prior, observation), VALUES);
    FilterMethod method = Catalog.method(id);
    Map<String, ?> settings = SmallProblem.cheap(method);
    if (!method.objections(problem.model(), Settings.of(method, settings)).isEmpty()) {
      return;
    }
    FilterRun run;
    try {
      run = FilterRun.of(method, settings, problem.model(), problem.series(), 1);
    } catch (Divergence failure) {
      assertThat(failure).hasMessageContaining("the prior of p may be too vague");
      return;
    }
    double[] means = run.trace("p").mean();
    double error = Math.abs(means[means.length - 1] - 1);
    boolean named =
        run.warnings().stream().anyMatch(one -> one.message().contains("estimate of p is wrong"));
    assertThat(named ? error > 0.1 : error < 1).as("named %s, error %s", named, error).isTrue();
  }

  @Test
  void anExactFilterIsNeverDoubted() {
    for (int seed = 0; seed < 20; seed++) {
      SmallProblem problem =
          SmallProblem.of(LEVEL.formatted("normal(0, 1000)", "x + p, 1"), values(seed));
      assertThat(check(problem, problem.run("ekf", Map.of()).filter())).isEmpty();
    }
  }

  /** The drift leaves p about 10 exact sds wide, and the last values centre it on the truth. */
  @Test
  void aPosteriorThatIsCentredButFarTooWideIsDoubted() {
    double[] values = VALUES.clone();
    Arrays.fill(values, 190, 200, 1);
    SmallProblem problem = SmallProblem.of(LEVEL.formatted("normal(0, 1000)", "x + p, 1"), values);
    assertThat(check(problem, problem.run("ekf", Map.of("sigma_e", 1)).filter()))
        .singleElement()
        .asString()
        .contains("posterior of p is far too wide");
  }

  @Test
  void twoAbsurdValuesDoNotHideEachOther() {
    String model =
        """
        param inner ~ uniform(0, 1000)
        param outer ~ uniform(0, 1000)
        state x ~ normal(0, 1)
        next x ~ normal(0.5 * x, inner)
        observe y ~ normal(x + 1, outer)
        """;
    SmallProblem problem = SmallProblem.of(model, VALUES);
    FilterRun run =
        FilterRun.of(Catalog.method("ekf"), Map.of(), problem.model(), problem.series(), 1);
    assertThat(run.warnings()).anyMatch(warning -> warning.message().contains("inner, outer"));
  }

  /** A Kalman filter sees no mean in x², and puts all its spread down to the sensor. */
  @ParameterizedTest
  @CsvSource({"gpf, false", "ekf, true"})
  void particlesHaveTheLastWordOnACurvedModel(String id, boolean wrong) {
    Random random = new Random(1);
    double[] values = new double[100];
    for (int row = 0; row < values.length; row++) {
      values[row] = Math.pow(2 * random.nextGaussian(), 2) + 0.5 * random.nextGaussian();
    }
    SmallProblem problem =
        SmallProblem.of(
            "param p ~ uniform(0, 100)\nstate x = 0\nnext x ~ normal(0, 2)\nobserve y ~ normal(x^2, p)",
            values);
    assertThat(check(problem, problem.run(id, Map.of()).filter())).hasSize(wrong ? 1 : 0);
  }

  private static List<Warning> check(SmallProblem problem, Filter filter) {
    return VaguePriors.check(
        problem.model(), problem.series(), filter, RandomStream.of(1, "vague", 0));
  }

  private static double[] values(int seed) {
    Random random = new Random(seed);
    double[] values = new double[200];
    double x = random.nextGaussian();
    for (int row = 0; row < values.length; row++) {
      x = 0.5 * x + 0.3 * random.nextGaussian();
      values[row] = x + 1 + random.nextGaussian();
    }
    return values;
  }
}
