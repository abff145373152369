package tandem.filter.density;

import tandem.model.Prior;
import tandem.numeric.RandomStream;

/** A family of densities that stands in for the posterior, with a column for each variable. */
interface Density {
  /** Whether draws respect this prior's bounds. If not, the family works on the real line. */
  default boolean respects(Prior prior) {
    return false;
  }

  /** Fits the weighted particles, and returns whether their moments are finite. */
  boolean fit(double[][] columns, double[] weights);

  /** Overwrites the particles with equally weighted draws. */
  void draw(double[][] columns, RandomStream random);
}
