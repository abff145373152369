package tandem.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tandem.input.Warning;
import tandem.model.expression.Expression;
import tandem.model.expression.Graph;
import tandem.model.expression.Law;
import tandem.model.expression.Moments;
import tandem.model.expression.Operation;
import tandem.model.language.Equations;
import tandem.model.language.Origin;
import tandem.model.time.Switches;

/**
 * A model as expressions, and the store of all that is compiled from them. Internal.
 *
 * <p>The columns are the states, then the parameters, and then any that a filter adds. The shared
 * values are those of {@link Equations}, then the row's observed values, their sides, the inputs'
 * slopes, the switches, and then spare ones.
 */
public final class Symbolic {
  private final Equations equations;
  private final Solver.Scheme scheme;
  private final Set<Integer> censored;
  private final Map<Object, Object> cache = new ConcurrentHashMap<>();

  private record Stages(List<Stage> list) {}

  private record Warnings(List<Warning> list) {}

  Symbolic(Equations equations, Solver.Scheme scheme, Set<Integer> censored) {
    this.censored = censored;
    this.equations = equations;
    this.scheme = scheme;
  }

  public Equations equations() {
    return equations;
  }

  /** The columns of the states. */
  public List<Expression> states() {
    return Graph.columns(0, equations.states().size());
  }

  /** The columns of the parameters. */
  public List<Expression> parameters() {
    return Graph.columns(equations.states().size(), equations.parameters().size());
  }

  /** A draw of each parameter from its prior, independent of the initial states' draws. */
  public List<Expression> priorDraws() {
    List<Expression> draws = new ArrayList<>();
    equations.priors().forEach(prior -> draws.add(prior.draw(-1 - draws.size())));
    return draws;
  }

  /** The row's value of an observed variable: NaN if it is missing. */
  public Expression value(int observed) {
    return Expression.shared(equations.sharedCount() + observed);
  }

  /** 1 if the row has a value for the observed variable, else 0. */
  public Expression isPresent(int observed) {
    return value(observed).isEqualTo(value(observed));
  }

  /** Whether the data may give only a limit for an observed variable. */
  public boolean isCensored(int observed) {
    return censored.contains(observed);
  }

  /** The row's {@link Observation#side} of an observed variable. */
  public Expression side(int observed) {
    return isCensored(observed) ? value(equations.observed().size() + observed) : Expression.ZERO;
  }

  /**
   * The same equations, with kernels that allow for limits in place of these observed variables.
   */
  Symbolic censoring(Set<Integer> observed) {
    return observed.equals(censored)
        ? this
        : cached(
            List.of("censoring", observed),
            Symbolic.class,
            () -> new Symbolic(equations, scheme, observed));
  }

  /** A shared value of a filter's own, which {@link ModelKernel#setSpare} gives. */
  public Expression spare(int index) {
    return switchValue(switches().list().size() + index);
  }

  /** The rate at which an input changes during a leg. */
  Expression slope(int input) {
    return value(2 * equations.observed().size() + input);
  }

  /** The value that one of the {@link #switches} keeps during a leg. */
  Expression switchValue(int index) {
    return slope(equations.inputs().size() + index);
  }

  /** The conditions on the time and the inputs at which a step is cut. */
  Switches switches() {
    return cached(Switches.class, Switches.class, this::findSwitches);
  }

  /** Parts of the drift, the diffusion or {@code next}, with each switch held as in a leg. */
  public List<Expression> duringLeg(List<Expression> motion) {
    List<Expression> switches = switches().list();
    return Graph.substitute(
        motion, switches, IntStream.range(0, switches.size()).mapToObj(this::switchValue).toList());
  }

  /** Whether the model moves by a {@code next} with a lag or no dt, whose step cannot be cut. */
  public boolean takesWholeSteps() {
    return cached(
        "whole steps",
        Boolean.class,
        () ->
            !equations.next().isEmpty()
                && (equations.ownStates() < equations.states().size()
                    || !Graph.uses(equations.next(), List.of(Equations.STEP))));
  }

  /**
   * The move across an interval, in order, leaving out the stages that change nothing. Under BDF2,
   * whose step needs the one before, this holds the one-step rule that starts it.
   */
  public List<Stage> stages() {
    return cached(Stages.class, Stages.class, this::buildStages).list();
  }

