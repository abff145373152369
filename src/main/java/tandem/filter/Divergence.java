package tandem.filter;

import java.util.List;

/**
 * A filter cannot go on: every particle has zero likelihood, or a value is not a number. The run
 * becomes a failed row, whose message adds the time and the observed values to this one.
 */
public final class Divergence extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The cause says what went wrong, and with which states and parameters. */
  public Divergence(String cause) {
    super(cause);
  }

  /**
   * Explains why reweighting failed, with the values of a particle that shows it. Internal.
   *
   * @param names the names of the first columns
   * @param weights the weights before the factors
   */
  public static Divergence ofWeights(
      List<String> names, double[][] columns, double[] weights, double[] logFactors) {
    int heaviest = 0;
    for (int particle = 0; particle < weights.length; particle++) {
      if (weights[particle] > 0 && !(logFactors[particle] < Double.POSITIVE_INFINITY)) {
        return new Divergence(
            "the log-likelihood is %s for the particle with %s"
                .formatted(logFactors[particle], Columns.describe(names, columns, particle)));
      }
      heaviest = weights[particle] > weights[heaviest] ? particle : heaviest;
    }
    return new Divergence(
        "all %d particles have zero likelihood; one has %s"
            .formatted(weights.length, Columns.describe(names, columns, heaviest)));
  }
}
