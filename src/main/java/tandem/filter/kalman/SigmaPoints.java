package tandem.filter.kalman;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tandem.filter.Columns;
import tandem.filter.Confinement;
import tandem.filter.Divergence;
import tandem.filter.Joint;
import tandem.model.Deadline;
import tandem.model.Model;
import tandem.model.ModelKernel;
import tandem.model.Observation;
import tandem.model.Phase;
import tandem.model.Prior;
import tandem.model.kernel.Program;
import tandem.numeric.Gaussian;
import tandem.numeric.marginal.MultivariateGaussian;
import tandem.numeric.vector.Sums;

/**
 * A Gaussian for a model's n variables, and the 2n + 1 points m ± √(n + κ) Lⱼ and m that have its
 * mean m and its covariance L Lᵀ. With κ ≥ 0 no weight is negative, so a covariance of theirs is
 * never indefinite.
 */
final class SigmaPoints {
  private static final int MOST_HALVINGS = 10;

  private final Model model;
  private final int states;
  private final int size;
  private final double radius;
  private final double[] weights;
  private final double[][] columns;
  private final double[][] admissible;
  private final double[] mean;

  /** Row by row. Only the lower triangle is kept. */
  private final double[] covariance;

  private final MultivariateGaussian gaussian;

  /** Where the covariance would lose digits, the points are fitted and laid out through these. */
  private @Nullable Factors factors;

  private final Confinement confinement;
  private int retreats;

  /** How far out the points are mapped, as a share of their true distance. */
  private double scale = 1;

  /** The points of the prior. */
  SigmaPoints(Model model, double kappa, Observation origin) {
    this.model = model;
    states = model.states().size();
    size = model.variables().size();
    radius = Math.sqrt(size + kappa);
    weights = new double[2 * size + 1];
    Arrays.fill(weights, 0.5 / (size + kappa));
    weights[2 * size] = size == 0 ? 1 : kappa / (size + kappa);
    columns = new double[size][weights.length];
    admissible = new double[size][];
    Arrays.setAll(admissible, i -> i < states ? columns[i] : new double[weights.length]);
    mean = new double[size];
    covariance = new double[size * size];
    confinement = new Confinement(model, weights.length, origin);
    gaussian = new MultivariateGaussian(size);

    Layout layout = Layout.ofVariables(model);
    KalmanSteps steps = new KalmanSteps(model, layout, false, CovarianceForm.WHOLE);
    double[][] moments = new double[layout.width()][1];
    ModelKernel.cached(
            model, SigmaPoints.class, 1, () -> Program.of(steps.assignments(steps.initial())))
        .run(Phase.END, origin, moments, 1);
    Arrays.setAll(mean, i -> moments[i][0]);
    Arrays.setAll(covariance, k -> moments[layout.covariance(k / size, k % size)][0]);
    factors = FormChoice.of(model, layout, origin).isFactored() ? new Factors(size) : null;
    if (factors != null) {
      factors.add(covariance);
    }
    settle();
  }

  double[] weights() {
    return weights;
  }

  /** The points, from which moments are taken. */
  double[][] columns() {
    return columns;
  }

  /** The points for the model: the same arrays of states, with parameters held in their support. */
  double[][] admissible() {
    return admissible;
  }

  Gaussian marginal(int variable) {
    return gaussian.marginal(variable);
  }

  Joint joint() {
    double[][] centre =
        Arrays.stream(mean).mapToObj(m -> new double[] {m}).toArray(double[][]::new);
    return new Joint(
        centre, new double[] {1}, size, (point, i, j) -> gaussian.covariance()[i * size + j]);
  }

  /** How often a point has been lost, so that all were drawn in. */
  int retreats() {
    return retreats;
  }

  /** Multiplies every sd by a factor, and adds a step with these sds to the parameters. */
  void widen(double inflation, double[] drift) {
    Arrays.setAll(covariance, k -> inflation * inflation * covariance[k]);
    if (factors != null) {
      factors.scale(inflation * inflation);
    }
    for (int parameter = 0; parameter < drift.length; parameter++) {
      double variance = drift[parameter] * drift[parameter];
      covariance[(states + parameter) * (size + 1)] += variance;
      if (factors != null) {
        factors.addVariance(states + parameter, variance);
      }
    }
    settle();
  }

