package tandem.filter.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import tandem.filter.Filter;
import tandem.filter.Joint;
import tandem.filter.ParameterMethod;
import tandem.filter.Particles;
import tandem.filter.Previewing;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.filter.Smoother;
import tandem.filter.reference.TemperedSampler.Tuning;
import tandem.input.Phrases;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;
import tandem.numeric.WeightedSample;
import tandem.numeric.particle.Resampling;

/**
 * SMC² (Chopin, Jacob and Papaspiliopoulos): particles for the parameters, each weighed by its own
 * filter of the states, and renewed by Metropolis–Hastings steps that go over all the rows again.
 *
 * <p>When the inner filters prove too noisy, the run starts again with guided ones or twice their
 * particles. Exchanging the filters in place would multiply each weight by a ratio of two
 * likelihoods, just when those are known to be poor.
 */
public final class Smc2Filter implements Filter, Previewing {
  /** The variable under which the figures of the whole run are reported. */
  static final String RUN = "(run)";

  static final int DEFAULT_MOVES = 30;

  private static final double FEWEST_EFFECTIVE = 5;

  /**
   * The steps of one state that an inner filter may take in a row before there are fewer of them.
   */
  private static final double AFFORDABLE_STEPS = 2048;

  private static final int FEWEST_AFFORDED = 200;

  private static final Setting MOVES =
      Setting.count("moves", DEFAULT_MOVES, 1, "most Metropolis-Hastings steps after a resampling");

  private final Model model;
  private final int states;
  private final InnerChoice choice;
  private final Tuning tuning;
  private final Observation origin;
  private final RandomStream random;
  private final int wantedParticles;
  private final List<Observation> rows = new ArrayList<>();
  private TemperedSampler sampler;

  /** The least effective size of the one inner filter of a model with no parameters. */
  private double fewestEffective = Double.POSITIVE_INFINITY;

  Smc2Filter(InnerChoice choice, Tuning wanted, Observation origin, RandomStream random) {
    this.choice = choice;
    this.origin = origin;
    this.random = random;
    model = choice.inner().model();
    states = model.states().size();
    wantedParticles = wanted.particles();
    tuning = model.parameters().isEmpty() ? new Tuning(1, wanted.resampling(), 0, 0) : wanted;
    sampler = firstSampler();
  }

  private TemperedSampler firstSampler() {
    Inner inner = choice.inner();
    return new TemperedSampler(
        model.parameters().isEmpty() ? inner.pooled(wantedParticles) : inner,
        tuning,
        origin,
        random);
  }

  /** Copies of the state moved for each row, counting those of the moves over earlier rows. */
  static double work(Inner inner, int particles) {
    int dimension = inner.model().parameters().size();
    if (dimension == 0) {
      return inner.pooled(particles).work();
    }
    // The rows between resamplings grow geometrically, so the passes do not grow with the series.
    double passes = (1 + 2.0 * dimension) * (inner.isNoisy() ? 4 : 1);
    return passes * particles * inner.work();
  }

  static double memory(Inner inner, int particles) {
    return inner.model().parameters().isEmpty()
        ? inner.pooled(particles).memory(1)
        : inner.memory(particles);
  }

  @Override
  public void preview(List<Observation> all) {
    if (choice.changesOn(origin, all, random)) {
      sampler = firstSampler();
    }
  }

  @Override
  public void predict(Observation row) {
    sampler.predict(row);
  }

  /** After a new start the term also holds the correction to those before, so the sum is right. */
  @Override
  public double update(Observation row) {
    double before = sampler.logEvidence();
    rows.add(row);
    // Without a preview, the rows are first known here.
    if (row.last() && choice.changesOn(origin, rows, random)) {
      startAgain(firstSampler());
    } else {
      sampler.update(row);
    }
    while (sampler.isTooNoisy()) {
      Inner quieter = choice.quieter(sampler, origin, rows, random);
      startAgain(new TemperedSampler(quieter, affordable(quieter), origin, random));
    }
    if (model.parameters().isEmpty() && sampler.inner().isNoisy()) {
      fewestEffective =
          Math.min(fewestEffective, sampler.population().bank().effectiveParticles(1));
    }
    return sampler.logEvidence() - before;
  }

