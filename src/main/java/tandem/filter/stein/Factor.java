package tandem.filter.stein;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import tandem.filter.Divergence;

/** The lower triangular L whose L Lᵀ is a second moment plus a ridge. */
final class Factor {
  /** Relative to the diagonal. It outweighs rounding, so a singular moment still has a factor. */
  private static final double LEAST_RIDGE = 1e-10;

  private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM();
  private final DMatrixRMaj lower;

  Factor(int dimension) {
    lower = new DMatrixRMaj(dimension, dimension);
  }

  /** Factors moment + diag(ridge). */
  void set(DMatrixRMaj moment, double[] ridge) {
    lower.setTo(moment);
    for (int k = 0; k < ridge.length; k++) {
      lower.add(k, k, Math.max(ridge[k], LEAST_RIDGE * moment.get(k, k) + Double.MIN_NORMAL));
    }
    if (!Double.isFinite(CommonOps_DDRM.trace(lower)) || !cholesky.decompose(lower)) {
      throw overflow();
    }
  }

  /** The error for steps or moments that are no longer finite. */
  static Divergence overflow() {
    return new Divergence(
        "the parameters or their gradients have overflowed; try a smaller step_size, or auto");
  }

  /** L, only to be read. */
  DMatrixRMaj lower() {
    return lower;
  }

  /** X ← L⁻¹ X. */
  void divide(DMatrixRMaj x) {
    TriangularSolver_DDRM.solveL(lower.data, x.data, x.numRows, x.numCols);
  }

  /** X ← L⁻ᵀ X. */
  void divideByTranspose(DMatrixRMaj x) {
    for (int k = x.numRows - 1; k >= 0; k--) {
      for (int particle = 0; particle < x.numCols; particle++) {
        double rest = x.unsafe_get(k, particle);
        for (int later = k + 1; later < x.numRows; later++) {
          rest -= lower.unsafe_get(later, k) * x.unsafe_get(later, particle);
        }
        x.unsafe_set(k, particle, rest / lower.unsafe_get(k, k));
      }
    }
  }
}
