package tandem.model.kernel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Instructions that run in one pass over a block: a library call, or arithmetic fused into a loop.
 *
 * @param reads the values that it takes from memory
 * @param writes the values that it leaves there; the rest never leave the processor
 */
record Pass(List<Instruction> body, List<Instruction> reads, List<Instruction> writes) {

  /**
   * Cuts instructions into passes, in order.
   *
   * @param longest the most operations and loads that one loop may hold
   */
  static List<Pass> cut(List<Instruction> instructions, int longest) {
    List<List<Instruction>> bodies = new ArrayList<>();
    Set<Instruction> held = new HashSet<>();
    boolean open = false;
    for (Instruction next : instructions) {
      long added = 1 + next.operands.stream().filter(value -> !held.contains(value)).count();
      if (!open || next.isCall() || held.size() + added > longest) {
        bodies.add(new ArrayList<>());
        held.clear();
      }
      bodies.get(bodies.size() - 1).add(next);
      held.add(next);
      held.addAll(next.operands);
      open = !next.isCall();
    }
    Set<Instruction> inMemory = new HashSet<>();
    bodies.forEach(body -> inMemory.addAll(reads(body)));
    return bodies.stream()
        .map(body -> new Pass(body, reads(body), writes(body, inMemory)))
        .toList();
  }

  boolean isCall() {
    return body.get(0).isCall();
  }

  /** What the JIT compiler pays for the loop. */
  int size() {
    return reads.size() + body.size() + writes.size();
  }

  private static List<Instruction> reads(List<Instruction> body) {
    if (body.get(0).isCall()) {
      return body.get(0).operands;
    }
    Set<Instruction> reads = new LinkedHashSet<>();
    body.forEach(instruction -> reads.addAll(instruction.operands));
    body.forEach(reads::remove);
    return List.copyOf(reads);
  }

  private static List<Instruction> writes(List<Instruction> body, Set<Instruction> inMemory) {
    return body.stream()
        .filter(value -> inMemory.contains(value) || value.register != Instruction.TEMPORARY)
        .toList();
  }
}
