package tandem.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.model.Propagator;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;
import tandem.numeric.WeightedSample;
import tandem.numeric.particle.Resampler;
import tandem.numeric.particle.Resampling;
import tandem.numeric.particle.Weights;

/**
 * Weighted particles under a model, with the steps that particle filters are made of. There is a
 * column for each of {@link Model#variables}, and then any that the filter adds.
 */
public final class Particles {
  private static final String RESAMPLING = "resampling";
  private static final String ESS_THRESHOLD = "ess_threshold";

  private final Model model;
  private final RandomStream random;
  private final Propagator propagator;
  private final Weights weights;
  private final Resampler resampler;
  private final double threshold;
  private final double[] logLikelihoods;
  private final Overflow overflow;
  private double[][] columns;
  private double[][] forecasts = new double[0][];
  private boolean resampled;
  private Losses losses = Losses.NONE;

  /** The log of the share of the weight that moves have kept since the last reweighting. */
  private double logKept;

  /**
   * Draws equally weighted particles from the prior. The method must have the {@link #settings}.
   */
  public Particles(Model model, Settings settings, Observation origin, RandomStream random) {
    this.model = model;
    this.random = random;
    int count = settings.count(Setting.PARTICLES);
    propagator = new Propagator(model, count, random);
    weights = new Weights(count);
    resampler =
        new Resampler(
            settings.has(RESAMPLING)
                ? settings.choice(RESAMPLING, Resampling.class)
                : Resampling.SYSTEMATIC,
            count);
    threshold = settings.has(ESS_THRESHOLD) ? settings.number(ESS_THRESHOLD) : 1;
    logLikelihoods = new double[count];
    columns = propagator.drawPrior(origin);
    overflow = new Overflow(model, propagator, count);
    overflow.startFrom(columns);
  }

  /** The settings that particle filters share, with these defaults, and then a method's own. */
  public static List<Setting> settings(int particles, double essThreshold, Setting... own) {
    List<Setting> settings = new ArrayList<>();
    settings.add(Setting.count(Setting.PARTICLES, particles, 1, "number of particles"));
    settings.add(Setting.choice(RESAMPLING, Resampling.SYSTEMATIC, "resampling scheme"));
    settings.add(
        Setting.number(
            ESS_THRESHOLD,
            essThreshold,
            0,
            1,
            "resample below this fraction of effective particles; 1 is always"));
    settings.addAll(List.of(own));
    return List.copyOf(settings);
  }

  /** The number of particles. */
  public int count() {
    return logLikelihoods.length;
  }

  /** The columns, to read or change. Resampling replaces the arrays, so keep none of them. */
  public double[][] columns() {
    return columns;
  }

  /** Adds columns of zeros that are resampled with the rest, and gives the first one's index. */
  public int addColumns(int added) {
    int first = columns.length;
    columns = Arrays.copyOf(columns, first + added);
    Arrays.setAll(columns, column -> column < first ? columns[column] : new double[count()]);
    return first;
  }

  /** Starts to follow the particles' descent. Each call gives their places at the call before. */
  public Supplier<int[]> lineage() {
    int places = addColumns(1);
    return () -> {
      int[] parents = new int[count()];
      Arrays.setAll(parents, particle -> (int) columns[places][particle]);
      Arrays.setAll(columns[places], particle -> particle);
      return parents;
    };
  }

  /**
   * A smoother, for a filter whose particles descend from one another by resampling alone.
   * Internal.
   */
  public Smoother ancestry() {
    return new Ancestry(model, () -> Joint.ofPoints(columns, weights()), lineage());
  }

  /** The weights, which sum to 1. Do not change them. */
  public double[] weights() {
    return weights.normalised();
  }

  /** The model's kernels, for moves other than {@link #advance}. */
  public Propagator propagator() {
    return propagator;
  }

  /** Moves the states across the interval before the row, with the model's noise. */
  public void advance(Observation row) {
    propagator.advance(columns, row);
    dropLost(row);
  }

