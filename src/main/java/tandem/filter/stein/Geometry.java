package tandem.filter.stein;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** What the two filters differ in: the kernel's metric, and how a direction becomes a step. */
interface Geometry {
  /** The metric, given the log-likelihood's gradients. It is only to be read. */
  DMatrixRMaj metric(DMatrixRMaj gradients);

  /** Turns the directions into steps, in place. */
  void toSteps(DMatrixRMaj directions);

  /** Euclidean distance, and the step ε φ. */
  final class Euclidean implements Geometry {
    private final DMatrixRMaj identity;
    private final double stepSize;

    Euclidean(int dimension, double stepSize) {
      identity = CommonOps_DDRM.identity(dimension);
      this.stepSize = stepSize;
    }

    @Override
    public DMatrixRMaj metric(DMatrixRMaj gradients) {
      return identity;
    }

    @Override
    public void toSteps(DMatrixRMaj directions) {
      CommonOps_DDRM.scale(stepSize, directions);
    }
  }
}
