package tandem.filter.zakai;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import tandem.model.expression.Expression;
import tandem.model.expression.Law;
import tandem.numeric.Marginal;
import tandem.numeric.ScalarMath;

/** Cuts a continuous prior into the cells of a grid. */
final class PriorCells {
  /**
   * Edges at the quantiles of a normal with three times the prior's variance give a normal prior
   * the least rounding error. With 512 cells they reach out to probabilities of 4 × 10⁻⁸.
   */
  private static final double REACH = Math.sqrt(3);

  /** Quantiles are sought to full relative accuracy, whatever the prior's scale. */
  private static final double ACCURACY = Double.MIN_NORMAL;

  private PriorCells() {}

  /** Even cells on a bounded support, and else cells that widen towards the tails. */
  static Histogram of(Law law, int cells) {
    double lower = law.lower().value();
    double upper = law.upper().value();
    double[] arguments = law.arguments().stream().mapToDouble(Expression::value).toArray();
    Optional<Marginal> normal = NormalPrior.of(law).map(NormalPrior::marginal);
    if (Double.isFinite(upper - lower)) {
      return Histogram.of(
          Histogram.evenEdges(lower, upper, cells),
          normal.isPresent()
              ? normal.get()::cdf
              : new BetaDistribution(null, arguments[0], arguments[1])::cumulativeProbability);
    }
    double[] levels = new double[cells + 1];
    Arrays.setAll(
        levels,
        edge ->
            ScalarMath.normalCdf(REACH * ScalarMath.normalQuantile((edge + 0.5) / (cells + 1))));
    double[] masses = new double[cells];
    Arrays.setAll(masses, cell -> levels[cell + 1] - levels[cell]);
    DoubleUnaryOperator quantile =
        normal.isPresent() ? normal.get()::quantile : quantile(law, arguments);
    return new Histogram(Arrays.stream(levels).map(quantile).toArray(), masses);
  }

  private static DoubleUnaryOperator quantile(Law law, double[] arguments) {
    double first = arguments[0];
    return switch (law.distribution()) {
      case LOGNORMAL -> p -> ScalarMath.exp(first + arguments[1] * ScalarMath.normalQuantile(p));
      case EXPONENTIAL -> p -> -ScalarMath.log1p(-p) / first;
      case GAMMA ->
          new GammaDistribution(null, first, 1 / arguments[1], ACCURACY)
              ::inverseCumulativeProbability;
      case STUDENTT -> {
        TDistribution standard = new TDistribution(null, first);
        yield p -> arguments[1] + arguments[2] * standard.inverseCumulativeProbability(p);
      }
      default -> throw new IllegalArgumentException("No grid for " + law.distribution().word());
    };
  }
}
