package tandem.model.language;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.model.distribution.Distributions;
import tandem.model.expression.Distribution;
import tandem.model.expression.Expression;
import tandem.model.expression.Law;
import tandem.model.language.Evaluator.Result;

/** Turns what stands after a {@code ~} into a law, or into a draw from it. */
final class Draws {
  private static final List<String> WORDS =
      Stream.concat(
              Distributions.words().stream(),
              Stream.of(JointFamily.values()).map(JointFamily::word))
          .toList();

  /** The elements that one joint law covers: a vector, or a row of a matrix. */
  private record Row(String stem, Location location, Syntax law, List<Integer> leadingPosition) {}

  private final Evaluator evaluator;
  private final Leaves leaves;
  private final Annotations annotations;
  private final Arguments arguments;
  private final Map<Row, Result<List<Expression>>> drawnRows = new HashMap<>();
  private int identities;

  Draws(Evaluator evaluator, Declarations declarations, Leaves leaves, Annotations annotations) {
    this.evaluator = evaluator;
    this.leaves = leaves;
    this.annotations = annotations;
    arguments = new Arguments(evaluator, declarations, leaves, annotations);
  }

  static boolean isDistribution(Syntax syntax) {
    return syntax instanceof Syntax.Call call && WORDS.contains(call.word());
  }

  /** A fresh draw, or the element's component of the one draw that its row shares. */
  Result<Expression> draw(Definition definition) {
    JointFamily family = JointFamily.of(definition.value()).orElse(null);
    if (family == null) {
      Scope scope = Scope.of(definition);
      Law law = law(definition.value(), scope, true);
      Expression draw = law.draw(identities++);
      annotations.note(draw, scope.origin(law.distribution().word(), law.arguments(), law.needs()));
      return new Result<>(draw, scope.uses());
    }
    List<Integer> position = definition.element().position();
    int last = Math.max(0, position.size() - 1);
    Row row =
        new Row(
            definition.label().replaceFirst("\\[.*", ""),
            definition.location(),
            definition.value(),
            position.subList(0, last));
    Result<List<Expression>> drawn = drawnRows.get(row);
    if (drawn == null) {
      Scope scope = rowScope(definition);
      JointFamily.Read read = read(family, definition, scope);
      drawn = new Result<>(read.law().draw(() -> identities++), scope.uses());
      Origin origin = scope.origin(family.word(), read.shown(), family.needs);
      drawn.value().forEach(part -> annotations.note(part, origin));
      drawnRows.put(row, drawn);
    }
    return new Result<>(drawn.value().get(position.get(last)), EnumSet.copyOf(drawn.uses()));
  }

  /** The law of one value. Only a truth's may be free of noise. */
  Result<Law> law(Definition definition) {
    Scope scope = Scope.of(definition);
    return new Result<>(law(definition.value(), scope, leaves.isTruth()), scope.uses());
  }

  /** The law of the row that the element belongs to. */
  Result<JointLaw> joint(JointFamily family, Definition definition) {
    Scope scope = rowScope(definition);
    return new Result<>(read(family, definition, scope).law(), scope.uses());
  }

  private Law law(Syntax syntax, Scope scope, boolean mayBeCertain) {
    if (!(syntax instanceof Syntax.Call call)) {
      throw scope.error(
          "a distribution must stand alone after ~, as in normal(0, 1). "
              + Spelling.choices(WORDS));
    }
    if (JointFamily.of(call).isPresent()) {
      throw scope.error(
          "%s gives several values, so it cannot be a prior or stand in another distribution."
                  .formatted(call.word())
              + " For a correlated prior, write: let b = mean + slope * a + sd * z");
    }
    Distribution family =
        Distributions.named(call.word())
            .orElseThrow(
                () ->
                    scope.error(
                        "there is no distribution %s. %s"
                            .formatted(
                                Phrases.quote(call.name()),
                                Spelling.didYouMean(call.name(), WORDS)
                                    .orElse(Spelling.choices(WORDS)))));
    if (call.arguments().size() > 1 && family.argumentTypes().equals(List.of(List.class))) {
      throw scope.error(
          "%s takes one vector. Put the values in brackets, as in %s([0.2, 0.8])."
              .formatted(family.usage(), family.word()));
    }
    if (call.arguments().size() != family.argumentTypes().size()) {
      throw scope.error(Functions.wrongCount(family.usage(), call.arguments().size()));
    }
    List<Object> values = new ArrayList<>();
    for (Class<?> type : family.argumentTypes()) {
      Syntax argument = call.arguments().get(values.size());
      if (type == Law.class) {
        values.add(inner(family, argument, scope, mayBeCertain));
      } else if (type == List.class) {
        values.add(arguments.probabilities(argument, scope));
      } else {
        values.add(evaluator.scalar(argument, scope));
      }
    }
    Law law = family.of(values);
    Arguments.requireInRange(law, mayBeCertain, scope);
    if (law.isCount() && values.contains(law.upper())) {
      arguments.requireWhole(law.upper(), family.word(), scope);
    }
    return law;
  }

  private Law inner(Distribution outer, Syntax argument, Scope scope, boolean mayBeCertain) {
    if (!(argument instanceof Syntax.Call)) {
      throw scope.error(
          "%s takes a distribution there, such as normal(0, 1).".formatted(outer.usage()));
    }
    return law(argument, scope, mayBeCertain);
  }

  /** The index that runs along the row has no one value in the row's law. */
  private static Scope rowScope(Definition definition) {
    Map<String, Integer> bindings = new HashMap<>(definition.element().bindings());
    bindings.remove(definition.element().lastVariable());
    return Scope.of(definition).with(bindings);
  }

  private JointFamily.Read read(JointFamily family, Definition definition, Scope scope) {
    List<Syntax> written = ((Syntax.Call) definition.value()).arguments();
    if (written.size() != family.arguments.split(",", -1).length) {
      String usage = family.word() + "(" + family.arguments + ")";
      throw scope.error(Functions.wrongCount(usage, written.size()));
    }
    Element element = definition.element();
    if (element.shape().isEmpty()) {
      throw scope.error(
          "%s gives several values, but %s is one. Give it a range, as in: %s[1..2] ~ %1$s(...)"
              .formatted(family.word(), Phrases.quote(element.name()), element.stem()));
    }
    int size = element.shape().get(element.shape().size() - 1);
    boolean mayBeSingular = leaves.isTruth() || definition.keyword() != Statement.Keyword.OBSERVE;
    return family.read(arguments, written, size, mayBeSingular, scope);
  }
}
