package tandem.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import tandem.numeric.RandomStream;

class ObserverTest {
  private static final int COUNT = 300;
  private static final Model MODEL =
      Models.of(
          """
          state h ~ normal(0, 1)
          next h ~ normal(0.9 * h, 0.3)
          observe y ~ normal(sin(h + t), exp(h / 2))
          observe n ~ poisson(3 * exp(cos(h)))
          """);

  private final Propagator propagator = new Propagator(MODEL, COUNT, RandomStream.of(1, "", 0));
  private final double[][] columns = propagator.drawPrior(Models.row(0, 0, 0, 0));

  @Test
  void sharingTheCostlyFunctionsChangesNoBit() {
    for (Observation row :
        new Observation[] {Models.row(0, 1, 0.4, 2), Models.row(1, 2, Double.NaN, 5)}) {
      double[][] apart = drawsAndLikelihood(row);
      propagator.anticipate(columns, row);
      assertThat(drawsAndLikelihood(row)).isDeepEqualTo(apart);
    }
  }

  @Test
  void whatWasAnticipatedServesOneRowOnce() {
    Observation row = Models.row(0, 1, 0.4, 2);
    Observation later = Models.row(1, 2, 0.4, 2);
    double[][] apart = drawsAndLikelihood(later);
    propagator.anticipate(columns, row);
    assertThat(drawsAndLikelihood(later)).isDeepEqualTo(apart);

    propagator.anticipate(columns, row);
    drawsAndLikelihood(row);
    columns[0][7] = 0;
    double z = 0.4 - Math.sin(1);
    double rate = 3 * Math.E;
    assertThat(drawsAndLikelihood(row)[2][7])
        .isCloseTo(
            -z * z / 2 - Math.log(2 * Math.PI) / 2 + Math.log(rate * rate / 2) - rate,
            within(1e-12));
  }

  private double[][] drawsAndLikelihood(Observation row) {
    double[][] results = new double[3][COUNT];
    propagator.drawObservations(
        columns, row, new double[][] {results[0], results[1]}, RandomStream.of(2, "", 0));
    propagator.logLikelihood(columns, row, results[2]);
    return results;
  }
}
