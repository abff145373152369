package tandem.model.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import tandem.input.Phrases;
import tandem.model.expression.Expression;
import tandem.model.expression.Graph;
import tandem.model.language.Statement.Keyword;

/** Turns syntax into expressions, looking names up and noting what each expression depends on. */
final class Evaluator {
  private static final int MOST_TERMS = 500_000;
  private static final int DEEPEST = 400;
  private static final int LONGEST_LAG = 1_000;

  /** What the name of a state stands for. */
  enum Mode {
    /** Its value at the start time. */
    START,
    /** Its column. */
    RUNNING
  }

  record Result<T>(T value, Set<Use> uses) {}

  private final Declarations declarations;
  private final Leaves leaves;
  private final Annotations annotations;
  private final Mode mode;
  private final Indexing indexing;
  private final Draws draws;
  private final Map<String, Result<Expression>> finished = new HashMap<>();
  private final Set<String> underWay = new LinkedHashSet<>();
  private long terms;
  private int depth;

  Evaluator(Declarations declarations, Leaves leaves, Annotations annotations, Mode mode) {
    this.declarations = declarations;
    this.leaves = leaves;
    this.annotations = annotations;
    this.mode = mode;
    indexing = new Indexing(declarations, annotations);
    draws = new Draws(this, declarations, leaves, annotations);
  }

  /** Makes the distributions, and their draws. */
  Draws draws() {
    return draws;
  }

  /** The value of a declared name, worked out once so that all its uses share one draw. */
  Result<Expression> named(Definition definition) {
    String name = definition.name();
    Result<Expression> known = finished.get(name);
    if (known != null) {
      return known;
    }
    if (!underWay.add(name)) {
      List<String> circle = underWay.stream().dropWhile(other -> !other.equals(name)).toList();
      throw definition
          .location()
          .error(
              "%s is defined by way of itself (%s). Break the circle."
                  .formatted(Phrases.quote(name), Phrases.list(circle)));
    }
    Result<Expression> result = value(definition);
    if (definition.random() && definition.keyword() == Keyword.LET) {
      result.uses().add(Use.DRAW);
    }
    underWay.remove(name);
    finished.put(name, result);
    return result;
  }

  /** The right-hand side of a definition: its expression, or a fresh draw. */
  Result<Expression> value(Definition definition) {
    if (definition.random()) {
      return draws.draw(definition);
    }
    Scope scope = Scope.of(definition);
    Value value = evaluate(definition.value(), scope);
    return new Result<>(value.share(definition.element(), scope), scope.uses());
  }

  /** The members of a range. */
  int[] indices(Syntax.Range range, Scope scope) {
    int from = Indexing.whole(scalar(range.from(), scope), scope);
    return IntStream.rangeClosed(from, Indexing.whole(scalar(range.to(), scope), scope)).toArray();
  }

  /** The one scalar that a name with constant indices stands for. */
  Definition definition(Syntax.Name name, Scope scope) {
    return indexing.element(name, scalars(name.indices(), scope), scope);
  }

  Expression scalar(Syntax syntax, Scope scope) {
    Value value = evaluate(syntax, scope);
    if (!value.isScalar()) {
      String stem = syntax instanceof Syntax.Name name ? name.name() : "x";
      throw scope.error(
          "%s stands where one value is needed. Pick an element, as in %s[%s]."
              .formatted(
                  value.describe(), stem, declarations.extents(stem).size() > 1 ? "i, j" : "i"));
    }
    return value.items().get(0);
  }

