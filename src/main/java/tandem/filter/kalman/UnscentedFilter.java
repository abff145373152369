package tandem.filter.kalman;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import tandem.filter.Filter;
import tandem.filter.Joint;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.filter.Smoother;
import tandem.filter.StateSwitches;
import tandem.input.Warning;
import tandem.model.ConvergentLegs;
import tandem.model.Leg;
import tandem.model.Model;
import tandem.model.ModelTraits;
import tandem.model.Observation;
import tandem.model.Phase;
import tandem.model.Prior;
import tandem.model.Propagator;
import tandem.model.Stage;
import tandem.numeric.Gaussian;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;
import tandem.numeric.marginal.TruncatedGaussian;

/**
 * The unscented Kalman filter of the states and the parameters together.
 *
 * <p>Noise that enters at one solver step is carried by all the steps after it, so with such noise
 * the sigma points are laid out afresh at every step. Without it they cross the whole interval.
 */
public final class UnscentedFilter implements Filter {
  private static final Setting KAPPA =
      Setting.number(
              "kappa",
              0,
              0,
              Double.POSITIVE_INFINITY,
              "sigma points lie sqrt(n + kappa) sds out; auto is max(0, 3 - n)")
          .automatic();

  /** A growth of the states' mean square in one interval that suggests an unstable solver. */
  private static final double RUNAWAY = 1e8;

  private final Model model;
  private final ConvergentLegs convergent;
  private final int states;
  private final double[] drift;
  private final double inflation;
  private final SigmaPoints points;
  private final Analysis analysis;
  private final Propagator propagator;
  private final boolean noisySteps;
  private final Map<Phase, NoisyStage> stages = new EnumMap<>(Phase.class);

  private UnscentedFilter(Model model, Settings settings, Observation origin, RandomStream random) {
    this.model = model;
    convergent = new ConvergentLegs(model);
    states = model.states().size();
    int size = model.variables().size();
    drift = settings.perParameter(ExtendedFilter.DRIFT.name(), model.parameters(), parameter -> 0);
    inflation = settings.number(ExtendedFilter.INFLATION.name());
    points = new SigmaPoints(model, settings.number(KAPPA.name(), Math.max(0, 3 - size)), origin);
    analysis = new Analysis(model, points.weights(), 1);
    propagator = new Propagator(model, points.weights().length, random);
    noisySteps = !ModelTraits.isNoiseAlone(model);
    for (Stage stage : model.symbolic().stages()) {
      if (noisySteps || stage.phase() == Phase.END) {
        stages.put(stage.phase(), new NoisyStage(model, stage, points));
      }
    }
  }

  @Override
  public void predict(Observation row) {
    if (!row.elapses()) {
      return;
    }
    points.widen(inflation, drift);
    double before = points.magnitude();
    points.persist(
        () -> {
          cross(row);
          return before == 0 || points.magnitude() < RUNAWAY * before;
        });
  }

  private void cross(Observation row) {
    if (!noisySteps) {
      points.move(() -> propagator.advanceWithoutNoise(points.admissible(), row));
      points.refit(matrix -> {});
    }
    int count = points.weights().length;
    for (Leg leg : noisySteps ? convergent.of(row, points.admissible(), count) : model.legs(row)) {
      NoisyStage stage = stages.get(leg.phase());
      for (long step = 0; stage != null && step < leg.steps(); step++) {
        stage.run(leg, step, row);
        points.refit(stage::addNoise);
      }
    }
  }

  @Override
  public double update(Observation row) {
    if (row.isBlank()) {
      return 0;
    }
    expect(() -> analysis.expect(points.admissible(), row), row::has);
    double logLikelihood = analysis.findGain(points.columns(), row);
    analysis.correct(points.columns());
    points.refit(analysis::addObservationNoise);
    return logLikelihood;
  }

  @Override
  public List<Marginal> forecast(Observation row, RandomStream random) {
    expect(() -> analysis.expectUnseen(points.admissible(), row), observed -> true);
    return analysis.forecast();
  }

  private void expect(Runnable expectation, IntPredicate wanted) {
    points.persist(
        () -> {
          points.map(expectation, analysis.expected());
          if (!analysis.isFinite(wanted)) {
            points.confine();
            points.map(expectation, analysis.expected());
          }
          return analysis.isFinite(wanted);
        });
  }

  @Override
  public Marginal posterior(int variable) {
    Gaussian gaussian = points.marginal(variable);
    if (variable < states) {
      return gaussian;
    }
    Prior prior = model.prior(variable - states);
    return new TruncatedGaussian(gaussian.mean(), gaussian.sd(), prior.lower(), prior.upper());
  }

  @Override
  public Optional<Joint> joint(RandomStream random) {
    return Optional.of(points.joint());
  }

  @Override
  public Optional<Smoother> smoother() {
    return Optional.of(new KalmanSmoother(model, points::joint, points.radius()));
  }

  @Override
  public List<Warning> warnings() {
    return points.retreats() == 0
        ? List.of()
        : List.of(
            new Warning(
                "lost-points",
                "The model overflowed or had no value at a sigma point, so the points were drawn in"
                    + " toward the mean, where they see less of its curvature. Shorten the solver's"
                    + " step, narrow the priors, or use a particle filter."));
  }

  /** {@code ukf}. */
  public static final class Method implements GaussianMethod {
    @Override
    public String id() {
      return "ukf";
    }

    @Override
    public String summary() {
      return "Unscented Kalman filter of the states and parameters together";
    }

    @Override
    public List<Setting> settings() {
      return List.of(ExtendedFilter.DRIFT, ExtendedFilter.INFLATION, KAPPA);
    }

    @Override
    public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
      return new UnscentedFilter(model, settings, origin, random);
    }

    @Override
    public List<Warning> warnings(Model model, Settings settings) {
      return StateSwitches.ofPoints(id(), model, StateSwitches.ofVariables(id(), model));
    }

    @Override
    public List<String> caveats(Model model, Settings settings) {
      return Caveats.ofVariables(model);
    }

    /** Refitting the points costs far more than moving them. */
    @Override
    public double work(Model model, Settings settings) {
      double size = model.variables().size();
      return (2 * size + 1) * (ModelTraits.isNoiseAlone(model) ? 4 : 8 + size / 4);
    }

    @Override
    public double memory(Model model, Settings settings) {
      return 2 * Analysis.memory(model, 2.0 * model.variables().size() + 1);
    }
  }
}
