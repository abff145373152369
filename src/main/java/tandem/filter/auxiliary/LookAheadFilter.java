package tandem.filter.auxiliary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import tandem.filter.Columns;
import tandem.filter.Losses;
import tandem.filter.Overflow;
import tandem.filter.ParticleFilter;
import tandem.filter.Particles;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.filter.Smoother;
import tandem.model.Model;
import tandem.model.ModelTraits;
import tandem.model.Observation;
import tandem.model.Propagator;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;

/**
 * The auxiliary step of Pitt and Shephard, as Arnold's section 2 gives it. Particles are reshuffled
 * by the fitness g of their noise-free predictors, moved with noise, and weighed by p(y | x) / g. A
 * subclass says how the parameters move.
 */
abstract class LookAheadFilter extends ParticleFilter {
  private final Model model;
  private final RandomMove ownMove;
  private final Fitness fitness;
  private final int logFitness;
  private final double[] logRatios;

  /** The predicted states, or none where the particles' own states become the predictors. */
  private final double[][] predictedStates;

  private @Nullable RandomMove forecastMove;
  private double[][] forecastColumns = new double[0][];
  private double[][] forecasts = new double[0][];
  private @Nullable Overflow forecastOverflow;
  private boolean lookedAhead;

  /**
   * A filter at the prior.
   *
   * @param parametersMoveFirst whether {@link #move} changes the parameters before the states
   */
  LookAheadFilter(
      Model model,
      Settings settings,
      Observation origin,
      RandomStream random,
      boolean parametersMoveFirst) {
    super(new Particles(model, settings, origin, random));
    this.model = model;
    boolean reusesPredictors = !parametersMoveFirst && ModelTraits.isNoiseAlone(model);
    ownMove = new RandomMove(particles.propagator(), random, reusesPredictors);
    fitness = new Fitness(settings);
    logFitness = particles.addColumns(1);
    logRatios = new double[particles.count()];
    predictedStates = new double[reusesPredictors ? 0 : model.states().size()][particles.count()];
  }

  /** The settings of every such filter, and then a method's own. */
  static List<Setting> settings(Setting... own) {
    List<Setting> settings = new ArrayList<>(Particles.settings(10_000, 1, Fitness.DEFENSIVE));
    settings.addAll(List.of(own));
    return List.copyOf(settings);
  }

  /** Whether there is a move to look ahead across, and a value to judge it by. */
  static boolean looksAhead(Observation row) {
    return row.elapses() && !row.isBlank();
  }

  /** Changes the particles before their predictors are made, in a row that {@link #looksAhead}. */
  void prepare() {}

  /** Moves the particles, or a forecast's copy of them, across the interval before the row. */
  abstract void move(double[][] columns, Observation row, RandomMove source);

  @Override
  public final void predict(Observation row) {
    if (looksAhead(row)) {
      prepare();
    }
    if (looksAhead(row) || ownMove.startsFromPredictors()) {
      Columns.copy(particles.columns(), predictedStates);
      particles.propagator().advanceWithoutNoise(predictors(), row);
    }
  }

  /** The estimate of p(y | earlier rows) is Σ w g times the weighted mean of p(y | x) / g. */
  @Override
  public final double update(Observation row) {
    lookedAhead = looksAhead(row);
    if (!lookedAhead) {
      moveIfTimePasses(particles.columns(), row, ownMove);
      particles.dropLost(row);
      return particles.weigh(row);
    }
    double logMeanFitness = reshuffle(row);
    move(particles.columns(), row, ownMove);
    particles.dropLost(row);
    return logMeanFitness + correct(row);
  }

  /** The filter's own move is biased toward the row's values, so a copy is moved without them. */
  @Override
  public final List<Marginal> forecast(Observation row, RandomStream random) {
    int count = particles.count();
    if (forecastColumns.length == 0) {
      forecastColumns = new double[particles.columns().length][count];
      forecasts = new double[model.observed().size()][count];
    }
    if (forecastMove == null || !forecastMove.random().equals(random)) {
      forecastMove =
          new RandomMove(
              new Propagator(model, count, random), random, ownMove.startsFromPredictors());
    }
    Columns.copy(particles.columns(), forecastColumns);
    if (forecastOverflow == null) {
      forecastOverflow = new Overflow(model, forecastMove.propagator(), count);
      forecastOverflow.startFrom(forecastColumns);
    }
    moveIfTimePasses(forecastColumns, row, forecastMove);
    double[] weights = forecastOverflow.weightsLeft(forecastColumns, row, particles.weights());
    forecastMove.propagator().drawObservations(forecastColumns, row, forecasts, random);
    return Losses.forecasts(forecasts, weights);
  }

  @Override
  public final Optional<Smoother> smoother() {
    return Optional.of(particles.ancestry());
  }

  @Override
  public final OptionalDouble retention() {
    return lookedAhead ? particles.retention() : OptionalDouble.empty();
  }

  private double reshuffle(Observation row) {
    double[] logs = particles.columns()[logFitness];
    particles.propagator().logLikelihood(predictors(), row, logs);
    fitness.replaceLikelihoods(logs, particles.weights());
    double logMean = particles.reweigh(logs);
    particles.resampleIfUneven();
    return logMean;
  }

  private double correct(Observation row) {
    particles.propagator().logLikelihood(particles.columns(), row, logRatios);
    double[] logs = particles.columns()[logFitness];
    for (int i = 0; i < logRatios.length; i++) {
      logRatios[i] -= logs[i];
    }
    return particles.reweigh(logRatios);
  }

  private void moveIfTimePasses(double[][] columns, Observation row, RandomMove source) {
    if (row.elapses()) {
      move(columns, row, source);
    }
  }

  private double[][] predictors() {
    double[][] view = particles.columns().clone();
    System.arraycopy(predictedStates, 0, view, 0, predictedStates.length);
    return view;
  }
}
