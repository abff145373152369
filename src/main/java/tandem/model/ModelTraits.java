package tandem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tandem.model.distribution.Normal;
import tandem.model.expression.Derivatives;
import tandem.model.expression.Expression;
import tandem.model.expression.Graph;
import tandem.model.expression.Law;
import tandem.model.expression.Moments;
import tandem.model.expression.Operation;
import tandem.model.language.Equations;

/**
 * What filters need to know of a model whose parameters are given. Each trait is read from the
 * graphs of the stages, so it holds whatever statements they came from. Internal.
 */
public final class ModelTraits {
  private ModelTraits() {}

  /** Whether the move across an interval has any randomness. */
  public static boolean hasProcessNoise(Model model) {
    return Graph.isRandom(moves(model));
  }

  /** Whether the only randomness between rows is the {@code noise} that is added last. */
  public static boolean isNoiseAlone(Model model) {
    return model.symbolic().stages().stream()
        .noneMatch(stage -> stage.phase() != Phase.END && Graph.isRandom(stage.states()));
  }

  /** Whether the parameters fix the states' whole path. */
  public static boolean isDeterministic(Model model) {
    return !hasProcessNoise(model) && !Graph.isRandom(model.symbolic().equations().initial());
  }

  /** Whether a count is drawn for the state, at the start or on the way. */
  public static boolean drawsCount(Model model, int state) {
    List<Expression> values = new ArrayList<>();
    values.add(model.symbolic().equations().initial().get(state));
    model.symbolic().stages().forEach(stage -> values.add(stage.states().get(state)));
    return Graph.contains(
        values, node -> node.operation() == Operation.DRAW && node.law().isCount());
  }

  /**
   * Whether each step is Gaussian, and each observation too, uncensored and with an sd free of the
   * states.
   */
  public static boolean hasGaussianNoise(Model model) {
    List<Law> laws = model.symbolic().equations().observations();
    for (int observed = 0; observed < laws.size(); observed++) {
      Law law = laws.get(observed);
      if (model.symbolic().isCensored(observed)
          || !(law instanceof Normal)
          || Graph.uses(List.of(law.variance()), model.symbolic().states())) {
        return false;
      }
    }
    return isGaussian(moves(model));
  }

  /** Whether a Kalman filter is exact. */
  public static boolean isLinearGaussian(Model model) {
    Equations equations = model.symbolic().equations();
    if (!hasGaussianNoise(model) || !isGaussian(equations.initial())) {
      return false;
    }
    List<Expression> means = new ArrayList<>();
    List<Expression> spreads = new ArrayList<>();
    equations.observations().forEach(law -> means.add(law.mean()));
    for (Stage stage : model.symbolic().stages()) {
      Moments moments = Moments.of(stage.states());
      means.addAll(moments.mean());
      Arrays.stream(moments.covariance()).map(Arrays::asList).forEach(spreads::addAll);
    }
    List<Expression> states = model.symbolic().states();
    return !Graph.uses(spreads, states) && isAffine(means, states);
  }

  private static List<Expression> moves(Model model) {
    return model.symbolic().stages().stream().flatMap(stage -> stage.states().stream()).toList();
  }

  /** Whether the values are affine in standard normal draws, and hold no others. */
  private static boolean isGaussian(List<Expression> values) {
    List<Expression> standard = new ArrayList<>();
    List<Expression> rewritten =
        Graph.rewrite(
            values,
            node -> {
              if (node.operation() != Operation.DRAW || !(node.law() instanceof Normal normal)) {
                return node;
              }
              Expression leaf = Expression.column(-1 - standard.size());
              standard.add(leaf);
              return normal.mean().plus(normal.sd().times(leaf));
            });
    return !Graph.isRandom(rewritten) && isAffine(rewritten, standard);
  }

  /**
   * Whether the values are affine in the leaves. Constant slopes do not suffice, as a switch has
   * them on both sides.
   */
  public static boolean isAffine(List<Expression> values, List<Expression> leaves) {
    List<Expression> switches = new ArrayList<>();
    for (Expression node : Graph.nodes(values)) {
      switch (node.operation()) {
        case LESS, LESS_OR_EQUAL, EQUAL, FLOOR -> switches.add(node);
        case SELECT -> switches.add(node.operand(0));
        default -> {}
      }
    }
    if (Graph.uses(switches, leaves)) {
      return false;
    }
    Expression[][] slopes = Derivatives.jacobian(values, leaves);
    return Arrays.stream(slopes).noneMatch(row -> Graph.uses(Arrays.asList(row), leaves));
  }
}