  /**
   * The states, each moved to its bound if it lies where a root in the drift or the diffusion has
   * no value. An update can put a mean or a sigma point there. A state whose prior mean is beyond
   * the bound, or whose drift leads across it, is left to give its NaN: that fault is the model's.
   */
  public List<Expression> confined(List<Expression> states) {
    List<Expression> values = states;
    for (RootBounds.Bound bound : RootBounds.of(rates(), states())) {
      Expression start = Moments.meanOf(equations.initial()).get(bound.state());
      Expression outward =
          bound
              .on(equations.drift().get(bound.state()))
              .times(bound.sign())
              .isLessThan(Expression.ZERO);
      // What holds only at some times is left out, as a caller need not know the time.
      Expression faulty =
          Expression.sum(
              Stream.of(bound.isPassedBy(start), outward)
                  .filter(
                      fault ->
                          !Graph.contains(
                              List.of(fault), node -> node.operation() == Operation.SHARED))
                  .toList());
      values = bound.stop(values, faulty.isEqualTo(Expression.ZERO));
    }
    return values;
  }

  /** The states after one of the solver's steps, or none if a step changes nothing. */
  public List<Expression> step() {
    return stages().stream()
        .filter(stage -> stage.phase() == Phase.EVERY_STEP)
        .findFirst()
        .map(Stage::states)
        .orElse(List.of());
  }

  /** The log-likelihood of the values that the row has. */
  public Expression logLikelihood() {
    return Expression.sum(
        IntStream.range(0, equations.observed().size()).mapToObj(this::logLikelihood).toList());
  }

  /** One observed variable's term of it. */
  Expression logLikelihood(int observed) {
    Law law = equations.conditionals().get(observed);
    Expression term =
        isCensored(observed)
            ? law.logLikelihood(value(observed), side(observed))
            : law.logDensity(value(observed));
    return Expression.select(isPresent(observed), term, Expression.ZERO);
  }

  /** Reasons to doubt any answer on this model, whatever the data and the method. */
  public List<Warning> warnings() {
    return cached(Warnings.class, Warnings.class, this::findWarnings).list();
  }

  /** Builds something once for this model, such as a program, and shares it among all runs. */
  public <T> T cached(Object key, Class<T> type, Supplier<T> build) {
    // Not computeIfAbsent: one thing that is cached may be built from another.
    Object known = cache.get(key);
    if (known == null) {
      T built = build.get();
      known = cache.putIfAbsent(key, built);
      return known == null ? built : type.cast(known);
    }
    return type.cast(known);
  }

  private Warnings findWarnings() {
    List<Warning> warnings = new ArrayList<>(WholeNumbers.warnings(equations));
    IndexRanges.warning(equations).ifPresent(warnings::add);
    AveragedAngles.warning(this).ifPresent(warnings::add);
    for (Expression instant : Switches.instants(rates())) {
      Origin origin = equations.origins().get(instant);
      warnings.add(
          new Warning(
              "instant-in-rate",
              "%s holds only at an instant, so it adds nothing to a rate. For a dose or a pulse, write an event and a jump."
                  .formatted(
                      origin == null
                          ? "An equality of t"
                          : origin.location() + ": the equality of t in " + origin.statement())));
    }
    return new Warnings(List.copyOf(warnings));
  }

  private Switches findSwitches() {
    return equations.next().isEmpty() || takesWholeSteps()
        ? Switches.ofRates(rates())
        : Switches.ofSteps(equations.next());
  }

  /** The drift and every coefficient of diffusion. */
  List<Expression> rates() {
    List<Expression> rates = new ArrayList<>(equations.drift());
    rates.addAll(equations.diffusion());
    equations.sharedDiffusion().forEach(rates::addAll);
    return rates;
  }

  private Stages buildStages() {
    List<Stage> stages = new ArrayList<>();
    stages.add(new Stage(Phase.START, equations.reset()));
    if (!equations.jump().isEmpty()) {
      stages.add(new Stage(Phase.JUMP, equations.jump()));
    }
    if (!equations.next().isEmpty()) {
      stages.add(
          new Stage(Phase.EVERY_STEP, Switches.allowingForRounding(duringLeg(equations.next()))));
    } else if (!equations.drift().isEmpty()) {
      stages.add(new Stage(Phase.EVERY_STEP, new Schemes(this).step(scheme)));
    }
    stages.add(new Stage(Phase.END, Schemes.perturbed(states(), equations.noise())));
    stages.removeIf(stage -> stage.states().equals(states()));
    return new Stages(List.copyOf(stages));
  }
}
