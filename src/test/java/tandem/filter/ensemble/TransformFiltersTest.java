package tandem.filter.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.filter.Catalog;
import tandem.filter.Filter;
import tandem.filter.FilterMethod;
import tandem.filter.Settings;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Observation;
import tandem.model.Solver;
import tandem.numeric.RandomStream;

class TransformFiltersTest {
  private static final String RING =
      """
      const n = 30
      state x[i in 1..n] ~ normal(0, 1)
      next x[i] = %s
      observe y[i in 1..n] ~ normal(x[i], 0.5)
      """;

  /** With more observations than members, and with fewer. One value is missing. */
  @ParameterizedTest
  @ValueSource(ints = {5, 50})
  void etkfGivesTheKalmanUpdateOfItsMembersMoments(int count) {
    Model model = model(RING.formatted("x[i]").replace("30", "8"));
    double[] y = {1, -2, 0.5, 3, 0, 1, 2, Double.NaN};
    Filter filter = start("etkf", Map.of("particles", count), model);
    RealMatrix before = members(filter);
    double logLikelihood = filter.update(row(y));

    RealMatrix prior = new Covariance(before).getCovarianceMatrix();
    RealMatrix cross = prior.getSubMatrix(0, 7, 0, 6);
    RealMatrix spread =
        prior
            .getSubMatrix(0, 6, 0, 6)
            .add(MatrixUtils.createRealIdentityMatrix(7).scalarMultiply(0.25));
    RealMatrix gain = cross.multiply(MatrixUtils.inverse(spread));
    RealVector mean = mean(before);
    RealVector innovation = new ArrayRealVector(y, 0, 7).subtract(mean.getSubVector(0, 7));
    RealMatrix after = members(filter);
    assertThat(mean(after).getDistance(mean.add(gain.operate(innovation)))).isLessThan(1e-12);
    assertThat(
            new Covariance(after)
                .getCovarianceMatrix()
                .subtract(prior.subtract(gain.multiply(cross.transpose())))
                .getNorm())
        .isLessThan(1e-12);
    double deviance =
        Math.log(new LUDecomposition(spread.scalarMultiply(2 * Math.PI)).getDeterminant())
            + innovation.dotProduct(MatrixUtils.inverse(spread).operate(innovation));
    assertThat(logLikelihood).isCloseTo(-deviance / 2, within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"x[i] + 0 * x[i+1], true", "x[i], false"})
  void anObservationReachesOnlyItsNeighboursRoundARingOrAlongALine(String next, boolean ring) {
    double[] y = new double[30];
    Arrays.fill(y, Double.NaN);
    y[0] = 3;
    Filter filter =
        start("letkf", Map.of("particles", 10, "radius", 2), model(RING.formatted(next)));
    RealMatrix before = members(filter);
    filter.update(row(y));
    RealVector shift = mean(members(filter)).subtract(mean(before));

    RealMatrix prior = new Covariance(before).getCovarianceMatrix();
    double innovation = 3 - mean(before).getEntry(0);
    for (int state = 0; state < 30; state++) {
      double weight = Places.taper(ring ? Math.min(state, 30 - state) : state, 2);
      double expected =
          weight > 1e-3
              ? prior.getEntry(state, 0) / (prior.getEntry(0, 0) + 0.25 / weight) * innovation
              : 0;
      assertThat(shift.getEntry(state)).as("x[%d]", state + 1).isCloseTo(expected, within(1e-12));
    }
  }

  @Test
  void aCorrelatedValueLiesAtItsOwnStateAndALagAtItsState() {
    String text =
        """
        const R[i in 1..8, j in 1..8] = 0.4^abs(i - j)
        state x[1..8] ~ normal(0, 1)
        next x[i] = x[i+1]
        next x[4] = lag(x[4], 1)
        observe y[1..8] ~ mvnormal(x, R)
        """;
    List<Places.Place> places = Places.of(model(text), 0.5).local();
    assertThat(places.get(0).neighbours().observed()).containsExactly(0, 1, 7);
    assertThat(places.get(3).states()).containsExactly(3, 8);
  }

  @Test
  void theTaperIsGaspariAndCohns() {
    assertThat(Places.taper(1.82, 1)).isCloseTo(5.0 / 24, within(1e-15));
    assertThat(Places.taper(0.91, 1)).isCloseTo(263.0 / 384, within(1e-15));
    assertThat(Places.taper(2.73, 1)).isCloseTo(19.0 / 1152, within(1e-14));
    assertThat(Places.taper(3.64, 1)).isZero();
  }

  @Test
  void withNoLimitToItsReachLetkfIsEtkfParametersIncluded() {
    Model model =
        model(
            "param b ~ normal(0, 1)\n"
                + RING.formatted("x[i]").replace("normal(x[i],", "normal(x[i] + b,"));
    double[] y = IntStream.range(0, 30).mapToDouble(Math::sin).toArray();
    Filter global = start("etkf", Map.of("particles", 12), model);
    Filter local = start("letkf", Map.of("particles", 12, "radius", 1e12), model);
    assertThat(local.update(row(y))).isCloseTo(global.update(row(y)), within(1e-9));
    assertThat(members(local).subtract(members(global)).getNorm()).isLessThan(1e-9);
  }

  private static Model model(String text) {
    return ModelFile.parse("own", text).resolve(List.of(), Solver.AUTOMATIC);
  }

  private static Filter start(String id, Map<String, ?> settings, Model model) {
    FilterMethod method = Catalog.method(id);
    double[] blank = new double[model.observed().size()];
    Arrays.fill(blank, Double.NaN);
    return method.start(
        model, Settings.of(method, settings), row(blank), RandomStream.of(1, "test", 0));
  }

  private static Observation row(double[] values) {
    return new Observation(0, 0, values, new double[0], new double[0], false);
  }

  /** A row for each member. */
  private static RealMatrix members(Filter filter) {
    return MatrixUtils.createRealMatrix(
            filter.joint(RandomStream.of(1, "joint", 0)).orElseThrow().columns())
        .transpose();
  }

  private static RealVector mean(RealMatrix members) {
    return members.preMultiply(
        new ArrayRealVector(members.getRowDimension(), 1.0 / members.getRowDimension()));
  }
}
