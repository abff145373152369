package tandem.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tandem.input.Warning;
import tandem.model.distribution.Mixture;
import tandem.model.distribution.WrappedNormal;
import tandem.model.expression.Expression;
import tandem.model.expression.Graph;
import tandem.model.expression.Law;
import tandem.model.expression.Operation;
import tandem.model.language.Equations;

/**
 * Finds a state or a parameter that is drawn as an angle and can lie on both sides of ±π. Its
 * particles may be right, but every summary of them is taken on a line.
 */
final class AveragedAngles {
  /** How many sds from its centre a draw or a prior is taken to reach. */
  private static final double REACH = 3;

  private final Symbolic symbolic;
  private final Equations equations;

  private AveragedAngles(Symbolic symbolic) {
    this.symbolic = symbolic;
    equations = symbolic.equations();
  }

  static Optional<Warning> warning(Symbolic symbolic) {
    return new AveragedAngles(symbolic).find();
  }

  private Optional<Warning> find() {
    for (int state = 0; state < equations.ownStates(); state++) {
      Expression itself = Expression.column(state);
      if (draws(state).anyMatch(law -> law.isAngle() && reachesCut(law, itself))) {
        return Optional.of(warning("state", equations.states().get(state)));
      }
    }
    for (int parameter = 0; parameter < equations.priors().size(); parameter++) {
      Law prior = equations.priors().get(parameter);
      if (prior.isAngle() && reachesCut(prior, symbolic.parameters().get(parameter))) {
        return Optional.of(warning("param", equations.parameters().get(parameter)));
      }
    }
    return Optional.empty();
  }

  /** The laws of the draws that a state is set to, as they are or shifted and scaled. */
  private Stream<Law> draws(int state) {
    List<Expression> rules =
        Stream.of(equations.initial(), equations.next(), equations.jump())
            .filter(kind -> !kind.isEmpty())
            .map(kind -> kind.get(state))
            .toList();
    return Graph.nodes(rules, AveragedAngles::passedOn).stream()
        .filter(node -> node.operation() == Operation.DRAW)
        .map(Expression::law);
  }

  private static List<Expression> passedOn(Expression node) {
    List<Expression> varying = node.operands().stream().filter(Expression::isVarying).toList();
    return switch (node.operation()) {
      case SELECT -> node.operands().subList(1, 3);
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE -> varying.size() == 1 ? varying : List.of();
      default -> List.of();
    };
  }

  /** It is taken to, unless it stays clear even from the cut, with the parameters at their ends. */
  private boolean reachesCut(Law law, Expression itself) {
    if (law instanceof Mixture mixture) {
      return reachesCut(mixture.first(), itself) || reachesCut(mixture.second(), itself);
    }
    if (!(law instanceof WrappedNormal angle)) {
      return true;
    }
    Expression centre = angle.centre().isConstant() ? angle.mean() : angle.centre();
    List<Expression> farthest = List.of(centre.abs().plus(angle.sd().times(REACH)));
    List<Expression> tried = new ArrayList<>();
    for (double cut : new double[] {-Math.PI, Math.PI}) {
      tried.addAll(Graph.substitute(farthest, List.of(itself), List.of(Expression.constant(cut))));
    }
    return Stream.of(-REACH, REACH)
        .flatMap(sds -> Graph.substitute(tried, symbolic.parameters(), priorEnds(sds)).stream())
        .anyMatch(end -> !(end.isConstant() && end.value() < Math.PI));
  }

  private List<Expression> priorEnds(double sds) {
    return equations.priors().stream()
        .map(
            law ->
                law.mean().plus(law.variance().sqrt().times(sds)).max(law.lower()).min(law.upper()))
        .toList();
  }

  private Warning warning(String keyword, String name) {
    return new Warning(
        "averaged-angle",
        ("%s: %s is an angle that can lie on both sides of ±π. Its mean, intervals and errors are"
                + " taken on a line, where 3.1 and -3.1 average to 0. Draw it from normal, so that it"
                + " can pass ±π, and wrap the observation only. Or go by outputs of its sin and cos.")
            .formatted(equations.line(keyword + " " + name), name));
  }
}
