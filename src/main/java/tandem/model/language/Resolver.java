package tandem.model.language;

import static tandem.model.language.Checks.AT_A_MOMENT;
import static tandem.model.language.Checks.allow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tandem.input.Location;
import tandem.model.expression.Expression;
import tandem.model.expression.Law;
import tandem.model.language.Evaluator.Result;
import tandem.model.language.Leaves.Lag;
import tandem.model.language.Statement.Keyword;

/** Makes the equations of a model under a study's values, and checks what each statement uses. */
public final class Resolver {
  private static final int MOST_VARIABLES = 2_000;

  private final ParsedModel source;
  private final Declarations declarations;
  private final Leaves leaves;
  private final Annotations annotations = Annotations.empty();
  private final Evaluator running;
  private final Evaluator atStart;
  private final List<Law> observations = new ArrayList<>();
  private final List<Law> conditionals = new ArrayList<>();

  private Resolver(ParsedModel source, Declarations declarations, boolean truth, int lagColumns) {
    this.source = source;
    this.declarations = declarations;
    leaves = new Leaves(declarations, truth, lagColumns);
    running = new Evaluator(declarations, leaves, annotations, Evaluator.Mode.RUNNING);
    atStart = new Evaluator(declarations, leaves, annotations, Evaluator.Mode.START);
  }

  /** The equations that filters are given. */
  public static Equations forFilters(ParsedModel source, List<GivenValue> values) {
    return resolve(source, values, false);
  }

  /**
   * The equations that data are simulated from. Here a prior may use the time, observations may be
   * free of noise, and the inputs are followed by each state's standard deviation over time.
   */
  public static Equations forTruth(ParsedModel source, List<GivenValue> values) {
    return resolve(source, values, true);
  }

  /** The value of an expression that uses no names. */
  public static double number(String text, Location location) {
    Syntax syntax = ExpressionParser.parse(text, location);
    Definition formula =
        new Definition(Element.plain(text), Keyword.CONST, false, syntax, location, true);
    ParsedModel empty = new ParsedModel(location.file(), "");
    Evaluator evaluator = new Resolver(empty, new Declarations(empty, List.of()), false, 0).running;
    return Checks.finite(formula, allow(formula, evaluator.value(formula), Set.of())).value();
  }

  private static Equations resolve(ParsedModel source, List<GivenValue> values, boolean truth) {
    Declarations declarations = new Declarations(source, values);
    Equations equations = new Resolver(source, declarations, truth, 0).equations();
    int lags = equations.states().size() - equations.ownStates();
    return lags == 0 ? equations : new Resolver(source, declarations, truth, lags).equations();
  }

  private Equations equations() {
    Motion motion = new Motion(source, declarations, running, leaves, annotations);
    refuseOddSizes();
    noteLines();
    Map<String, Expression> named = named();
    List<Law> priors = each(Keyword.PARAM, this::prior);
    List<Expression> initial =
        each(Keyword.STATE, state -> Checks.number(state, atStart.named(state), AT_A_MOMENT));
    IntFunction<Expression> zero = state -> Expression.ZERO;
    boolean continuous = motion.isContinuous();
    List<Expression> drift = continuous ? motion.rules(Keyword.DRIFT, "", zero) : List.of();
    List<Expression> diffusion = continuous ? motion.rules(Keyword.DIFFUSION, "", zero) : List.of();
    List<List<Expression>> shared =
        each(Keyword.WIENER, wiener -> motion.rules(Keyword.DIFFUSION, wiener.name(), zero));
    List<Expression> next = motion.rules(Keyword.NEXT, "", Expression::column);
    List<Expression> noise = motion.rules(Keyword.NOISE, "", zero);
    List<Expression> reset = motion.rules(Keyword.RESET, "", Expression::column);
    List<Expression> jump = motion.jumps();
    observe();
    Map<String, Expression> outputs = new LinkedHashMap<>();
    for (Definition output : declarations.all(Keyword.OUTPUT)) {
      Expression value = allow(output, running.named(output), AT_A_MOMENT);
      outputs.put(output.name(), Checks.finite(output, value));
    }
    named.putAll(outputs);

    List<String> states = names(Keyword.STATE);
    for (Lag lag : leaves.lags()) {
      Expression itself = Expression.column(states.size());
      states.add(lag.name());
      next.add(lagged(lag, motion));
      initial.add(atStart.reference(lag.source(), Scope.of(lag.source())));
      noise.add(Expression.ZERO);
      reset.add(itself);
      jump.add(itself);
    }
    List<String> events = names(Keyword.EVENT);
    return new Equations(
        List.copyOf(states),
        declarations.all(Keyword.STATE).size(),
        List.copyOf(names(Keyword.PARAM)),
        leaves.isTruth() ? inputsOfTruth(states) : List.copyOf(names(Keyword.INPUT)),
        events,
        List.copyOf(names(Keyword.OBSERVE)),
        priors,
        initial,
        drift,
        diffusion,
        continuous ? shared : List.of(),
        motion.isDiscrete() ? next : List.of(),
        noise,
        reset,
        events.isEmpty() ? List.of() : jump,
        observations,
        conditionals,
        named,
        outputs,
        annotations);
  }