  /**
   * Makes an attempt, which says whether it went well. If not it is made again from the same
   * Gaussian, with each {@link #map} taken ever nearer the mean. If that is no help, the first
   * stands.
   */
  void persist(BooleanSupplier attempt) {
    double[] meanBefore = mean.clone();
    double[] covarianceBefore = covariance.clone();
    Factors factorsBefore = factors == null ? null : factors.copy();
    for (int halving = 0; halving <= MOST_HALVINGS; halving++) {
      if (succeeds(attempt)) {
        retreats += Math.min(halving, 1);
        scale = 1;
        return;
      }
      System.arraycopy(meanBefore, 0, mean, 0, size);
      System.arraycopy(covarianceBefore, 0, covariance, 0, covariance.length);
      factors = factorsBefore == null ? null : factorsBefore.copy();
      settle();
      scale /= 2;
    }
    scale = 1;
    boolean unused = attempt.getAsBoolean();
  }

  private static boolean succeeds(BooleanSupplier attempt) {
    try {
      return attempt.getAsBoolean();
    } catch (Divergence lost) {
      return false;
    }
  }

  /**
   * Runs a function of the admissible points that writes these images. Those of points that were
   * drawn in are stretched back about the central one.
   */
  void map(Runnable function, double[][] images) {
    if (scale == 1) {
      function.run();
      return;
    }
    place(scale * radius);
    function.run();
    double[][] near = Columns.copyOf(images, images.length);
    place(radius);
    for (int i = 0; i < images.length; i++) {
      for (int point = 0; point < weights.length; point++) {
        images[i][point] = near[i][2 * size] + (near[i][point] - near[i][2 * size]) / scale;
      }
    }
  }

  /**
   * The same for a function that moves the states in place. A point past the bound of a root moves
   * as one on the bound does, and stays as far from it: to leave it there would raise the mean at
   * every step.
   */
  void move(Runnable function) {
    double[][] moved = Arrays.copyOf(columns, states);
    Runnable fromBounds =
        () -> {
          double[][] before = Columns.copyOf(moved, moved.length);
          confine();
          double[][] confined = Columns.copyOf(moved, moved.length);
          function.run();
          for (int i = 0; i < states; i++) {
            for (int point = 0; point < weights.length; point++) {
              moved[i][point] += before[i][point] - confined[i][point];
            }
          }
        };
    map(confinement.isNeeded() ? fromBounds : function, moved);
  }

  /** Puts on its bound any point that lies past that of a root. */
  void confine() {
    confinement.apply(admissible);
  }

  /** The sum of the states' mean squares. */
  double magnitude() {
    return IntStream.range(0, states)
        .mapToDouble(i -> mean[i] * mean[i] + covariance[i * (size + 1)])
        .sum();
  }

  /** Takes the moments of the points, with noise added to their covariance, and new points. */
  void refit(Consumer<double[]> addNoise) {
    Deadline.check();
    for (int i = 0; i < size; i++) {
      // Measured from the central point, so that a known variable keeps a variance of exactly 0.
      double centre = columns[i][2 * size];
      mean[i] = centre + Sums.deviation(columns[i], 0, weights, 0, weights.length, centre);
      for (int j = 0; j <= i; j++) {
        covariance[i * size + j] =
            factors != null
                ? 0
                : Sums.product(
                    columns[i], columns[j], 0, weights, 0, weights.length, mean[i], mean[j]);
      }
    }
    addNoise.accept(covariance);
    if (factors != null) {
      factors.clear();
      factors.addPoints(columns, mean, weights);
      factors.add(covariance);
    }
    settle();
  }

  private void settle() {
    for (int i = 0; i < size; i++) {
      mean[i] = i < states ? mean[i] : model.prior(i - states).clamp(mean[i]);
      for (int j = 0; factors != null && j <= i; j++) {
        covariance[i * size + j] = factors.covariance(i, j);
      }
    }
    if (!gaussian.set(mean, covariance)) {
      throw Analysis.divergence(model, columns, "the mean or the covariance");
    }
    place(radius);
  }

  private void place(double distance) {
    if (factors == null) {
      gaussian.placePairs(distance, columns);
    } else {
      factors.placePairs(mean, distance, columns);
    }
    for (int i = states; i < size; i++) {
      Prior prior = model.prior(i - states);
      for (int point = 0; point < weights.length; point++) {
        admissible[i][point] = prior.clamp(columns[i][point]);
      }
    }
  }

  /** How many sds from the mean the points lie. */
  double radius() {
    return radius;
  }
}
