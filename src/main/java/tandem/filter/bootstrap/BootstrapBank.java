package tandem.filter.bootstrap;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tandem.filter.Ancestry;
import tandem.filter.Divergence;
import tandem.filter.Joint;
import tandem.filter.Losses;
import tandem.filter.Overflow;
import tandem.filter.Smoother;
import tandem.filter.guided.Guide;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.model.Propagator;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;
import tandem.numeric.ScalarMath;
import tandem.numeric.WeightedSample;
import tandem.numeric.particle.Resampler;
import tandem.numeric.particle.Resampling;
import tandem.numeric.particle.Weights;

/**
 * Bootstrap filters for the states, one for each of many parameter values. Internal.
 *
 * <p>The members' particles lie end to end in one set of columns, so the kernels move them all at
 * once. A member resamples after every row that has values. The members' own weights are the
 * caller's, who passes them in to read a mixture.
 */
public final class BootstrapBank {
  private final Model model;
  private final int size;
  private final RandomStream random;
  private final Propagator propagator;
  private final @Nullable Guide guide;
  private final Resampler resampler;
  private final double[][] columns;

  /** Each member's slice sums to 1, less the share of particles lost since it was last weighed. */
  private final double[] weights;

  /** Which members have been weighed since they last resampled. */
  private final boolean[] weighed;

  /** What each member has lost since it started. */
  private final Losses[] losses;

  private final Overflow overflow;
  private final double[] logLikelihoods;
  private final double[] scratch;
  private double[][] forecasts = new double[0][];

  /** Each particle's place at the last row, as a column that is empty unless they are traced. */
  private double[] places = new double[0];

  /** Room for {@code members} filters of {@code size} particles each. Call {@link #start} next. */
  public BootstrapBank(
      Model model, int members, int size, Resampling resampling, RandomStream random) {
    this(model, members, size, resampling, /* guided= */ false, random);
  }

  /** The same, of filters that may draw the last noise before a row in view of its values. */
  public BootstrapBank(
      Model model,
      int members,
      int size,
      Resampling resampling,
      boolean guided,
      RandomStream random) {
    this.model = model;
    this.size = size;
    this.random = random;
    int count = Math.multiplyExact(members, size);
    propagator = new Propagator(model, count, random);
    guide = guided ? new Guide(model, count, Guide.DEFENSIVE, random) : null;
    resampler = new Resampler(resampling, size);
    columns = new double[model.variables().size()][count];
    weights = new double[count];
    weighed = new boolean[members];
    losses = new Losses[members];
    overflow = new Overflow(model, propagator, count);
    logLikelihoods = new double[count];
    scratch = new double[count];
  }

  /** Roughly how many bytes a bank with this many particles in all holds. */
  public static double memory(Model model, double particles) {
    return Double.BYTES * particles * (model.variables().size() + model.observed().size() + 3);
  }

  /**
   * Starts every member afresh, with states from their prior.
   *
   * @param parameters by parameter and then by member
   */
  public void start(double[][] parameters, Observation origin) {
    setParameters(parameters);
    propagator.drawStates(columns, origin);
    if (guide != null) {
      guide.start(origin);
    }
    Arrays.fill(weights, 1.0 / size);
    Arrays.fill(weighed, false);
    Arrays.fill(losses, Losses.NONE);
    overflow.startFrom(columns);
  }

  /** Changes the members' parameters, and leaves their states as they are. */
  public void setParameters(double[][] parameters) {
    for (int parameter = 0; parameter < parameters.length; parameter++) {
      double[] column = columns[model.states().size() + parameter];
      for (int member = 0; member < weighed.length; member++) {
        Arrays.fill(column, member * size, (member + 1) * size, parameters[parameter][member]);
      }
    }
  }

  /** Resamples within each member, and moves all particles across the interval before the row. */
  public void predict(Observation row) {
    double[][] states = Arrays.copyOf(columns, model.states().size() + (places.length > 0 ? 1 : 0));
    if (places.length > 0) {
      states[states.length - 1] = places;
    }
    resampler.resampleEach(states, weights, weighed, random);
    for (int first = 0, end = 0; first < weighed.length; first = ++end) {
      // One fill for each unbroken run of members, which is usually all of them.
      while (end < weighed.length && weighed[end]) {
        end++;
      }
      Arrays.fill(weights, first * size, end * size, 1.0 / size);
    }
    Arrays.fill(weighed, false);
    if (guide == null) {
      propagator.advance(columns, row);
      dropLost(row);
    } else {
      guide.approach(columns, row);
    }
  }

  private void dropLost(Observation row) {
    if (overflow.strikes(columns, row)) {
      for (int member = 0; member < weighed.length; member++) {
        drop(member, overflow::isLost);
        overflow.replace(columns, member * size, (member + 1) * size);
      }
    }
  }

