package tandem.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tandem.input.Phrases;
import tandem.model.Model;
import tandem.model.Solver;
import tandem.report.text.NumberText;
import tandem.store.JobStorage;
import tandem.study.design.Precision;
import tandem.study.plan.Config;
import tandem.study.plan.Plan;
import tandem.study.plan.Problem;
import tandem.study.plan.Role;
import tandem.study.reading.StudyReader;

/** {@code tandem check}. */
@Command(name = "check", description = "Check a study and list its plan, without starting Spark.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand extends Subcommand {
  private static final int MOST_LISTED = 1000;

  @Parameters(paramLabel = "STUDY", description = "The study file: a path or a Hadoop URI.")
  private String study;

  @Override
  int perform(Map<String, String> settings) {
    Plan plan = StudyReader.read(study, JobStorage.of(settings));
    out().println(size(plan));
    List<Config> listed = plan.configs().stream().limit(MOST_LISTED).toList();
    for (List<Config> scenario : Config.byScenario(listed)) {
      describe(scenario.get(0).problem());
      boolean plain = scenario.stream().allMatch(config -> role(config).isEmpty());
      Grid grid = new Grid("config", "method", "memory", plain ? "" : "role");
      for (Config config : scenario) {
        boolean known = !config.role().awaitsPilot();
        grid.add(
            known ? config.id() : "-",
            config.label(),
            known ? NumberText.bytes(config.memory()) : "-",
            role(config));
      }
      grid.print(out());
    }
    if (listed.size() < plan.configs().size()) {
      out()
          .println(
              "  ... and " + Phrases.count(plan.configs().size() - listed.size(), "more config"));
    }
    if (!plan.procedures().isEmpty()) {
      out().println();
      plan.procedures().forEach(sentence -> out().println(Grid.inert(sentence)));
    }
    if (!plan.notes().isEmpty()) {
      out().println();
      plan.notes().forEach(note -> out().println("Note: " + Grid.inert(note)));
    }
    Warnings.print(plan, out());
    return Main.DONE;
  }

  /** The plan's name and size, on one line. */
  static String size(Plan plan) {
    Precision precision = plan.precision();
    int most = precision == null ? plan.replicates() : precision.most();
    int reported = plan.reported();
    return "%s: %s × %s = %s%s"
        .formatted(
            plan.name(),
            Phrases.count(reported, "config"),
            range(plan.replicates(), most, "replicate"),
            range(plan.runs(), (long) most * reported, "run"),
            reported < plan.configs().size() ? ", after tuning" : "");
  }

  private static String range(long least, long most, String noun) {
    return (least < most ? Phrases.whole(least) + " to " : "") + Phrases.count(most, noun);
  }

  private static String role(Config config) {
    Role role = config.role();
    List<String> words = new ArrayList<>();
    if (role.isReference()) {
      words.add("reference");
    }
    if (role.budget() > 0) {
      words.add("budget " + role.budgetText());
    }
    if (role.race() != null) {
      words.add("in race " + role.race().number());
    }
    return String.join(", ", words);
  }

  private void describe(Problem problem) {
    Model model = problem.model();
    out().println();
    out()
        .println(
            "Scenario %s: model %s, %s"
                .formatted(
                    problem.scenario(),
                    problem.modelFile().name(),
                    Phrases.count(
                        problem.rows(), problem.isSimulated() ? "simulated row" : "data row")));
    out()
        .println(
            "  states: %s; parameters: %s; observed: %s%s"
                .formatted(
                    names(model.declaredStates()),
                    names(model.parameters()),
                    names(model.observed()),
                    model.outputs().isEmpty() ? "" : "; outputs: " + names(model.outputs())));
    out().println("  start time " + Phrases.exact(problem.start()) + stepping(problem));
  }

  /** The solver's rule and step, which the study may have left to be chosen. */
  private static String stepping(Problem problem) {
    Solver solver = problem.model().solver();
    String scheme =
        solver.scheme() == Solver.Scheme.AUTO
            ? ""
            : solver.scheme().name().toLowerCase(Locale.ROOT) + " ";
    if (!Double.isNaN(solver.step())) {
      return "; %sstep %s".formatted(scheme, Phrases.exact(solver.step()));
    }
    double chosen = problem.setup().chosenStep();
    return Double.isInfinite(chosen)
        ? ""
        : "; %sstep %s, chosen by its error (at most a tenth of an interval)"
            .formatted(scheme, Phrases.number(chosen));
  }

  private static String names(List<String> names) {
    return names.isEmpty() ? "none" : Phrases.list(names);
  }
}
