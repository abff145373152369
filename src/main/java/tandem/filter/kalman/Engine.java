package tandem.filter.kalman;

import tandem.model.Observation;

/** A way to do the arithmetic of a {@link KalmanBank}, on its first {@code count} members. */
interface Engine {
  /** Crosses the interval before the row, which is not empty. */
  void predict(double[][] columns, Observation row, int count);

  /** Takes in the row's values. Unless {@code scored}, the log-likelihoods may be left stale. */
  void update(double[][] columns, Observation row, int count, boolean scored);
}
