package tandem.filter.stein;

import org.ejml.data.DMatrixRMaj;

/** Moves a {@link ParameterCloud} toward its stand-in times a row's likelihood. */
interface Descent {
  /** Starts a row, once the cloud has its stand-in. */
  default void begin() {}

  /** One iteration, given the log-likelihood's gradients, which it may overwrite. */
  void step(DMatrixRMaj gradients);

  /** How far a particle's log-likelihood of a row may lie below the best before it is lost. */
  double tolerance();
}
