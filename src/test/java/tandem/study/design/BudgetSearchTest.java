package tandem.study.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.study.design.BudgetSearch.Trial;

/** The clocks here are formulas. */
class BudgetSearchTest {
  private static final int MOST = 1_000_000_000;

  @ParameterizedTest
  @CsvSource({
    "0, 1e-5, 0",
    "0.01, 1e-7, 0",
    "1.5, 1e-5, 0",
    "0.01, 1e-5, 1e-6",
    "0, 0, 1e-8",
    "0, 0.1, 0",
    "0.1, 1e-3, 1e-3",
    "0.5, 0, 1e-7"
  })
  void landsWithinTheToleranceAtTheCostOfAFewRuns(double fixed, double linear, double quadratic)
      throws InterruptedException {
    IntToDoubleFunction cost = count -> fixed + count * (linear + count * quadratic);
    Random random = new Random(1);
    double[] spent = {0};
    int searches = 200;
    for (int search = 0; search < searches; search++) {
      Trial found =
          BudgetSearch.find(
              2,
              1,
              MOST,
              count -> {
                spent[0] += cost.applyAsDouble(count);
                return cost.applyAsDouble(count) * (1 + 0.04 * random.nextGaussian());
              });
      assertThat(cost.applyAsDouble(found.count())).isBetween(1.6, 2.4);
    }
    assertThat(spent[0] / searches / 2).isLessThan(8);
  }

  @Test
  void stopsAtTheEndsOfTheRange() throws InterruptedException {
    assertThat(BudgetSearch.find(2, 2, MOST, count -> 5 + count * 1e-3).count()).isEqualTo(2);
    assertThat(BudgetSearch.find(2, 2, 12_345, count -> count * 1e-6).count()).isEqualTo(12_345);
  }

  @Test
  void climbsPastCountsThatFailAndKeepsBelowThoseThatTimeOut() throws InterruptedException {
    assertThat(BudgetSearch.find(2, 1, MOST, n -> n < 5000 ? Double.NaN : n * 1e-4).count())
        .isEqualTo(20_000);
    assertThat(
            BudgetSearch.find(2, 1, MOST, n -> n > 9000 ? Double.POSITIVE_INFINITY : n * 1e-4)
                .count())
        .isBetween(4000, 9000);
    assertThat(BudgetSearch.find(2, 1, MOST, count -> Double.NaN).seconds()).isNaN();
  }
}