  Value evaluate(Syntax syntax, Scope scope) {
    charge(1, scope);
    if (++depth > DEEPEST) {
      throw scope.error(
          "names and brackets are nested more than %d deep here. Shorten the chain."
              .formatted(DEEPEST));
    }
    Value result;
    if (syntax instanceof Syntax.Literal literal) {
      result = Value.of(Expression.constant(literal.value()));
    } else if (syntax instanceof Syntax.Name name) {
      result = lookUp(name, scope);
    } else if (syntax instanceof Syntax.Call call) {
      result = Value.of(call(call, scope));
    } else if (syntax instanceof Syntax.Brackets list) {
      result = list(list, scope);
    } else if (syntax instanceof Syntax.Chain chain) {
      result = evaluate(chain.first(), scope);
      for (Syntax.Link link : chain.links()) {
        result = operate(link.operator(), result, evaluate(link.operand(), scope), scope);
      }
    } else {
      result = Value.of(sum((Syntax.Sum) syntax, scope));
    }
    depth--;
    return result;
  }

  /** Counts terms against the limit, before they are made. */
  void charge(long count, Scope scope) {
    terms += count;
    if (terms > MOST_TERMS) {
      throw scope.error(
          "written out, the model has more than %d terms. Make it smaller.".formatted(MOST_TERMS));
    }
  }

  private List<Expression> scalars(List<Syntax> arguments, Scope scope) {
    List<Expression> values = new ArrayList<>();
    for (Syntax argument : arguments) {
      values.add(scalar(argument, scope));
    }
    return values;
  }

  private Value list(Syntax.Brackets list, Scope scope) {
    List<Value> parts = new ArrayList<>();
    for (Syntax item : list.items()) {
      Value part = evaluate(item, scope);
      parts.add(part);
      if (part.shape().size() > 1) {
        throw scope.error("lists go two deep at most. Write a matrix as [[1, 2], [3, 4]].");
      }
      if (!part.shape().equals(parts.get(0).shape())) {
        throw scope.error(
            "row %d is %s, but row 1 is %s. Make the rows alike."
                .formatted(parts.size(), part.describe(), parts.get(0).describe()));
      }
    }
    return Value.stack(parts);
  }

  private Value operate(String operator, Value left, Value right, Scope scope) {
    if (operator.equals("*") && left.multiplies(right)) {
      charge(left.items().size(), scope);
      return left.product(right);
    }
    if (!left.isScalar() || !right.isScalar()) {
      left.requireJoinable(operator, right, scope);
      charge(Math.max(left.items().size(), right.items().size()), scope);
    }
    return left.combine(
        right, (a, b) -> noted(Functions.operate(operator, a, b), operator, List.of(a, b), scope));
  }

  private Expression noted(
      Expression result, String operation, List<Expression> arguments, Scope scope) {
    annotations.note(result, scope.origin(operation, arguments, ""));
    return result;
  }

  private Expression sum(Syntax.Sum sum, Scope scope) {
    Expression total = Expression.ZERO;
    for (int index : indices(sum.range(), scope)) {
      Scope inner = scope.with(Element.bind(scope.bindings(), sum.range().variable(), index));
      Expression term = scalar(sum.term(), inner);
      total = noted(total.plus(term), "sum", List.of(total, term), scope);
    }
    return total;
  }

  private Expression call(Syntax.Call call, Scope scope) {
    String name = call.word();
    if (name.equals("lag")) {
      return lag(call.arguments(), scope);
    }
    if (Functions.NAMES.contains(name)) {
      List<Expression> arguments = scalars(call.arguments(), scope);
      return noted(Functions.call(name, arguments, scope.location()), name, arguments, scope);
    }
    if (leaves.isTruth() && name.equals("sd")) {
      return spread(call.arguments(), scope);
    }
    if (Draws.isDistribution(call)) {
      throw scope.error(
          "the distribution %s cannot stand in an expression. Put it alone after a ~, as in:"
                  .formatted(name)
              + " let z ~ normal(0, 1)");
    }
    if (declarations.declares(call.name())) {
      throw scope.error(
          "%1$s is not a function. Write %1$s alone, %1$s[i] for an element, or %1$s * (...)."
              .formatted(call.name()));
    }
    throw scope.error(Functions.unknown(name));
  }

  private Expression spread(List<Syntax> arguments, Scope scope) {
    if (arguments.size() == 1 && arguments.get(0) instanceof Syntax.Name name) {
      Definition state = definition(name, scope);
      if (state.keyword() == Keyword.STATE) {
        scope.uses().add(Use.SPREAD);
        return leaves.spread(state, scope.location());
      }
    }
    throw scope.error("sd takes the name of one state, as in sd(x).");
  }

