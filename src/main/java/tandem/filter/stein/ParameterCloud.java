package tandem.filter.stein;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import tandem.numeric.vector.Sums;

/**
 * The particles' parameters in some {@link Coordinates}, and the Gaussian N(θ̄, Σ) that stands in
 * for their posterior before a row. At the first row with a value it has the prior's moments.
 */
final class ParameterCloud {
  private final Coordinates[] parameters;
  private final int count;
  private final double[] ridge;
  private final double[] mean;
  private final DMatrixRMaj covariance;
  private final RidgedCholesky factor;
  private final DMatrixRMaj scratch;
  private int fits;

  /** The ridge is in the parameters' own units. */
  ParameterCloud(Coordinates[] parameters, int count, double[] ridge) {
    this.parameters = parameters;
    this.count = count;
    this.ridge = new double[ridge.length];
    Arrays.setAll(this.ridge, k -> parameters[k].convertVariance(ridge[k]));
    mean = new double[ridge.length];
    covariance = new DMatrixRMaj(ridge.length, ridge.length);
    factor = new RidgedCholesky(ridge.length);
    scratch = newMatrix();
  }

  int count() {
    return count;
  }

  /** A zero for each parameter of each particle. */
  DMatrixRMaj newMatrix() {
    return new DMatrixRMaj(parameters.length, count);
  }

  /** Takes the stand-in for the next row. */
  void fit() {
    for (Coordinates parameter : parameters) {
      parameter.read();
    }
    if (fits++ == 0) {
      for (int k = 0; k < mean.length; k++) {
        mean[k] = parameters[k].priorMean();
        covariance.set(k, k, parameters[k].priorVariance());
      }
      factor.set(covariance, new double[mean.length]);
      return;
    }
    Arrays.setAll(mean, k -> Sums.sum(parameters[k].points(), 0, count) / count);
    centred(scratch);
    CommonOps_DDRM.multOuter(scratch, covariance);
    CommonOps_DDRM.scale(1.0 / count, covariance);
    factor.set(covariance, ridge);
  }

  /** The L whose L Lᵀ is Σ, only to be read. */
  DMatrixRMaj root() {
    return factor.lower();
  }

  /** Writes θ − θ̄. */
  void centred(DMatrixRMaj result) {
    for (int k = 0; k < parameters.length; k++) {
      double[] points = parameters[k].points();
      for (int particle = 0; particle < count; particle++) {
        result.unsafe_set(k, particle, points[particle] - mean[k]);
      }
    }
  }

  /** Writes L⁻¹ (θ − θ̄), in which the stand-in is a standard normal. */
  void whitened(DMatrixRMaj result) {
    centred(result);
    factor.divide(result);
  }

  /** Writes Σ⁻¹ (θ − θ̄), the stand-in's score with its sign turned. */
  void pull(DMatrixRMaj result) {
    whitened(result);
    factor.divideByTranspose(result);
  }

  /** The derivative of a particle's parameter in its coordinate. */
  double slope(int parameter, int particle) {
    return parameters[parameter].slope(particle);
  }

  /** Turns gradients in the parameters into gradients in the coordinates. */
  void convert(DMatrixRMaj gradients) {
    for (int k = 0; k < parameters.length; k++) {
      for (int particle = 0; particle < count; particle++) {
        gradients.times(k * count + particle, slope(k, particle));
      }
    }
  }

  /**
   * θ ← θ + ½ ridge Σ⁻¹ (θ − θ̄), which adds the ridge to the particles' covariance, to first
   * order.
   */
  void widen() {
    pull(scratch);
    CommonOps_DDRM.multRows(ridge, scratch);
    CommonOps_DDRM.scale(0.5, scratch);
    move(scratch);
  }

  /**
   * Draws in any parameter that is more spread than at the start. Where the likelihood is not
   * log-concave a wider cloud takes longer steps, which could feed on itself.
   */
  void confine() {
    for (int k = 0; k < parameters.length; k++) {
      double[] points = parameters[k].points();
      double centre = Sums.sum(points, 0, count) / count;
      double variance = StatUtils.variance(points, centre);
      double widest = parameters[k].widestVariance();
      double excess = variance > widest ? 1 - Math.sqrt(widest / variance) : 0;
      for (int particle = 0; particle < count; particle++) {
        scratch.unsafe_set(k, particle, excess * (centre - points[particle]));
      }
    }
    move(scratch);
  }

  /** θ ← θ + step. */
  void move(DMatrixRMaj steps) {
    if (!Double.isFinite(CommonOps_DDRM.elementSum(steps))) {
      throw RidgedCholesky.overflow();
    }
    for (int k = 0; k < parameters.length; k++) {
      parameters[k].move(steps.data, k * count);
    }
  }
}
