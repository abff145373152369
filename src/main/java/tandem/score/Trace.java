package tandem.score;

import java.io.Serializable;

/**
 * One variable's distribution at each time of a kept run.
 *
 * <p>The arrays have one length. For a forecast, {@code truth} is the observed value; it is NaN
 * where there is none. {@link #ESS} and {@link #RETENTION} have a {@code mean}, and NaN elsewhere.
 */
public record Trace(
    String variable,
    double[] times,
    double[] truth,
    double[] mean,
    double[] sd,
    double[] q025,
    double[] q16,
    double[] q50,
    double[] q84,
    double[] q975,
    double[] map)
    implements Serializable {
  /** The variable that holds the effective sample size. */
  public static final String ESS = "(ess)";

  /** The variable that holds the retention, at the times that resampled. */
  public static final String RETENTION = "(retention)";
}
