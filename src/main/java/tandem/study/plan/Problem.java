package tandem.study.plan;

import static tandem.study.plan.ModelSetup.stem;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Simulation;
import tandem.score.Outlook;

/**
 * What the methods are compared on: a model and its data, or the recipe for simulating them. Every
 * config of one problem sees the same data in the same replicate. Internal.
 */
@SuppressWarnings("serial") // The collections are the JDK's own, all of which are serializable.
public final class Problem implements Serializable {
  /** The name of the one scenario of a study that names none. */
  public static final String DEFAULT_SCENARIO = "default";

  private static final long serialVersionUID = 1;

  private final long seed;
  private final String ownName;
  private final String scenario;
  private final Map<String, String> swept;
  private final ModelSetup setup;
  private final SeriesSource source;
  private final double burnIn;
  private final Outlook outlook;
  private final double steps;
  private final List<Warning> warnings;

  public Problem(
      long seed,
      String ownName,
      String scenario,
      Map<String, String> swept,
      ModelSetup setup,
      SeriesSource source,
      double burnIn,
      Outlook outlook,
      double steps,
      List<Warning> warnings) {
    this.seed = seed;
    this.ownName = ownName;
    this.scenario = scenario;
    this.swept = swept;
    this.setup = setup;
    this.source = source;
    this.burnIn = burnIn;
    this.outlook = outlook;
    this.steps = steps;
    this.warnings = List.copyOf(warnings);
  }

  /** The name in the tables, which no other problem of the plan has. */
  public String scenario() {
    return scenario;
  }

  /** The text that the filters' model is resolved from. */
  public ModelFile modelFile() {
    return setup.file();
  }

  /** The filters' model, whose equations are resolved and compiled once in each JVM. */
  public Model model() {
    Model model = setup.model();
    return model.censoring(source.censored(model.observed()));
  }

  /** Equal for the problems whose models differ in nothing that a method could object to. */
  public String modelKey() {
    return setup.key() + new TreeSet<>(source.censored(setup.model().observed()));
  }

  /** The number of observation times. */
  public int rows() {
    return source.rows();
  }

  /** The time at which the states have their prior. */
  public double start() {
    return source.time(-1);
  }

  /** Whether there is a truth to score against. */
  public boolean isSimulated() {
    return source instanceof SeriesSource.Simulated;
  }

  /** Whether the data come from the filters' own model and priors, but for where states start. */
  public boolean drawsTruthFromPrior() {
    return source instanceof SeriesSource.Simulated simulated
        && simulated.setup().equations().equals(setup.equations())
        && simulated.system().model().solver().equals(model().solver())
        && simulated.truth().stream().allMatch(set -> model().states().contains(set.name()));
  }

  /** Whether a variable's truth comes from the study, or from another model than the filters'. */
  public boolean setsTruthOf(String variable) {
    return source instanceof SeriesSource.Simulated simulated
        && (!simulated.setup().equations().equals(setup.equations())
            || simulated.truth().stream().anyMatch(set -> stem(set.name()).equals(stem(variable))));
  }

  /** How long after the start the averaged scores begin. */
  public double burnIn() {
    return burnIn;
  }

  /** What is scored beyond filtering. */
  public Outlook outlook() {
    return outlook;
  }

  /** Writes a replicate's data, and its truth if it has one, as CSV that {@code data:} reads. */
  public void writeCsv(int replicate, Appendable out) throws IOException {
    SimulationCsv.write(this, draw(replicate), out);
  }

  /** A replicate's data, in the model's order. Others share the arrays: do not change them. */
  public Simulation draw(int replicate) {
    return source.draw(model().observed(), seed, ownName, replicate);
  }

  public long seed() {
    return seed;
  }

  /** The name without swept values. It seeds the truth, so a sweep uses common random numbers. */
  String ownName() {
    return ownName;
  }

  /** This problem's value of each swept name under {@code set}. */
  Map<String, String> swept() {
    return swept;
  }

  public ModelSetup setup() {
    return setup;
  }

  public SeriesSource source() {
    return source;
  }

  /** The solver's steps over the whole series. */
  public double steps() {
    return steps;
  }

  /** Reasons to doubt every method's answer. A plan restored from a folder has none. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** A hash of this problem's part in a run's result. */
  public String key() {
    Digest digest = new Digest().add(seed).add(ownName);
    return digest
        .add(setup.key() + setup.tables())
        .add(source.key() + outlook.key())
        .addNumbers(burnIn)
        .hex();
  }
}