  /** What a lag holds after a step: the next shorter lag, or the name itself. */
  private Expression lagged(Lag lag, Motion motion) {
    if (!motion.isDiscrete()) {
      throw lag.location()
          .error(
              "lag counts the steps of next, and this model has none. In continuous time, pass the value through a chain of states.");
    }
    if (lag.steps() > 1) {
      return leaves.lag(lag.source(), lag.steps() - 1, lag.location());
    }
    Scope scope = Scope.of(lag.source());
    Expression now = running.reference(lag.source(), scope);
    if (!AT_A_MOMENT.containsAll(scope.uses())) {
      throw lag.location()
          .error(
              "%1$s has no value at the start, so it has no lag. Keep it in a state, as in next kept = %1$s, and lag that."
                  .formatted(lag.source().name()));
    }
    motion.refuseLagOfReset(lag, now);
    return now;
  }

  private void refuseOddSizes() {
    Location file = source.file();
    int variables = leaves.stateCount() + declarations.all(Keyword.PARAM).size();
    int observed = declarations.all(Keyword.OBSERVE).size();
    if (observed == 0) {
      throw file.error("nothing is observed. Add a line such as: " + Keyword.OBSERVE.example);
    }
    if (variables == 0 && !leaves.isTruth()) {
      throw file.error("there is nothing to estimate. Declare a state or a param.");
    }
    if (variables + observed + declarations.all(Keyword.OUTPUT).size() > MOST_VARIABLES) {
      throw file.error(
          "the model has more than %d states, steps of lag, parameters, outputs and observed variables. Make it smaller."
              .formatted(MOST_VARIABLES));
    }
  }

  private void noteLines() {
    for (Keyword keyword : Keyword.values()) {
      for (Definition definition : declarations.all(keyword)) {
        annotations.lines().put(keyword.word() + " " + definition.name(), definition.location());
      }
    }
  }

  private <T> List<T> each(Keyword keyword, Function<Definition, T> function) {
    List<T> results = new ArrayList<>();
    declarations.all(keyword).forEach(definition -> results.add(function.apply(definition)));
    return results;
  }

  private List<String> names(Keyword keyword) {
    return each(keyword, Definition::name);
  }

  private List<String> inputsOfTruth(List<String> states) {
    Stream<String> spreads = states.stream().map(state -> "sd(" + state + ")");
    return Stream.concat(names(Keyword.INPUT).stream(), spreads).toList();
  }

  /**
   * Works out every constant and named expression, so that one that nothing uses is checked too.
   */
  private Map<String, Expression> named() {
    Map<String, Expression> named = new LinkedHashMap<>();
    // A constant that is built on one that the study lets vary varies with it.
    boolean loosened =
        Stream.of(Keyword.LET, Keyword.PARAM)
            .anyMatch(kind -> declarations.all(kind).stream().anyMatch(Definition::assigned));
    Set<Use> allowed = loosened ? EnumSet.of(Use.PARAMETER, Use.TIME, Use.SPREAD) : Set.of();
    for (Definition constant : declarations.all(Keyword.CONST)) {
      named.put(constant.name(), Checks.number(constant, running.named(constant), allowed));
    }
    for (Definition let : declarations.all(Keyword.LET)) {
      Result<Expression> result = running.named(let);
      Expression value = Checks.number(let, result, result.uses());
      boolean hiddenUnit = let.name().contains(".") && !let.assigned();
      if (!hiddenUnit
          && Collections.disjoint(result.uses(), Set.of(Use.DRAW, Use.STEP, Use.EVENT))) {
        named.put(let.name(), value);
      }
    }
    return named;
  }

  private Law prior(Definition parameter) {
    Set<Use> allowed = leaves.isTruth() ? Set.of(Use.TIME) : Set.of();
    Law law = allow(parameter, running.draws().law(parameter), allowed);
    if (law.isCount() && !leaves.isTruth()) {
      throw parameter
          .location()
          .error(
              "the prior of %1$s must be continuous. For a count, write: state %1$s ~ ... and"
                      .formatted(parameter.name())
                  + " next %1$s = %1$s".formatted(parameter.name()));
    }
    return law;
  }

  /** The elements of a joint law stand together, and are all taken at the first. */
  private void observe() {
    Set<Use> allowed = EnumSet.of(Use.SPREAD, AT_A_MOMENT.toArray(Use[]::new));
    List<Definition> observed = declarations.all(Keyword.OBSERVE);
    while (observations.size() < observed.size()) {
      int first = observations.size();
      Definition definition = observed.get(first);
      JointFamily family = JointFamily.of(definition.value()).orElse(null);
      if (family != null) {
        JointLaw joint = allow(definition, running.draws().joint(family, definition), allowed);
        observations.addAll(joint.marginals());
        conditionals.addAll(
            joint.conditionals(
                IntStream.range(first, observations.size()).mapToObj(leaves::value).toList()));
      } else {
        observations.add(allow(definition, running.draws().law(definition), allowed));
        conditionals.add(observations.get(first));
      }
    }
  }
}
