package tandem.model.kernel;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tandem.model.expression.Expression;
import tandem.model.expression.Operation;
import tandem.model.expression.Sampler;
import tandem.numeric.ArrayMath;

/** The operations that the numeric library does for a whole block: functions and draws. */
final class Calls {
  private static final Map<Operation, Routine> ROUTINES = new EnumMap<>(Operation.class);

  private interface Function {
    void apply(double[] in, int inOffset, double[] out, int outOffset, int count);
  }

  static {
    function(Operation.EXP, ArrayMath::exp);
    function(Operation.LOG, ArrayMath::log);
    function(Operation.SIN, ArrayMath::sin);
    function(Operation.COS, ArrayMath::cos);
    function(Operation.TANH, ArrayMath::tanh);
    function(Operation.SIGMOID, ArrayMath::sigmoid);
    function(Operation.FLOOR, ArrayMath::floor);
    function(Operation.LOG_GAMMA, ArrayMath::logGamma);
    function(Operation.NORMAL_CDF, ArrayMath::normalCdf);
    for (Operation special :
        EnumSet.range(Operation.LOG_NORMAL_CDF, Operation.LOG_BETA_BINOMIAL_CDF)) {
      ROUTINES.put(special, singly(special));
    }
    ROUTINES.put(
        Operation.POWER,
        (memory, at, count, random) ->
            ArrayMath.pow(memory, at[0], memory, at[1], memory, at[2], count));
    ROUTINES.put(
        Operation.STANDARD_NORMAL,
        (memory, at, count, random) -> requireNonNull(random).normals(memory, at[0], count));
    ROUTINES.put(
        Operation.STANDARD_UNIFORM,
        (memory, at, count, random) -> requireNonNull(random).uniforms(memory, at[0], count));
  }

  private Calls() {}

  /** What computes the node, or null if it is arithmetic. */
  static @Nullable Routine routine(Expression node) {
    if (node.operation() != Operation.DRAW) {
      return ROUTINES.get(node.operation());
    }
    Sampler sampler = node.index() < 0 ? node.law().priorSampler() : node.law().sampler();
    return (memory, at, count, random) -> sampler.draw(requireNonNull(random), memory, at, count);
  }

  private static Routine singly(Operation operation) {
    return (memory, at, count, random) -> {
      int result = at.length - 1;
      int a = at[0];
      int b = at[Math.min(1, result)];
      int c = at[Math.min(2, result)];
      int d = at[Math.min(3, result)];
      for (int i = 0; i < count; i++) {
        memory[at[result] + i] =
            operation.apply(memory[a + i], memory[b + i], memory[c + i], memory[d + i]);
      }
    };
  }

  private static void function(Operation operation, Function function) {
    ROUTINES.put(
        operation,
        (memory, at, count, random) -> function.apply(memory, at[0], memory, at[1], count));
  }
}