  private Expression lag(List<Syntax> arguments, Scope scope) {
    if (arguments.size() != 2 || !(arguments.get(0) instanceof Syntax.Name name)) {
      throw scope.error("lag takes a name and a number of steps, as in lag(x, 3).");
    }
    Expression steps = scalar(arguments.get(1), scope);
    int count = (int) Math.round(steps.value());
    // A delay over a step, as in 1.4 / 0.1, is whole only to rounding.
    if (!steps.isConstant()
        || !(Math.abs(steps.value() - count) < 1e-9)
        || count < 0
        || count > LONGEST_LAG) {
      throw scope.error(
          "a lag must be a whole number of steps from 0 to %d, made of constants and indices."
              .formatted(LONGEST_LAG));
    }
    if (name.name().equals("t")) {
      throw scope.error("the time has no lag. Write t less the delay, as in t - 3.");
    }
    Definition source = definition(name, scope);
    Expression now = reference(source, scope);
    if (count == 0 || mode == Mode.START || now.isConstant()) {
      return now;
    }
    charge(count, scope);
    scope.uses().add(Use.STATE);
    return leaves.lag(source, count, scope.location());
  }

  private Value lookUp(Syntax.Name name, Scope scope) {
    Integer index = scope.bindings().get(name.name());
    if (index != null && name.indices().isEmpty()) {
      return Value.of(Expression.constant(index));
    }
    if (!declarations.declares(name.name()) && name.indices().isEmpty()) {
      return Value.of(builtIn(name, scope));
    }
    List<Expression> indices = scalars(name.indices(), scope);
    if (declarations.extents(name.name()).isEmpty()
        && Graph.uses(indices, List.of(Equations.TIME))) {
      throw scope.error(
          "%1$s has no index for the time. In next, %1$s alone is the old value, and lag(%1$s, 1) the one before it."
              .formatted(name.name()));
    }
    if (indexing.isOneElement(name, indices)) {
      return Value.of(reference(indexing.element(name, indices, scope), scope));
    }
    return indexing.gather(
        name,
        indices,
        scope,
        element -> {
          charge(1, scope);
          return reference(element, scope);
        });
  }

  /** What a declared scalar stands for. */
  Expression reference(Definition definition, Scope scope) {
    Use use =
        switch (definition.keyword()) {
          case OBSERVE ->
              throw scope.error(
                  "%s is observed, so it cannot stand in an expression. Declare an input for its column."
                      .formatted(Phrases.quote(definition.name())));
          case WIENER ->
              throw scope.error(
                  "%s is a Wiener process, so it cannot stand in an expression. Write: diffusion x by %s = ..."
                      .formatted(Phrases.quote(definition.name()), definition.name()));
          case PARAM -> Use.PARAMETER;
          case INPUT -> Use.INPUT;
          case EVENT -> Use.EVENT;
          case STATE -> mode == Mode.RUNNING ? Use.STATE : null;
          default -> null;
        };
    if (use == null) {
      Result<Expression> result = named(definition);
      scope.uses().addAll(result.uses());
      return result.value();
    }
    scope.uses().add(use);
    Expression leaf = leaves.of(definition, scope.location());
    return use == Use.EVENT ? Expression.select(leaf.isEqualTo(leaf), leaf, Expression.ZERO) : leaf;
  }

  private Expression builtIn(Syntax.Name name, Scope scope) {
    switch (name.name()) {
      case "t" -> {
        scope.uses().add(Use.TIME);
        return Equations.TIME;
      }
      case "dt" -> {
        scope.uses().add(Use.STEP);
        return Equations.STEP;
      }
      case "pi", "π" -> {
        return Expression.constant(Math.PI);
      }
      case "inf" -> {
        return Expression.INFINITY;
      }
      default -> throw scope.error(declarations.unknown(name.name()));
    }
  }
}
