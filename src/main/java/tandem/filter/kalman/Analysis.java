package tandem.filter.kalman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tandem.filter.Columns;
import tandem.filter.Divergence;
import tandem.model.Deadline;
import tandem.model.Model;
import tandem.model.ModelKernel;
import tandem.model.Observation;
import tandem.model.Phase;
import tandem.model.expression.Law;
import tandem.numeric.Gaussian;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;
import tandem.numeric.ScalarMath;
import tandem.numeric.WeightedSample;
import tandem.numeric.marginal.MultivariateGaussian;
import tandem.numeric.vector.Sums;

/**
 * The Kalman update of weighted points. Each point x gives the observations a mean h and a
 * variance, whose average is R. With S = cov(h) + R and the gain K = cov(x, h) S⁻¹, the point
 * becomes x + K (y − h). The points then lack just K R Kᵀ of the posterior covariance.
 */
public final class Analysis {
  /**
   * The least sd of a value given those before it, as a share of its own, at which S keeps 8
   * digits.
   */
  private static final double LEAST_NEWS = 1e-4;

  private final Model model;
  private final List<Law> laws;
  private final double[] weights;
  private final double correction;
  private final int count;
  private final int size;
  private final int observed;
  private final ModelKernel givenEarlier;
  private final ModelKernel alone;

  /** The points, then each observed variable's h, and then each one's variance. */
  private final double[][] columns;

  /** Each observed variable's h, and then y − h once a row is taken in. */
  private final double[][] residuals;

  private final double[] noise;
  private final double[] mean;
  private final double[] covariance;
  private final MultivariateGaussian innovation;
  private final double[][] gain;
  private final double[] normals;

  /**
   * An update for as many points as there are weights, which sum to 1.
   *
   * @param correction multiplies the points' covariances: N / (N − 1) for a random sample
   */
  public Analysis(Model model, double[] weights, double correction) {
    this.model = model;
    this.weights = weights;
    this.correction = correction;
    count = weights.length;
    size = model.variables().size();
    observed = model.observed().size();
    givenEarlier = Linearisation.moments(model, model.symbolic().equations().conditionals(), count);
    laws = model.symbolic().equations().observations();
    alone = Linearisation.moments(model, laws, count);
    columns = new double[size + 2 * observed][];
    Arrays.setAll(columns, column -> new double[column < size ? 0 : count]);
    residuals = Arrays.copyOfRange(columns, size, size + observed);
    noise = new double[observed];
    mean = new double[observed];
    covariance = new double[observed * observed];
    innovation = new MultivariateGaussian(observed);
    gain = new double[size][observed];
    normals = new double[count];
  }

  /** Roughly the bytes that this many points and their update hold. */
  public static double memory(Model model, double points) {
    double width = model.variables().size() + 2.0 * model.observed().size() + 4;
    return Double.BYTES * (points * width + 6 * width * width + 256 * width);
  }

  /**
   * Finds what each point expects of each observation, given the values before it in the row. Their
   * noises are then independent, even if the model's are not.
   *
   * @return whether every point's expectation of the row's values is finite
   */
  public boolean expect(double[][] points, Observation row) {
    run(givenEarlier, points, row);
    return isFinite(row::has);
  }

  /** The same without the row's values, for a forecast. */
  void expectUnseen(double[][] points, Observation row) {
    run(alone, points, row);
  }

  /** Each observed variable's h, as the last expectation left it. */
  double[][] expected() {
    return residuals;
  }

  private void run(ModelKernel kernel, double[][] points, Observation row) {
    System.arraycopy(points, 0, columns, 0, size);
    kernel.run(Phase.END, row, columns, count);
    Arrays.setAll(noise, k -> average(columns[size + observed + k]));
    for (int k = 0; k < observed; k++) {
      if (laws.get(k).isAngle()) {
        unwrap(laws.get(k), residuals[k]);
      }
    }
  }

