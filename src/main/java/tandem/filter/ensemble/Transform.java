package tandem.filter.ensemble;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import tandem.filter.Divergence;
import tandem.filter.kalman.Analysis;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.ScalarMath;
import tandem.numeric.vector.Sums;

/**
 * The Kalman update as a linear map of N members (Hunt, Kostelich and Szunyogh).
 *
 * <p>Let Y hold the members' deviations in what they expect of the observations, and d the mean
 * innovation, both in units of the noise, with Y / √(N − 1) = U Σ Vᵀ. A variable's deviations a
 * then become a + aV [(I + Σ²)^−½ − I] Vᵀ, and its mean moves by aV Σ (I + Σ²)⁻¹ Uᵀd / √(N − 1).
 * The cost is linear in the larger of N and the number of observations.
 */
final class Transform {
  /** An exact value counts as one whose noise has this share of the members' spread. */
  private static final double LEAST_NOISE = 1e-10;

  private final Model model;
  private final Analysis analysis;
  private final int count;
  private final double root;
  private final double[][] deviations;
  private final double[] innovations;
  private final double[] noises;
  private final double[] centred;
  private final DMatrixRMaj scaled = new DMatrixRMaj(1, 1);
  private final DMatrixRMaj left = new DMatrixRMaj(1, 1);
  private final DMatrixRMaj right = new DMatrixRMaj(1, 1);
  private final SingularValueDecomposition_F64<DMatrixRMaj> decomposition =
      DecompositionFactory_DDRM.svd(true, true, true);
  private double[] innovation = new double[0];
  private double[] singular = new double[0];
  private double[] projections = new double[0];
  private double ofSides;

  Transform(Model model, Analysis analysis, int count) {
    this.model = model;
    this.analysis = analysis;
    this.count = count;
    root = Math.sqrt(count - 1.0);
    deviations = new double[model.observed().size()][count];
    innovations = new double[deviations.length];
    noises = new double[deviations.length];
    centred = new double[count];
  }

  /** Takes Y and d from a row, after {@link Analysis#expect}. */
  void observe(Observation row, double[][] members) {
    ofSides = analysis.takeResiduals(row);
    for (int k = 0; k < deviations.length; k++) {
      double[] residuals = analysis.residuals(k);
      double mean = Sums.sum(residuals, 0, count) / count;
      double[] own = deviations[k];
      for (int member = 0; member < count; member++) {
        own[member] = (mean - residuals[member]) / root;
      }
      double spread = Math.sqrt(Sums.dot(own, 0, own, 0, count));
      double noise = Math.max(Math.sqrt(analysis.noise(k)), LEAST_NOISE * spread);
      if (!Double.isFinite(noise)) {
        throw Analysis.divergence(model, members, "what is expected of the observations");
      }
      noises[k] = noise;
      innovations[k] = mean / noise;
      for (int member = 0; member < count; member++) {
        own[member] /= noise;
      }
    }
  }

  /** Finds the map from these observations, each with its precision multiplied by a weight. */
  void find(Neighbours neighbours) {
    int[] observed = neighbours.observed();
    int[] present =
        IntStream.range(0, observed.length).filter(i -> noises[observed[i]] > 0).toArray();
    scaled.reshape(present.length, count);
    innovation = new double[present.length];
    for (int row = 0; row < present.length; row++) {
      int k = observed[present[row]];
      double scale = Math.sqrt(neighbours.weights()[present[row]]);
      innovation[row] = scale * innovations[k];
      for (int member = 0; member < count; member++) {
        scaled.unsafe_set(row, member, scale * deviations[k][member]);
      }
    }
    projections = new double[Math.min(present.length, count)];
    if (present.length == 0) {
      return;
    } else if (!decomposition.decompose(scaled)) {
      throw new Divergence("the members' spread in the observations cannot be decomposed");
    }
    singular = decomposition.getSingularValues();
    decomposition.getU(left, /* transposed= */ true);
    decomposition.getV(right, /* transposed= */ true);
    Arrays.setAll(
        projections, k -> Sums.dot(left.data, k * present.length, innovation, 0, present.length));
  }

  /** Adds to {@code change} what the map adds to each member's value. They may be one array. */
  void addChange(double[] values, double share, double[] change) {
    double mean = Sums.sum(values, 0, count) / count;
    for (int member = 0; member < count; member++) {
      centred[member] = values[member] - mean;
    }
    for (int k = 0; k < projections.length; k++) {
      double along = share * Sums.dot(centred, 0, right.data, k * count, count);
      double precision = 1 + singular[k] * singular[k];
      double shift = along * singular[k] / precision * projections[k] / root;
      double shrinkage = along * (1 / Math.sqrt(precision) - 1);
      for (int member = 0; member < count; member++) {
        change[member] += shift + shrinkage * right.data[k * count + member];
      }
    }
  }

  /** The number of directions that the map fits, each counted by the share of variance it takes. */
  double freedom() {
    double sum = 0;
    for (int k = 0; k < projections.length; k++) {
      sum += 1 - 1 / (1 + singular[k] * singular[k]);
    }
    return sum;
  }

  /** log N(y; mean of h, cov(h) + R), after {@link #find} with every observation in full. */
  double logLikelihood() {
    double deviance = 0;
    // What U does not span is taken out first, since |d|² − |Uᵀd|² would cancel.
    double[] rest = innovation.clone();
    for (int k = 0; k < projections.length; k++) {
      double precision = 1 + singular[k] * singular[k];
      deviance += ScalarMath.log(precision) + projections[k] * projections[k] / precision;
      for (int row = 0; row < rest.length; row++) {
        rest[row] -= projections[k] * left.unsafe_get(k, row);
      }
    }
    for (double noise : noises) {
      deviance += noise > 0 ? ScalarMath.log(2 * Math.PI * noise * noise) : 0;
    }
    return ofSides - 0.5 * (deviance + Sums.dot(rest, 0, rest, 0, rest.length));
  }
}