  /**
   * {@link #advance}, for a filter that will {@link #weigh} the particles just as it leaves them.
   * The forecast and the likelihood then share their work. Internal.
   */
  public void advanceToWeigh(Observation row) {
    advance(row);
    propagator.anticipate(columns, row);
  }

  /**
   * Gives zero weight to the particles that have overflowed or become NaN in the move to the row.
   * {@link #advance} does so itself.
   *
   * @throws Divergence if none is left
   */
  public void dropLost(Observation row) {
    if (overflow.strikes(columns, row)) {
      double[] logFactors = new double[count()];
      Arrays.setAll(logFactors, particle -> overflow.isLost(particle) ? Double.NaN : 0);
      logKept += multiplyWithoutLost(logFactors);
      overflow.replace(columns, 0, count());
    }
  }

  /** Weighs each particle by its likelihood, and gives log p(values | earlier rows). */
  public double weigh(Observation row) {
    if (row.isBlank()) {
      return 0;
    }
    propagator.logLikelihood(columns, row, logLikelihoods);
    return reweigh(logLikelihoods);
  }

  /**
   * Multiplies each weight by a factor, and gives the log of the factors' weighted mean. A particle
   * whose factor is not a number is lost, and counts as 0, as do those that the move lost.
   *
   * @throws Divergence if a factor is infinite, or no particle is left with any weight
   */
  public double reweigh(double[] logFactors) {
    double logMean = weights.multiply(logFactors);
    if (!Double.isFinite(logMean)) {
      logMean = multiplyWithoutLost(logFactors);
    }
    logMean += logKept;
    logKept = 0;
    return logMean;
  }

  private double multiplyWithoutLost(double[] logFactors) {
    double[] sound = logFactors.clone();
    long lost = 0;
    double share = 0;
    for (int particle = 0; particle < count(); particle++) {
      if (Double.isNaN(sound[particle])) {
        sound[particle] = Double.NEGATIVE_INFINITY;
        lost += weights.logs()[particle] > Double.NEGATIVE_INFINITY ? 1 : 0;
        share += weights()[particle];
      }
    }
    double logMean = weights.multiply(sound);
    if (!Double.isFinite(logMean)) {
      throw Divergence.ofWeights(model.variables(), columns, weights(), logFactors);
    }
    losses = losses.then(lost, share);
    return logMean;
  }

  /** The figures of the particles that were lost, in the form of {@link Filter#diagnostics}. */
  public Map<String, Map<String, Double>> diagnostics() {
    return losses.diagnostics();
  }

  /** A warning, if enough particles were lost to matter. */
  public List<Warning> warnings() {
    return losses.warnings(model);
  }

  /** Makes the weights equal, for particles that have just been drawn afresh. */
  public void resetWeights() {
    weights.reset();
  }

  /** Resamples if the weights are more uneven than {@code ess_threshold} allows, and says so. */
  public boolean resampleIfUneven() {
    resampled = weights.isUneven(threshold);
    if (resampled) {
      resampler.reorder(columns, resampler.ancestors(weights(), 0, random));
      weights.reset();
    }
    return resampled;
  }

  /** One column with the weights. */
  public Marginal marginal(int column) {
    return new WeightedSample(columns[column], weights());
  }

  /** What the particles, as they stand, expect each observed variable to be at the row's time. */
  public List<Marginal> forecast(Observation row, RandomStream source) {
    if (forecasts.length == 0) {
      forecasts = new double[model.observed().size()][count()];
    }
    propagator.drawObservations(columns, row, forecasts, source);
    return Losses.forecasts(forecasts, weights());
  }

  /** 1 / Σ w². */
  public double effectiveSampleSize() {
    return weights.effectiveSampleSize();
  }

  /** The fraction that left offspring, if the last {@link #resampleIfUneven} resampled. */
  public OptionalDouble retention() {
    return resampled ? OptionalDouble.of(resampler.retention()) : OptionalDouble.empty();
  }
}