  /**
   * A run that was planned with Kalman filters can cost a hundred times as much with particles. As
   * those grow costly it has fewer values of the parameters, whose error is still far below the
   * Kalman filter's bias.
   */
  private Tuning affordable(Inner inner) {
    if (!choice.fellBack()) {
      return tuning;
    }
    // Filters that have had to grow mostly grow again, and each new start repeats the work.
    double expected = inner.sized(Math.max(inner.particles(), Inner.MOST_PARTICLES / 2)).work();
    double excess = Math.max(1, expected * Inner.stepsInARow(model, rows) / AFFORDABLE_STEPS);
    int fewest = Math.max(FEWEST_AFFORDED, 20 * model.parameters().size());
    int particles =
        Math.min(tuning.particles(), Math.max(fewest, (int) (tuning.particles() / excess)));
    return new Tuning(particles, tuning.resampling(), tuning.threshold(), tuning.mostMoves());
  }

  private void startAgain(TemperedSampler fresh) {
    sampler = fresh;
    for (int index = 0; index < rows.size() && !sampler.isTooNoisy(); index++) {
      sampler.predict(rows.get(index));
      sampler.update(rows.get(index));
    }
  }

  @Override
  public List<Marginal> forecast(Observation row, RandomStream source) {
    return sampler.population().bank().forecast(row, sampler.weights().normalised(), source);
  }

  @Override
  public Marginal posterior(int variable) {
    double[] weights = sampler.weights().normalised();
    return variable < states
        ? sampler.population().bank().posterior(variable, weights)
        : new WeightedSample(sampler.population().values()[variable - states], weights);
  }

  @Override
  public Optional<Joint> joint(RandomStream source) {
    return Optional.of(sampler.population().bank().joint(sampler.weights().normalised()));
  }

  @Override
  public Optional<Smoother> smoother() {
    return Optional.of(
        new RerunSmoother(() -> sampler.inner(), RerunSmoother.of(this, model), origin));
  }

  @Override
  public OptionalDouble effectiveSampleSize() {
    return tuning.particles() == 1
        ? OptionalDouble.empty()
        : OptionalDouble.of(sampler.weights().effectiveSampleSize());
  }

  @Override
  public OptionalDouble retention() {
    return sampler.retention();
  }

  @Override
  public Map<String, Map<String, Double>> diagnostics() {
    Map<String, Map<String, Double>> figures = new TreeMap<>();
    Map<String, Double> run = sampler.diagnostics();
    run.putAll(choice.figures(sampler.inner()));
    figures.put(RUN, run);
    if (!model.parameters().isEmpty()) {
      Map<String, Double> worth = Map.of("chain_ess", sampler.effectiveDraws());
      model.parameters().forEach(parameter -> figures.put(parameter, worth));
    }
    return figures;
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(choice.warnings());
    warnings.addAll(sampler.warnings());
    if (fewestEffective < FEWEST_EFFECTIVE) {
      warnings.add(
          new Warning(
              "collapse",
              "At one row the states' sample collapsed to the worth of %s. Raise particles, or look for an outlier."
                  .formatted(Phrases.count(Math.round(fewestEffective), "draw"))));
    }
    return warnings;
  }

  TemperedSampler sampler() {
    return sampler;
  }

  List<Observation> rows() {
    return rows;
  }

  /** {@code smc2}. */
  public static final class Method implements ParameterMethod {
    @Override
    public String id() {
      return "smc2";
    }

    @Override
    public String summary() {
      return "SMC squared; the reference posterior after every row, and the evidence";
    }

    @Override
    public List<Setting> settings() {
      return Particles.settings(1000, 0.5, InnerChoice.KIND, InnerChoice.PARTICLES, MOVES);
    }

    @Override
    public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
      Tuning tuning =
          new Tuning(
              settings.count(Setting.PARTICLES),
              settings.choice("resampling", Resampling.class),
              settings.number("ess_threshold"),
              settings.count(MOVES.name()));
      return new Smc2Filter(InnerChoice.of(model, settings), tuning, origin, random);
    }

    @Override
    public List<String> objections(Model model, Settings settings) {
      return InnerChoice.of(model, settings)
          .largest()
          .objections(Setting.PARTICLES, settings.count(Setting.PARTICLES));
    }

    @Override
    public List<String> caveats(Model model, Settings settings) {
      return InnerChoice.of(model, settings).caveats();
    }

    @Override
    public double work(Model model, Settings settings) {
      InnerChoice choice = InnerChoice.of(model, settings);
      return Smc2Filter.work(choice.inner(), settings.count(Setting.PARTICLES)) + choice.work();
    }

    @Override
    public double memory(Model model, Settings settings) {
      return InnerChoice.of(model, settings)
          .memory(inner -> Smc2Filter.memory(inner, settings.count(Setting.PARTICLES)));
    }
  }
}
