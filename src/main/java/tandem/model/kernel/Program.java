package tandem.model.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import tandem.model.expression.Expression;
import tandem.model.expression.Graph;
import tandem.model.expression.Operation;

/**
 * A simultaneous assignment to columns: for every particle, each target column takes the value that
 * its expression had before any was written. A program is immutable and serves many threads; a
 * {@link Kernel} runs it.
 */
public final class Program {
  private final SharedValues shared;
  private final List<Instruction> instructions = new ArrayList<>();
  private final Map<Integer, Integer> registerOfColumn = new LinkedHashMap<>();
  private final int readCount;
  private final List<Integer> targets;
  private final Map<Dialect, Schedule> schedules = new ConcurrentHashMap<>();

  private Program(SortedMap<Integer, Expression> assignments) {
    targets = List.copyOf(assignments.keySet());
    List<Expression> results =
        Graph.rewrite(
            List.copyOf(assignments.values()),
            node -> node.operation() == Operation.DRAW ? node.law().lowered(node.index()) : node);
    List<Expression> nodes = Graph.nodes(results);
    shared = new SharedValues(nodes.stream().filter(node -> !node.isVarying()).toList());
    Map<Expression, Instruction> values = new HashMap<>();
    for (Expression node : nodes) {
      values.put(node, translate(node, values));
    }
    readCount = registerOfColumn.size();

    // A result that is just another column is copied aside, in case that column is a target too.
    List<Instruction> stores = new ArrayList<>();
    for (int result = 0; result < results.size(); result++) {
      Instruction value = Objects.requireNonNull(values.get(results.get(result)));
      Instruction safe = value.operation == Operation.COLUMN ? copied(value) : value;
      stores.add(Instruction.copy(safe, register(targets.get(result))));
    }
    // Calls as early as they can go leave the longest runs of arithmetic to fuse. The order is the
    // same in both dialects, and so are the random numbers that each particle gets.
    instructions.sort(
        Comparator.comparingInt((Instruction instruction) -> instruction.depth)
            .thenComparing(instruction -> !instruction.isCall()));
    instructions.addAll(stores);
  }

  /** Assigns each expression to the column that is its key. */
  public static Program of(Map<Integer, Expression> assignments) {
    SortedMap<Integer, Expression> changes = new TreeMap<>(assignments);
    changes.entrySet().removeIf(to -> to.getValue().equals(Expression.column(to.getKey())));
    return new Program(changes);
  }

  /** Assigns the expressions to the columns from {@code firstColumn} on. */
  public static Program of(int firstColumn, List<Expression> values) {
    Map<Integer, Expression> assignments = new HashMap<>();
    values.forEach(value -> assignments.put(firstColumn + assignments.size(), value));
    return of(assignments);
  }

  /** Whether the program uses a shared value. */
  public boolean reads(Expression sharedValue) {
    return shared.holds(sharedValue);
  }

  /** The number of operations for each particle. */
  public int size() {
    return instructions.size();
  }

  SharedValues shared() {
    return shared;
  }

  Schedule schedule(Dialect dialect) {
    return schedules.computeIfAbsent(
        dialect, key -> Schedule.of(instructions, registerOfColumn.size(), key));
  }

  /** The columns that are read, whose registers are the first ones, in this order. */
  int[] sources() {
    return registerOfColumn.keySet().stream()
        .limit(readCount)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  int[] targets() {
    return targets.stream().mapToInt(Integer::intValue).toArray();
  }

  int registerOf(int column) {
    return Objects.requireNonNull(registerOfColumn.get(column));
  }

  private int register(int column) {
    registerOfColumn.putIfAbsent(column, registerOfColumn.size());
    return registerOf(column);
  }

  private Instruction translate(Expression node, Map<Expression, Instruction> values) {
    if (!node.isVarying()) {
      return new Instruction(Operation.SHARED, List.of(), shared.slot(node), null);
    }
    if (node.operation() == Operation.COLUMN) {
      return new Instruction(Operation.COLUMN, List.of(), register(node.index()), null);
    }
    List<Instruction> operands = new ArrayList<>();
    for (Expression operand : node.operands()) {
      Instruction value = Objects.requireNonNull(values.get(operand));
      // Library routines take whole registers, so a shared operand is spread over one.
      operands.add(value.isShared() && Calls.handles(node.operation()) ? copied(value) : value);
    }
    if (node.operation() == Operation.FROZEN) {
      return operands.get(0);
    }
    Instruction instruction =
        new Instruction(
            node.operation(),
            operands,
            Instruction.TEMPORARY,
            node.operation() == Operation.DRAW ? node.law().distribution() : null);
    instructions.add(instruction);
    return instruction;
  }

  private Instruction copied(Instruction value) {
    Instruction copy = Instruction.copy(value, Instruction.TEMPORARY);
    instructions.add(copy);
    return copy;
  }
}
