package tandem.filter.iterated;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import tandem.filter.Divergence;
import tandem.filter.Filter;
import tandem.filter.Joint;
import tandem.filter.ParameterMethod;
import tandem.filter.Particles;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.input.Phrases;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.Gaussian;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;
import tandem.numeric.ScalarMath;

/**
 * Iterated filtering, IF2 (Ionides, Nguyen, Atchadé, Stoev and King, 2015), run at the last row. It
 * climbs from several draws of the prior, and keeps the ends with the highest likelihood. The prior
 * gives only the starts, the bounds and the scale of the steps.
 */
public final class IteratedFilter implements Filter {
  private static final Setting ITERATIONS =
      Setting.count("iterations", 60, 1, "passes over the data from each start");
  private static final Setting STARTS =
      Setting.count("starts", 8, 1, 1000, "starts, drawn from the prior");
  private static final Setting COOLING =
      Setting.number("cooling", 0.01, 1e-12, 1, "the last pass's steps as a share of the first's");
  private static final Setting STEP =
      Setting.perParameter(
          "step_sd",
          "sd of the first steps on the real line; auto adds up to half the prior's sd over the rows");

  /** A likelihood is evaluated with this many times the particles. */
  private static final int EVALUATION = 10;

  private static final int REPEATS = 5;

  /** The gain in log-likelihood over one standard error from a maximum. */
  private static final double WORTHWHILE = 0.5;

  private final Model model;
  private final Settings settings;
  private final Observation origin;
  private final RandomStream random;
  private final List<Observation> rows = new ArrayList<>();
  private @Nullable Particles atEstimate;
  private final List<Warning> doubts = new ArrayList<>();
  private final Map<String, Double> figures = new TreeMap<>();
  private double[] estimate = new double[0];

  private IteratedFilter(Model model, Settings settings, Observation origin, RandomStream random) {
    this.model = model;
    this.settings = settings;
    this.origin = origin;
    this.random = random;
  }

  @Override
  public void predict(Observation row) {}

  @Override
  public List<Marginal> forecast(Observation row, RandomStream source) {
    return List.of();
  }

  @Override
  public double update(Observation row) {
    rows.add(row);
    if (!row.last()) {
      return 0;
    }
    if (!model.parameters().isEmpty()) {
      maximise();
    }
    // Afresh, since a value that won was picked for being high.
    double[] logs = evaluations(estimate);
    figures.put("log_likelihood_mcse", Math.sqrt(StatUtils.variance(logs) / logs.length));
    if (model.parameters().isEmpty()) {
      Summits.ofNoise(Math.sqrt(StatUtils.variance(logs))).ifPresent(doubts::add);
    }
    double top = StatUtils.max(logs);
    return top
        + ScalarMath.log(
            StatUtils.mean(Arrays.stream(logs).map(log -> ScalarMath.exp(log - top)).toArray()));
  }

  /**
   * The centre of the best ends has less Monte Carlo error than any, unless it lies between peaks.
   */
  private void maximise() {
    PriorSample prior = new PriorSample(model, origin, random);
    Summits summits = climbAll(prior);
    double[] best = summits.best().parameters();
    double[] logs = evaluations(best);
    double sd = Math.sqrt(StatUtils.variance(logs));
    double[] centre = summits.centre(model, sd);
    doubts.addAll(summits.warnings(model, prior, sd, at -> evaluateOrFail(at, random)));
    estimate =
        doubts.isEmpty() && evaluateOrFail(centre, random) >= StatUtils.mean(logs) - 3 * sd
            ? centre
            : best;
    figures.put("starts_at_maximum", (double) summits.near(sd).size());
    lookFurther(prior, StatUtils.mean(logs) + WORTHWHILE + 3 * sd);
  }

  /**
   * The steps have the prior's scale, so every start may stop short of a maximum far outside it.
   */
  private void lookFurther(PriorSample prior, double higher) {
    RandomStream probes = random.fork("further");
    for (int parameter = 0; parameter < estimate.length; parameter++) {
      for (double value : prior.furtherOut(parameter, estimate[parameter])) {
        double[] further = estimate.clone();
        further[parameter] = value;
        if (evaluateOrFail(further, probes) > higher) {
          doubts.add(
              new Warning(
                  "short-of-maximum",
                  "The climbs stopped short of the maximum: %s = %s fits better than the estimate, %s. Move or widen its prior, or raise step_sd."
                      .formatted(
                          model.parameters().get(parameter),
                          Phrases.number(value),
                          Phrases.number(estimate[parameter]))));
          return;
        }
      }
    }
  }

  private double[] evaluations(double[] parameters) {
    return IntStream.range(0, REPEATS)
        .mapToDouble(repeat -> evaluate(parameters, random))
        .toArray();
  }