  /** Whether the last expectation of each of the wanted variables is finite at every point. */
  boolean isFinite(IntPredicate wanted) {
    for (int k = 0; k < observed; k++) {
      if (wanted.test(k) && !Double.isFinite(Sums.sum(residuals[k], 0, count) + noise[k])) {
        return false;
      }
    }
    return true;
  }

  /** After {@link #expectUnseen}, a Gaussian for each observed variable. */
  List<Marginal> forecast() {
    List<Marginal> forecasts = new ArrayList<>();
    for (int k = 0; k < observed; k++) {
      WeightedSample means = new WeightedSample(residuals[k], weights);
      forecasts.add(
          new Gaussian(means.mean(), Math.sqrt(correction * means.variance() + noise[k])));
    }
    return forecasts;
  }

  /** Whether a point expects of one of the row's values something that is not finite. */
  public boolean isLost(int point, Observation row) {
    return IntStream.range(0, observed)
        .anyMatch(
            k ->
                row.has(k)
                    && !Double.isFinite(residuals[k][point] + columns[size + observed + k][point]));
  }

  /**
   * After {@link #expect}, turns each h into y − h. A missing value gets residuals of 0 and no
   * noise, and a censored cell those of its {@link CensoredValue}.
   *
   * @return what the Gaussian's log density then lacks of the row's log-likelihood
   */
  public double takeResiduals(Observation row) {
    double ofSides = 0;
    for (int k = 0; k < observed; k++) {
      if (!row.has(k)) {
        Arrays.fill(residuals[k], 0);
        noise[k] = 0;
        continue;
      }
      subtractFrom(row.values()[k], residuals[k]);
      Law law = laws.get(k);
      if (law.isAngle()) {
        double centre = average(residuals[k]);
        add(Linearisation.residual(law, centre) - centre, residuals[k]);
      }
      if (row.side(k) != 0) {
        ofSides += censor(k, row.side(k));
      }
    }
    return ofSides;
  }

  /** Each point's y − h for one observed variable, only to be read. */
  public double[] residuals(int k) {
    return residuals[k];
  }

  /** The variance R of one observed variable's noise. */
  public double noise(int k) {
    return noise[k];
  }

  private double censor(int k, double side) {
    double toBound = average(residuals[k]);
    double signal = covariance(residuals[k], toBound, residuals[k], toBound);
    CensoredValue value = CensoredValue.of(laws.get(k), side, toBound, signal, noise[k]);
    double standIn = value.innovation().value();
    add(standIn - toBound, residuals[k]);
    noise[k] = value.noise().value();
    double variance = signal + noise[k];
    return value.logProbability().value()
        + 0.5 * (ScalarMath.log(2 * Math.PI * variance) + standIn * standIn / variance);
  }

  /** Brings angles onto one turn: about the last point's, and then about their mean. */
  private void unwrap(Law law, double[] angles) {
    for (int pass = 0; pass < 2; pass++) {
      double centre = pass == 0 ? angles[count - 1] : average(angles);
      for (int i = 0; i < count; i++) {
        angles[i] = centre + Linearisation.residual(law, angles[i] - centre);
      }
    }
  }

  /** After {@link #expect}, finds the gain and gives log N(y; mean of h, S). */
  public double findGain(double[][] points, Observation row) {
    double ofSides = takeResiduals(row);
    for (int k = 0; k < observed; k++) {
      mean[k] = average(residuals[k]);
      for (int j = 0; j <= k; j++) {
        covariance[k * observed + j] =
            covariance(residuals[k], mean[k], residuals[j], mean[j]) + (j == k ? noise[k] : 0);
      }
    }
    if (!innovation.set(mean, covariance)) {
      throw divergence(model, columns, "what is expected of the observations");
    }
    if (hasLostDigits()) {
      return findGainByFactors(points) + ofSides;
    }
    for (int i = 0; i < size; i++) {
      Deadline.check();
      double centre = average(points[i]);
      for (int k = 0; k < observed; k++) {
        gain[i][k] = -covariance(points[i], centre, residuals[k], mean[k]);
      }
      innovation.solve(gain[i]);
    }
    Arrays.fill(mean, 0);
    return innovation.logDensity(mean) + ofSides;
  }

