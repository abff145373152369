package tandem.model.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import tandem.input.Phrases;
import tandem.model.distribution.Categorical;
import tandem.model.expression.Expression;
import tandem.model.expression.Graph;
import tandem.model.expression.Law;
import tandem.model.expression.Operation;
import tandem.model.language.Statement.Keyword;

/**
 * Reads the arguments of distributions, and refuses those that are wrong for every particle.
 *
 * <p>Where they are not constant they are tried at one point, with each parameter near the middle
 * of its prior. What then goes wrong only elsewhere is left to the run.
 */
final class Arguments {
  /** How far the rounding of typed numbers may take a symmetry, or an eigenvalue from 0. */
  private static final double ROUNDING = 1e-7;

  private static final double SINGULAR = 1e-12;

  private final Evaluator evaluator;
  private final Declarations declarations;
  private final Leaves leaves;
  private final Annotations annotations;

  /** The parameters whose priors are being read for a point to try. A prior may name its own. */
  private final Set<Integer> underWay = new HashSet<>();

  Arguments(
      Evaluator evaluator, Declarations declarations, Leaves leaves, Annotations annotations) {
    this.evaluator = evaluator;
    this.declarations = declarations;
    this.leaves = leaves;
    this.annotations = annotations;
  }

  static void requireInRange(Law law, boolean mayBeCertain, Scope scope) {
    if (law.refusal().isPresent()) {
      throw scope.error(law.refusal().get());
    }
    List<Expression> arguments = law.arguments();
    Expression invalid = law.invalid();
    boolean notFinite =
        law.finiteArguments().stream().anyMatch(Arguments::isNotFinite)
            || arguments.stream().anyMatch(a -> a.isConstant() && Double.isNaN(a.value()));
    if (notFinite
        || (invalid.isConstant() && !invalid.isZero() && !(law.isCertain() && mayBeCertain))) {
      String given =
          arguments.stream()
              .map(argument -> argument.isConstant() ? Phrases.number(argument.value()) : "...")
              .collect(Collectors.joining(", "));
      throw scope.error(
          "%s cannot take (%s). Arguments must be finite, a spread, shape or rate above 0, lo"
                  .formatted(law.distribution().usage(), given)
              + " below hi, and p from 0 to 1.");
    }
  }

  /** Asks for a warning if the number of trials of this family need not be whole. */
  void requireWhole(Expression trials, String word, Scope scope) {
    annotations.wholeNumbers().putIfAbsent(trials, scope.origin(word, List.of(trials), ""));
  }

  Expression trials(Syntax syntax, String word, Scope scope) {
    Expression trials = nonNegative(syntax, "n", scope);
    requireWhole(trials, word, scope);
    return trials;
  }

  Expression nonNegative(Syntax syntax, String name, Scope scope) {
    return nonNegative(evaluator.scalar(syntax, scope), name, scope);
  }

  Expression nonNegative(Expression value, String name, Scope scope) {
    if (isNotFinite(value) || (value.isConstant() && value.value() < 0)) {
      throw scope.error(
          "%s is %s. Make it finite, and 0 or more."
              .formatted(name, Phrases.number(value.value())));
    }
    return value;
  }

  List<Expression> vector(Syntax syntax, int size, String name, Scope scope) {
    return shaped(syntax, List.of(size), name, scope);
  }

  /** One number, as the 0 of {@code mvnormal(0, Q)}, stands for every component. */
  List<Expression> mean(Syntax syntax, int size, Scope scope) {
    return syntax instanceof Syntax.Literal literal && Double.isFinite(literal.value())
        ? Collections.nCopies(size, Expression.constant(literal.value()))
        : vector(syntax, size, "the mean", scope);
  }

  /** A row that a state picks stands for every row of its matrix, so all of those are checked. */
  List<Expression> probabilities(Syntax syntax, Scope scope) {
    Value value = evaluator.evaluate(syntax, scope);
    if (value.shape().size() != 1) {
      throw scope.error(
          "the probabilities must be a vector, not %s. Give a list such as [0.2, 0.8], or a row such as P[s]."
              .formatted(value.describe()));
    }
    if (syntax instanceof Syntax.Name name
        && name.indices().size() == 1
        && !evaluator.scalar(name.indices().get(0), scope).isConstant()) {
      Value matrix = evaluator.evaluate(new Syntax.Name(name.name(), List.of()), scope);
      int first = declarations.extents(name.name()).get(0).getMin();
      for (int row = 0; row < matrix.shape().get(0); row++) {
        String which = " in row %d of %s".formatted(first + row, name.name());
        requireProbabilities(matrix.part(row).items(), which, scope);
      }
    } else {
      requireProbabilities(value.items(), "", scope);
    }
    return value.items();
  }

  /** Counts the terms that factoring a covariance takes, before any is made. */
  void chargeForFactors(int size, Scope scope) {
    evaluator.charge((long) size * size * size / 6, scope);
  }

