package tandem.score;

import java.io.Serializable;

/**
 * Where the truth fell in a variable's distributions. It is flat if they are calibrated. Internal.
 *
 * @param counts the rows in each equal bin of the CDF; an atom shares its row among bins
 */
public record RankHistogram(String variable, double[] counts) implements Serializable {
  /** The number of bins. */
  public static final int BINS = 20;
}
