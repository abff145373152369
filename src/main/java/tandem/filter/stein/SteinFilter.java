package tandem.filter.stein;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import tandem.filter.Columns;
import tandem.filter.Filter;
import tandem.filter.Joint;
import tandem.filter.Settings;
import tandem.filter.Smoother;
import tandem.filter.kalman.KalmanBank;
import tandem.filter.kalman.KalmanSmoother;
import tandem.filter.kalman.Layout;
import tandem.filter.stein.LikelihoodGradient.Response;
import tandem.model.Deadline;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.model.Propagator;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;
import tandem.numeric.ScalarMath;
import tandem.numeric.WeightedSample;
import tandem.numeric.particle.Weights;

/**
 * The Rao–Blackwellised Stein filters. Each particle is a value of the parameters with an extended
 * Kalman filter of the states. The weights stay equal: a row moves the particles instead.
 */
public final class SteinFilter implements Filter {
  private final Model model;
  private final int states;
  private final int variables;
  private final int count;
  private final int iterations;
  private final KalmanBank bank;
  private final double[][] columns;

  /** The moments before the row, beside the very arrays of the parameters. */
  private final double[][] before;

  private final double[] weights;
  private final double[] shares;
  private final ParameterCloud cloud;
  private final @Nullable MeanRegression regression;
  private final Descent descent;
  private final LikelihoodGradient gradient;
  private final DMatrixRMaj gradients;
  private long replaced;

  SteinFilter(
      SteinMethod method, Model model, Settings settings, Observation origin, RandomStream random) {
    this.model = model;
    states = model.states().size();
    variables = model.variables().size();
    count = SteinMethod.particles(model, settings);
    iterations = settings.count(SteinMethod.ITERATIONS.name());
    boolean secondOrder = KalmanBank.isSecondOrder(settings);
    bank = new KalmanBank(model, Layout.ofStates(model), secondOrder, count);
    columns = bank.newColumns();
    before = bank.newColumns();
    double[][] prior = new Propagator(model, count, random).drawPrior(origin);
    double[][] parameters = Arrays.copyOfRange(prior, states, variables);
    System.arraycopy(parameters, 0, columns, states, parameters.length);
    System.arraycopy(parameters, 0, before, states, parameters.length);
    bank.start(columns, origin, count);
    weights = new Weights(count).normalised();
    shares = new double[count];
    cloud = SteinMethod.cloud(model, settings, parameters);
    regression =
        SteinMethod.carries(settings)
            ? new MeanRegression(cloud, Arrays.copyOf(before, states))
            : null;
    descent = method.descent(cloud, settings);
    gradient = LikelihoodGradient.of(model, secondOrder, bank.form(), count);
    gradients = cloud.newMatrix();
  }

  @Override
  public void predict(Observation row) {
    Columns.copy(columns, before);
    bank.predict(columns, row, count);
  }

  @Override
  public double update(Observation row) {
    double logLikelihood = updateStates(row);
    if (!row.isBlank() && variables > states) {
      cloud.fit();
      if (regression == null) {
        descend(row);
      } else {
        descendCarrying(row, regression);
      }
    }
    return row.isBlank() ? 0 : logLikelihood;
  }

  private void descend(Observation row) {
    descent.begin();
    for (int iteration = 0; iteration < iterations; iteration++) {
      step(row, Response.NONE);
    }
  }

  /** The previous means move too, so the Kalman filters then take the row again. */
  private void descendCarrying(Observation row, MeanRegression means) {
    means.regress();
    descent.begin();
    for (int iteration = 0; iteration < iterations; iteration++) {
      means.along(() -> step(row, means));
    }
    Columns.copy(before, columns);
    bank.predict(columns, row, count);
    updateStates(row);
  }

  /** Where a gradient is not finite the row has no say, and the particle follows its neighbours. */
  private void step(Observation row, Response response) {
    Deadline.check();
    gradient.evaluate(before, row, response, gradients);
    for (int entry = 0; entry < gradients.getNumElements(); entry++) {
      if (!Double.isFinite(gradients.get(entry))) {
        gradients.set(entry, 0);
      }
    }
    descent.step(gradients);
  }

  /** Gives the log of the particles' mean likelihood. */
  private double updateStates(Observation row) {
    double[] logLikelihoods = bank.update(columns, row, count);
    double total = Weights.normalise(logLikelihoods, 0, shares, 0, count);
    if (!Double.isFinite(total)) {
      throw bank.divergence(columns, 0);
    }
    replaceLost(logLikelihoods);
    return total - ScalarMath.log(count);
  }

  @Override
  public List<Marginal> forecast(Observation row, RandomStream random) {
    return bank.forecast(columns, row, weights);
  }

  @Override
  public Marginal posterior(int variable) {
    return variable < states
        ? bank.posterior(columns, variable, weights)
        : new WeightedSample(columns[variable], weights);
  }

  @Override
  public Optional<Joint> joint(RandomStream source) {
    return Optional.of(bank.joint(columns, weights));
  }

  @Override
  public Optional<Smoother> smoother() {
    return Optional.of(
        new KalmanSmoother(model, () -> bank.joint(columns, weights), KalmanSmoother.LINEARISED));
  }

  @Override
  public Map<String, Map<String, Double>> diagnostics() {
    return Map.of("(run)", Map.of("replaced", (double) replaced));
  }

  /**
   * No weight can silence a Kalman filter that has gone NaN, so it takes the likeliest one's
   * moments. Its parameters go only half way there: twins would never part.
   */
  private void replaceLost(double[] logLikelihoods) {
    int best = 0;
    for (int particle = 1; particle < count; particle++) {
      best = logLikelihoods[particle] > logLikelihoods[best] ? particle : best;
    }
    double least = logLikelihoods[best] - descent.tolerance();
    for (int lost = 0; lost < count; lost++) {
      if (lost == best || logLikelihoods[lost] > least) {
        continue;
      }
      replaced++;
      for (int column = 0; column < columns.length; column++) {
        if (column >= states && column < variables) {
          columns[column][lost] = (columns[column][lost] + columns[column][best]) / 2;
        } else {
          columns[column][lost] = columns[column][best];
          before[column][lost] = before[column][best];
        }
      }
    }
  }

  /** {@code rbsgd}. */
  public static final class Method extends SteinMethod {
    @Override
    public String id() {
      return "rbsgd";
    }

    @Override
    public String summary() {
      return "Kalman filters whose parameters move by Stein variational gradient descent";
    }

    @Override
    Geometry fixed(int dimension, int count, double stepSize) {
      return new Geometry.Euclidean(dimension, stepSize);
    }

    /** Half a Newton step, since the curvature is only an estimate. */
    @Override
    Geometry scaled(int dimension, int count) {
      return new Geometry.Euclidean(dimension, 0.5);
    }
  }

  /** {@code rbfsgd}. */
  public static final class FisherMethod extends SteinMethod {
    /** Adam's usual guard against a moment of 0, under the root. */
    private static final double LEAST_MOMENT = 1e-16;

    @Override
    public String id() {
      return "rbfsgd";
    }

    @Override
    public String summary() {
      return "rbsgd with a Fisher kernel and Fisher–Adam steps (a reconstruction)";
    }

    @Override
    Geometry fixed(int dimension, int count, double stepSize) {
      return new FisherAdam(dimension, count, stepSize, LEAST_MOMENT);
    }

    /**
     * Momentum overshoots, so a small direction is halved; a large one moves a quarter of an sd.
     */
    @Override
    Geometry scaled(int dimension, int count) {
      return new FisherAdam(dimension, count, 0.25, 0.25);
    }
  }
}