  /** The entries, row by row. */
  List<Expression> covariance(Syntax syntax, int size, boolean mayBeSingular, Scope scope) {
    List<Expression> entries = shaped(syntax, List.of(size, size), "the covariance", scope);
    double[] tried = tried(entries);
    double[][] correlations = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double lower = tried[i * size + j];
        double upper = tried[j * size + i];
        double scale = Math.sqrt(Math.abs(tried[i * size + i] * tried[j * size + j]));
        if (Math.abs(lower - upper) > ROUNDING * scale) {
          throw scope.error(
              "the covariance is not symmetric: row %1$d, column %2$d differs from row %2$d, column %1$d. Give both the same value."
                  .formatted(j + 1, i + 1));
        }
        // Beside a variance of 0, any other entry makes the matrix indefinite.
        correlations[i][j] = scale == 0 ? Math.signum(lower) : lower / scale;
        correlations[j][i] = correlations[i][j];
      }
    }
    if (!variesInTime(entries) && Arrays.stream(tried).allMatch(Double::isFinite)) {
      requireDefinite(correlations, mayBeSingular, scope);
    }
    return entries;
  }

  private static void requireDefinite(double[][] correlations, boolean mayBeSingular, Scope scope) {
    double[] eigenvalues =
        new EigenDecomposition(MatrixUtils.createRealMatrix(correlations)).getRealEigenvalues();
    double least = Arrays.stream(eigenvalues).min().orElse(0);
    if (least < -ROUNDING) {
      throw scope.error(
          "the covariance is not positive semi-definite. Put variances, not sds, on its diagonal,"
              + " and rho * sd1 * sd2 off it, with correlations that can hold together.");
    }
    if (least < SINGULAR && !mayBeSingular) {
      throw scope.error(
          "the covariance is singular, so the values have no density. Give each a variance of its"
              + " own, or leave out one that the others fix.");
    }
  }

  private void requireProbabilities(List<Expression> probabilities, String which, Scope scope) {
    for (Expression probability : probabilities) {
      nonNegative(probability, "a probability" + which, scope);
    }
    double total = Arrays.stream(tried(probabilities)).sum();
    if (!variesInTime(probabilities) && Math.abs(total - 1) > Categorical.ROUNDING) {
      boolean known = probabilities.stream().allMatch(Expression::isConstant);
      throw scope.error(
          "the probabilities%s %s. Write the last as 1 less the others, and a third as 1/3."
              .formatted(
                  which,
                  known ? "sum to " + Phrases.number(total) + ", not 1" : "do not sum to 1"));
    }
  }

  private List<Expression> shaped(Syntax syntax, List<Integer> shape, String name, Scope scope) {
    Value value = evaluator.evaluate(syntax, scope);
    if (!value.shape().equals(shape)) {
      throw scope.error(
          "%s must be %s, to match the left side, but is %s. Give a list in brackets, a row, or the bare name of something indexed."
              .formatted(name, Value.describe(shape), value.describe()));
    }
    if (value.items().stream().anyMatch(Arguments::isNotFinite)) {
      throw scope.error(name + " is not finite. Look for a division by 0.");
    }
    return value.items();
  }

  private static boolean isNotFinite(Expression value) {
    return value.isConstant() && !Double.isFinite(value.value());
  }

  private boolean variesInTime(List<Expression> values) {
    return Graph.contains(values, node -> isUnknown(node) && parameter(node) < 0);
  }

  private static boolean isUnknown(Expression node) {
    return node.operation() == Operation.COLUMN
        || node.operation() == Operation.SHARED
        || node.operation().isDraw();
  }

  /** Which parameter a node is, or a negative number. */
  private int parameter(Expression node) {
    return node.operation() == Operation.COLUMN ? node.index() - leaves.stateCount() : -1;
  }

  /** The values at a point where no two leaves are equal, so that none hides a mistake. */
  private double[] tried(List<Expression> values) {
    List<Expression> unknowns = Graph.nodes(values).stream().filter(Arguments::isUnknown).toList();
    List<Expression> point = new ArrayList<>();
    for (Expression unknown : unknowns) {
      double fraction = 0.3 / (point.size() + 2);
      int parameter = parameter(unknown);
      List<Definition> parameters = declarations.all(Keyword.PARAM);
      Expression value = Expression.constant(1 + fraction);
      if (parameter >= 0 && parameter < parameters.size() && underWay.add(parameter)) {
        Law prior = evaluator.draws().law(parameters.get(parameter)).value();
        value = prior.mean().plus(prior.variance().sqrt().times(fraction));
        underWay.remove(parameter);
      }
      point.add(value);
    }
    List<Expression> results = Graph.substitute(values, unknowns, point);
    return IntStream.range(0, results.size())
        .mapToDouble(i -> results.get(i).isConstant() ? results.get(i).value() : Double.NaN)
        .toArray();
  }
}
