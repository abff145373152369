package tandem.model.expression;

import static tandem.model.expression.Expression.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The mean and covariance of random expressions, to first order in their draws. They are exact when
 * the draws enter linearly, as Gaussian process noise and binomial flows do.
 */
public record Moments(List<Expression> mean, Expression[][] covariance) {
  /** The expressions with each draw replaced by its mean. */
  public static List<Expression> meanOf(List<Expression> random) {
    return Graph.rewrite(
        random, node -> node.operation() == Operation.DRAW ? node.law().mean() : node);
  }

  public static Moments of(List<Expression> random) {
    // Each draw becomes its mean plus a deviation, which is a leaf that no kernel ever sees.
    List<Expression> deviations = new ArrayList<>();
    List<Expression> variances = new ArrayList<>();
    List<Expression> perturbed =
        Graph.rewrite(
            random,
            node -> {
              if (node.operation() != Operation.DRAW) {
                return node;
              }
              Expression deviation = Expression.column(-1 - deviations.size());
              deviations.add(deviation);
              variances.add(node.law().variance());
              return node.law().mean().plus(deviation);
            });
    List<Expression> zeros = Collections.nCopies(deviations.size(), ZERO);
    List<Expression> centredVariances = Graph.substitute(variances, deviations, zeros);
    Expression[][] covariance = new Expression[random.size()][random.size()];
    Arrays.stream(covariance).forEach(row -> Arrays.fill(row, ZERO));
    for (int draw = 0; draw < deviations.size(); draw++) {
      List<Expression> loading =
          Graph.substitute(Derivatives.of(perturbed, deviations.get(draw)), deviations, zeros);
      addOuterProduct(covariance, loading, centredVariances.get(draw));
    }
    return new Moments(meanOf(random), covariance);
  }

  private static void addOuterProduct(
      Expression[][] covariance, List<Expression> loading, Expression variance) {
    for (int i = 0; i < loading.size(); i++) {
      for (int j = 0; j <= i && !loading.get(i).isZero(); j++) {
        covariance[i][j] =
            covariance[i][j].plus(loading.get(i).times(loading.get(j)).times(variance));
        covariance[j][i] = covariance[i][j];
      }
    }
  }
}
