package tandem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tandem.model.expression.Expression;
import tandem.model.expression.Graph;
import tandem.model.expression.Law;
import tandem.model.expression.Operation;
import tandem.model.kernel.Program;
import tandem.numeric.RandomStream;

/** The observations' side of a {@link Propagator}: their likelihood, and draws of them. */
final class Observer {
  private enum Task {
    LIKELIHOOD,
    DRAWS,
    COMMON
  }

  /** The functions of a particle that the likelihood and the draws both need. */
  private record Common(List<Expression> calls) {}

  private static final Set<Operation> COSTLY = EnumSet.range(Operation.EXP, Operation.NORMAL_CDF);

  private final Model model;
  private final Symbolic symbolic;
  private final int count;
  private final Map<Object, ModelKernel> kernels = new HashMap<>();
  private double[][] common = new double[0][];

  /** The row for which {@link #common} holds the values of the {@link Common} calls. */
  private @Nullable Observation anticipated;

  Observer(Model model, int count) {
    this.model = model;
    this.count = count;
    symbolic = model.symbolic();
  }

  void anticipate(double[][] columns, Observation row) {
    anticipated = null;
    List<Expression> calls = commonCalls();
    // A NaN is explained by the whole formula that it arose in.
    if (!calls.isEmpty() && !row.isBlank() && !NanWatch.isOn()) {
      common = common.length > 0 ? common : new double[calls.size()][count];
      run(kernel(Task.COMMON, false, () -> calls), false, columns, row, common);
      anticipated = row;
    }
  }

  void logLikelihood(double[][] columns, Observation row, double[] result) {
    boolean shares = row.equals(anticipated);
    anticipated = null;
    run(kernel(Task.LIKELIHOOD, shares, this::likelihood), shares, columns, row, result);
  }

  void draw(double[][] columns, Observation row, double[][] result, RandomStream source) {
    boolean shares = row.equals(anticipated);
    ModelKernel kernel = kernel(Task.DRAWS, shares, this::observationDraws);
    kernel.drawFrom(source);
    run(kernel, shares, columns, row, result);
  }

  /** The columns are the variables, then the common calls if it shares them, then the results. */
  private void run(
      ModelKernel kernel,
      boolean shares,
      double[][] columns,
      Observation row,
      double[]... results) {
    int variables = model.variables().size();
    int first = variables + (shares ? common.length : 0);
    double[][] all = Arrays.copyOf(columns, first + results.length);
    System.arraycopy(common, 0, all, variables, first - variables);
    System.arraycopy(results, 0, all, first, results.length);
    kernel.run(Phase.END, row, all, count);
  }

  private ModelKernel kernel(Task task, boolean shares, Supplier<List<Expression>> values) {
    return kernels.computeIfAbsent(
        List.of(task, shares),
        key ->
            ModelKernel.cached(
                model,
                key,
                count,
                () -> program(values.get(), shares ? commonCalls() : List.of())));
  }

  private Program program(List<Expression> values, List<Expression> known) {
    int first = model.variables().size();
    return Program.of(
        first + known.size(), Graph.substitute(values, known, Graph.columns(first, known.size())));
  }

  private List<Expression> commonCalls() {
    return symbolic.cached(Common.class, Common.class, this::findCommon).calls();
  }

  /** The outermost of them. Plain arithmetic costs less to do again than to keep. */
  private Common findCommon() {
    Set<Expression> calls = new HashSet<>(Graph.nodes(likelihood()));
    calls.removeIf(node -> !node.isVarying() || !COSTLY.contains(node.operation()));
    return new Common(
        Graph.nodes(observationDraws(), node -> calls.contains(node) ? List.of() : node.operands())
            .stream()
            .filter(calls::contains)
            .toList());
  }

  private List<Expression> likelihood() {
    return List.of(symbolic.logLikelihood());
  }

  private List<Expression> observationDraws() {
    List<Expression> draws = new ArrayList<>();
    for (Law law : symbolic.equations().conditionals()) {
      // Where a law depends on the values before it, those are the draws, and none is missing.
      List<Expression> leaves = new ArrayList<>();
      List<Expression> values = new ArrayList<>();
      for (int earlier = 0; earlier < draws.size() && !isAlone(law, draws.size()); earlier++) {
        leaves.addAll(List.of(symbolic.value(earlier), symbolic.isPresent(earlier)));
        values.addAll(List.of(draws.get(earlier), Expression.ONE));
      }
      Expression draw = Graph.substitute(List.of(law.draw(draws.size())), leaves, values).get(0);
      draws.add(law.isAngle() ? onTurnOfValue(draw, draws.size()) : draw);
    }
    return draws;
  }

  /** A forecast of an angle is scored on the turn that is centred on the row's value. */
  private Expression onTurnOfValue(Expression angle, int observed) {
    Expression value = symbolic.value(observed);
    return Expression.select(
        symbolic.isPresent(observed), value.plus(angle.minus(value).wrapped()), angle);
  }

  private boolean isAlone(Law conditional, int observed) {
    return conditional.equals(symbolic.equations().observations().get(observed));
  }
}
