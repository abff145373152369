package tandem.study.plan;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import tandem.input.InputException;
import tandem.input.Phrases;
import tandem.model.Assignment;
import tandem.model.Formula;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Solver;
import tandem.model.time.Timeline;

/**
 * All that a model is resolved from. It travels to executors in the model's place.
 *
 * @param set in order of name, so that the file's order cannot change a result
 * @param equations a hash of the file and {@code set}
 * @param tables a hash of the timeline, or nothing if that is empty
 * @param chosenStep see {@link Model#withChosenStep}. It follows from the rest and the times, so it
 *     is no part of an id
 */
public record ModelSetup(
    ModelFile file,
    List<Assignment> set,
    Solver solver,
    String equations,
    Timeline timeline,
    String tables,
    double chosenStep)
    implements Serializable {
  /** A model holds its compiled kernels, which are slow until the JIT has been over them. */
  private static final BoundedCache<Model> MODELS = new BoundedCache<>(128);

  public static ModelSetup of(ModelFile file, List<Assignment> set, Solver solver) {
    List<Assignment> ordered = byName(set);
    Digest digest = new Digest().add(file.canonicalText());
    add(digest, ordered);
    return new ModelSetup(
        file, ordered, solver, digest.hex(), Timeline.EMPTY, "", Double.POSITIVE_INFINITY);
  }

  /** The same with these inputs and events too. */
  public ModelSetup following(Timeline more) {
    if (more.isEmpty()) {
      return this;
    }
    Timeline all = timeline.with(more);
    Digest digest = new Digest();
    for (Timeline.Entry entry : all.entries()) {
      digest.add(entry.name()).add(entry.kind().name());
      digest.addNumbers(entry.table().times()).addNumbers(entry.table().values());
    }
    return new ModelSetup(file, set, solver, equations, all, digest.hex(), chosenStep);
  }

  public ModelSetup withChosenStep(double step) {
    return step == chosenStep
        ? this
        : new ModelSetup(file, set, solver, equations, timeline, tables, step);
  }

  public Model model() {
    return resolved().following(timeline).withChosenStep(chosenStep);
  }

  private Model resolved() {
    return MODELS.get(keyWith(solver), () -> file.resolve(set, solver));
  }

  /**
   * Names the equations and the solver as resolved, so that writing out a default changes no id.
   */
  public String key() {
    return keyWith(resolved().solver());
  }

  String keyWith(Solver used) {
    return equations + " " + used.scheme().name() + " " + Double.doubleToLongBits(used.step());
  }

  /** A name without its indices. */
  public static String stem(String name) {
    int bracket = name.indexOf('[');
    return bracket < 0 ? name : name.substring(0, bracket).strip();
  }

  static List<Assignment> byName(List<Assignment> assignments) {
    return assignments.stream().sorted(Comparator.comparing(Assignment::name)).toList();
  }

  static void add(Digest digest, List<Assignment> assignments) {
    digest.add(assignments.size());
    assignments.forEach(assignment -> digest.add(assignment.name()).add(canonical(assignment)));
  }

  /** One text for the spellings of a number, or the spacings of a formula. */
  public static String canonical(Assignment assignment) {
    try {
      return Phrases.exact(Formula.number(assignment.text(), assignment.location()));
    } catch (InputException notANumber) {
      return assignment.text().replaceAll("\\s", "");
    }
  }
}