  /**
   * After {@link #findGain}, the values' count, each by the share of its news that is not noise.
   */
  public double freedom() {
    double sum = 0;
    for (int k = 0; k < observed; k++) {
      double news = innovation.factor()[k * (observed + 1)];
      sum += news * news > noise[k] ? 1 - noise[k] / (news * news) : 0;
    }
    return sum;
  }

  /** Whether one value so nearly repeats the others that S has lost what their noises add. */
  private boolean hasLostDigits() {
    return IntStream.range(0, observed)
        .anyMatch(
            k ->
                innovation.factor()[k * (observed + 1)] < LEAST_NEWS * innovation.marginal(k).sd());
  }

  /** With cov(y − h, x) + R = L D Lᵀ in blocks, S = L₁₁ D₁ L₁₁ᵀ and K = −L₂₁ L₁₁⁻¹. */
  private double findGainByFactors(double[][] points) {
    double[][] both = Arrays.copyOf(residuals, observed + size);
    System.arraycopy(points, 0, both, observed, size);
    Factors factors = new Factors(both.length);
    factors.addPoints(both, Arrays.stream(both).mapToDouble(this::average).toArray(), weights);
    factors.scale(correction);
    for (int k = 0; k < observed; k++) {
      factors.addVariance(k, noise[k]);
    }
    for (int i = 0; i < size; i++) {
      for (int k = observed - 1; k >= 0; k--) {
        gain[i][k] = -factors.lower(observed + i, k);
        for (int j = k + 1; j < observed; j++) {
          gain[i][k] -= gain[i][j] * factors.lower(j, k);
        }
      }
    }
    double deviance = 0;
    for (int k = 0; k < observed; k++) {
      for (int j = 0; j < k; j++) {
        mean[k] -= factors.lower(k, j) * mean[j];
      }
      double variance = factors.get(k, k);
      deviance +=
          variance == 0 ? 0 : ScalarMath.log(2 * Math.PI * variance) + mean[k] * mean[k] / variance;
    }
    return -0.5 * deviance;
  }

  /** Gives each point its own y, by draws from N(0, R) that are centred to leave the mean alone. */
  public void perturbObservations(RandomStream random) {
    for (int k = 0; k < observed; k++) {
      random.normals(normals, 0, count);
      subtractFrom(average(normals), normals);
      addMultiple(residuals[k], Math.sqrt(noise[k]), normals);
    }
  }

  /** x ← x + K (y − h). */
  public void correct(double[][] points) {
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < observed; k++) {
        addMultiple(points[i], gain[i][k], residuals[k]);
      }
    }
  }

  /** Adds K R Kᵀ to the lower triangle of a matrix that is stored row by row. */
  public void addObservationNoise(double[] matrix) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i * size + j] += Sums.product(gain[i], gain[j], 0, noise, 0, observed, 0, 0);
      }
    }
  }

  /** The error for moments that are not finite, with the point that has the wildest value. */
  public static Divergence divergence(Model model, double[][] columns, String subject) {
    int wildest = 0;
    double largest = 0;
    for (double[] column : columns) {
      for (int point = 0; point < column.length; point++) {
        if (Double.compare(Math.abs(column[point]), largest) > 0) {
          largest = Math.abs(column[point]);
          wildest = point;
        }
      }
    }
    return new Divergence(
        "%s is not finite; one point has %s"
            .formatted(subject, Columns.describe(model.variables(), columns, wildest)));
  }

  private double average(double[] values) {
    return Sums.dot(values, 0, weights, 0, count);
  }

  private double covariance(double[] x, double xMean, double[] y, double yMean) {
    return correction * Sums.product(x, y, 0, weights, 0, count, xMean, yMean);
  }

  private static void add(double term, double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] += term;
    }
  }

  private static void subtractFrom(double minuend, double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = minuend - values[i];
    }
  }

  private static void addMultiple(double[] sums, double multiple, double[] terms) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += multiple * terms[i];
    }
  }
}