  /**
   * Weighs the particles that {@link #predict} left. One whose likelihood is NaN is lost.
   *
   * @param result gets each member's log p(values | earlier rows), whose exponential is unbiased:
   *     −∞ if none of its particles is left or could give the values. The other members go on
   */
  public void update(Observation row, double[] result) {
    if (guide != null) {
      guide.arrive(columns, row, logLikelihoods);
      dropLost(row);
    } else if (!row.isBlank()) {
      propagator.logLikelihood(columns, row, logLikelihoods);
    }
    if (row.isBlank()) {
      Arrays.setAll(result, member -> losses[member].isTotal() ? Double.NEGATIVE_INFINITY : 0);
      return;
    }
    double logSize = ScalarMath.log(size);
    boolean whole = true;
    for (Losses own : losses) {
      whole &= own.particles() == 0;
    }
    whole = whole && Weights.normaliseEach(logLikelihoods, weights, size, result);
    for (int member = 0; member < weighed.length; member++) {
      result[member] = (whole ? result[member] : weigh(member)) - logSize;
      weighed[member] = Double.isFinite(result[member]);
    }
  }

  /** What one member has lost since it started. */
  public Losses losses(int member) {
    return losses[member];
  }

  /** What the mixture of the members has lost since the last call. It must follow a weighing. */
  public Losses takeLosses(double[] memberWeights) {
    Losses taken = Losses.mixture(this::losses, memberWeights);
    Arrays.fill(losses, Losses.NONE);
    return taken;
  }

  /** Gives the log of the sum of a member's likelihoods, leaving out its lost particles. */
  private double weigh(int member) {
    int from = member * size;
    if (losses[member].particles() == 0) {
      double logSum = Weights.normalise(logLikelihoods, from, weights, from, size);
      if (!Double.isNaN(logSum)) {
        return logSum;
      }
    }
    drop(member, particle -> Double.isNaN(logLikelihoods[particle]));
    for (int i = from; i < from + size; i++) {
      scratch[i] = weights[i] == 0 ? Double.NEGATIVE_INFINITY : logLikelihoods[i];
    }
    return Weights.normalise(scratch, from, weights, from, size);
  }

  /** Takes the weight from some of a member's particles, while those that have any are equal. */
  private void drop(int member, IntPredicate isLost) {
    int live = 0;
    int lost = 0;
    for (int i = member * size; i < (member + 1) * size; i++) {
      if (weights[i] > 0) {
        live++;
        if (isLost.test(i)) {
          lost++;
          weights[i] = 0;
        }
      }
    }
    if (lost > 0) {
      losses[member] = losses[member].then(lost, (double) lost / live);
    }
  }

  /** Makes each member a copy of its ancestor, parameters and all. */
  public void reorder(int[] ancestors) {
    for (double[] column : columns) {
      reorder(column, ancestors);
    }
    reorder(weights, ancestors);
    boolean[] before = weighed.clone();
    Losses[] lossesBefore = losses.clone();
    for (int member = 0; member < weighed.length; member++) {
      weighed[member] = before[ancestors[member]];
      losses[member] = lossesBefore[ancestors[member]];
    }
  }

  /** Makes a member a copy of one from a bank whose members are the same size, or from this one. */
  public void copy(BootstrapBank source, int sourceMember, int member) {
    for (int column = 0; column < columns.length; column++) {
      System.arraycopy(
          source.columns[column], sourceMember * size, columns[column], member * size, size);
    }
    System.arraycopy(source.weights, sourceMember * size, weights, member * size, size);
    weighed[member] = source.weighed[sourceMember];
    losses[member] = source.losses[sourceMember];
  }

  /** A variable under the mixture of the members, which holds until the bank is next used. */
  public Marginal posterior(int variable, double[] memberWeights) {
    return new WeightedSample(columns[variable], jointWeights(memberWeights));
  }

  /** All the variables under that mixture. */
  public Joint joint(double[] memberWeights) {
    return Joint.ofPoints(columns, jointWeights(memberWeights));
  }

  /** A smoother of that mixture, for members that are not reordered. */
  public Smoother ancestry(double[] memberWeights) {
    places = new double[weights.length];
    Supplier<int[]> lineage =
        () -> {
          int[] parents = Arrays.stream(places).mapToInt(place -> (int) place).toArray();
          Arrays.setAll(places, particle -> particle);
          return parents;
        };
    return new Ancestry(model, () -> joint(memberWeights), lineage);
  }

  /** What the mixture of the members expects each observed variable to be at the row's time. */
  public List<Marginal> forecast(Observation row, double[] memberWeights, RandomStream source) {
    if (forecasts.length == 0) {
      forecasts = new double[model.observed().size()][weights.length];
    }
    if (guide == null) {
      propagator.drawObservations(columns, row, forecasts, source);
    } else {
      guide.drawObservations(columns, row, forecasts, source);
    }
    return Losses.forecasts(forecasts, jointWeights(memberWeights));
  }

  /** Explains why the last update left these members with no weight, or with a NaN. */
  public Divergence divergence(double[] memberWeights) {
    return Divergence.ofWeights(
        model.variables(), columns, jointWeights(memberWeights), logLikelihoods);
  }

  private double[] jointWeights(double[] memberWeights) {
    for (int member = 0; member < weighed.length; member++) {
      double weight = memberWeights[member];
      for (int i = member * size; i < (member + 1) * size; i++) {
        scratch[i] = weight * weights[i];
      }
    }
    return scratch;
  }

  private void reorder(double[] column, int[] ancestors) {
    System.arraycopy(column, 0, scratch, 0, column.length);
    for (int member = 0; member < weighed.length; member++) {
      System.arraycopy(scratch, ancestors[member] * size, column, member * size, size);
    }
  }
}