  private Summits climbAll(PriorSample prior) {
    int starts = settings.count(STARTS.name());
    double[] sds =
        settings.perParameter(
            STEP.name(),
            model.parameters(),
            parameter -> 0.5 * prior.scale(parameter) / Math.sqrt(rows.size()));
    List<Summits.Summit> ends = new ArrayList<>();
    for (int start = 0; start < starts; start++) {
      try {
        double[] end = climb(prior.draw(start), sds);
        ends.add(new Summits.Summit(end, evaluate(end, random)));
      } catch (Divergence failure) {
        if (ends.isEmpty() && start == starts - 1) {
          throw failure;
        }
      }
    }
    return new Summits(ends, starts);
  }

  /** The paper's algorithm. It goes on cooling, up to twice as long, while its steps are coarse. */
  private double[] climb(double[] start, double[] sds) {
    Swarm swarm = new Swarm(model, particlesAt(start, settings, random), random);
    int iterations = settings.count(ITERATIONS.name());
    double cooling =
        ScalarMath.pow(settings.number(COOLING.name()), 1.0 / Math.max(1, iterations - 1));
    double[] steps = sds.clone();
    for (int iteration = 0;
        iteration < iterations
            || (iteration < 2 * iterations && cooling < 1 && swarm.isCoarse(steps, rows.size()));
        iteration++) {
      swarm.restart(steps, rows.size(), origin);
      for (Observation row : rows) {
        swarm.perturb(steps);
        swarm.filter(row);
      }
      Arrays.setAll(steps, parameter -> cooling * steps[parameter]);
    }
    return swarm.mean();
  }

  /** The log-likelihood by a bootstrap filter, whose particles stay as {@link #atEstimate}. */
  private double evaluate(double[] parameters, RandomStream source) {
    Map<String, String> larger = new TreeMap<>(settings.asMap());
    larger.put(
        Setting.PARTICLES,
        String.valueOf(Math.min(1e9, (double) EVALUATION * settings.count(Setting.PARTICLES))));
    Particles particles = particlesAt(parameters, Settings.of(new Method(), larger), source);
    double logLikelihood = 0;
    for (Observation row : rows) {
      particles.resampleIfUneven();
      particles.advance(row);
      logLikelihood += particles.weigh(row);
    }
    atEstimate = particles;
    return logLikelihood;
  }

  private double evaluateOrFail(double[] parameters, RandomStream source) {
    try {
      return evaluate(parameters, source);
    } catch (Divergence impossible) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  private Particles particlesAt(double[] parameters, Settings sized, RandomStream source) {
    Particles particles = new Particles(model, sized, origin, source);
    for (int parameter = 0; parameter < parameters.length; parameter++) {
      Arrays.fill(particles.columns()[model.states().size() + parameter], parameters[parameter]);
    }
    particles.propagator().drawStates(particles.columns(), origin);
    return particles;
  }

  /** The estimate of a parameter, or a state's distribution if that estimate were the truth. */
  @Override
  public Marginal posterior(int variable) {
    int parameter = variable - model.states().size();
    return parameter < 0
        ? requireNonNull(atEstimate).marginal(variable)
        : new Gaussian(estimate[parameter], 0);
  }

  @Override
  public boolean hasIntervals() {
    return model.parameters().isEmpty();
  }

  @Override
  public Optional<Joint> joint(RandomStream source) {
    return Optional.ofNullable(atEstimate).map(at -> Joint.ofPoints(at.columns(), at.weights()));
  }

  @Override
  public Map<String, Map<String, Double>> diagnostics() {
    return Map.of("(run)", figures);
  }

  @Override
  public List<Warning> warnings() {
    return Stream.concat(doubts.stream(), requireNonNull(atEstimate).warnings().stream()).toList();
  }

  /** {@code if2}. */
  public static final class Method implements ParameterMethod {
    @Override
    public String id() {
      return "if2";
    }

    @Override
    public String summary() {
      return "Iterated filtering: the maximum-likelihood estimate, with no interval";
    }

    @Override
    public List<Setting> settings() {
      return Particles.settings(1000, 0.5, ITERATIONS, STARTS, COOLING, STEP);
    }

    @Override
    public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
      return new IteratedFilter(model, settings, origin, random);
    }

    @Override
    public List<String> caveats(Model model, Settings settings) {
      return model.parameters().isEmpty()
          ? List.of()
          : List.of(
              "It gives the maximum-likelihood estimate and the log-likelihood there, with no interval.");
    }

    @Override
    public boolean isSequential() {
      return false;
    }

    @Override
    public double work(Model model, Settings settings) {
      double starts = model.parameters().isEmpty() ? 0 : settings.count(STARTS.name());
      return settings.count(Setting.PARTICLES)
          * (starts * (settings.count(ITERATIONS.name()) + EVALUATION) + 2 * REPEATS * EVALUATION);
    }

    @Override
    public double memory(Model model, Settings settings) {
      return Double.BYTES
          * (4.0 * model.variables().size() + 16)
          * EVALUATION
          * settings.count(Setting.PARTICLES);
    }
  }
}
