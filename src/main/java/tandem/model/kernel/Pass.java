package tandem.model.kernel;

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
  /** The passes of a whole program, with these bodies in order. */
  static List<Pass> of(List<List<Instruction>> bodies) {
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
