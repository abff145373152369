package tandem.model.kernel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A way to cut a program into passes.
 *
 * <p>It cuts between formulas where it can. A formula is a value that must reach memory or is used
 * more than once, with all the values that serve only it. Like equations, such as those of
 * Lorenz-96, or the entries of a matrix product, then give loops of one shape.
 *
 * @param longest the most operations and loads that one loop may hold
 * @param joinsUnrelated whether a loop takes on a formula that does not use the one before. That
 *     saves loads, but makes more shapes
 */
record Cut(int longest, boolean joinsUnrelated) {
  List<Pass> passes(List<Instruction> instructions) {
    List<List<Instruction>> bodies = new ArrayList<>();
    Set<Instruction> held = new HashSet<>();
    Instruction last = null;
    for (List<Instruction> formula : formulas(instructions)) {
      boolean open = last != null && mayFollow(formula, last, held);
      for (Instruction next : formula) {
        if (!open || !fits(List.of(next), held)) {
          bodies.add(new ArrayList<>());
          held.clear();
        }
        bodies.get(bodies.size() - 1).add(next);
        held.add(next);
        held.addAll(next.operands);
        open = true;
        last = next;
      }
    }
    return Pass.of(bodies);
  }

  private boolean mayFollow(List<Instruction> formula, Instruction last, Set<Instruction> held) {
    return !last.isCall()
        && !formula.get(0).isCall()
        && (joinsUnrelated || formula.stream().anyMatch(next -> next.operands.contains(last)))
        && fits(formula, held);
  }

  private boolean fits(List<Instruction> more, Set<Instruction> held) {
    Set<Instruction> added = new HashSet<>(more);
    more.forEach(next -> added.addAll(next.operands));
    added.removeIf(held::contains);
    return held.size() + added.size() <= longest;
  }

  /** Arithmetic only moves later, up to its one user, so the calls and their draws keep order. */
  private static List<List<Instruction>> formulas(List<Instruction> instructions) {
    Map<Instruction, Set<Instruction>> users = new HashMap<>();
    for (Instruction user : instructions) {
      user.operands.forEach(value -> users.computeIfAbsent(value, v -> new HashSet<>()).add(user));
    }
    List<List<Instruction>> formulas = new ArrayList<>();
    Map<Instruction, List<Instruction>> formulaOf = new HashMap<>();
    for (int index = instructions.size() - 1; index >= 0; index--) {
      Instruction value = instructions.get(index);
      List<Instruction> served = List.copyOf(users.getOrDefault(value, Set.of()));
      boolean inner = served.size() == 1 && !value.isCall() && !served.get(0).isCall();
      List<Instruction> formula =
          inner ? requireNonNull(formulaOf.get(served.get(0))) : new ArrayList<>();
      if (!inner) {
        formulas.add(formula);
      }
      formula.add(value);
      formulaOf.put(value, formula);
    }
    formulas.forEach(Collections::reverse);
    Collections.reverse(formulas);
    return formulas;
  }
}
