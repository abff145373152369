package tandem.cli;

import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tandem.input.Phrases;
import tandem.model.Model;
import tandem.report.Figures;
import tandem.spark.JobStorage;
import tandem.study.Config;
import tandem.study.Plan;
import tandem.study.Problem;

/** {@code tandem check}. */
@Command(name = "check", description = "Check a study and list its plan, without starting Spark.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand extends Subcommand {
  private static final int MOST_LISTED = 1000;

  @Parameters(paramLabel = "STUDY", description = "The study file: a path or a Hadoop URI.")
  private String study;

  @Override
  int perform(Map<String, String> settings) {
    Plan plan = Plan.read(study, JobStorage.of(settings));
    out().println(size(plan));
    List<Config> listed = plan.configs().stream().limit(MOST_LISTED).toList();
    for (List<Config> scenario : Ranking.byScenario(listed)) {
      describe(scenario.get(0).problem());
      Grid grid = new Grid("config", "method", "memory");
      for (Config config : scenario) {
        grid.add(config.id(), config.label(), Figures.bytes(config.memory()));
      }
      grid.print(out());
    }
    if (listed.size() < plan.configs().size()) {
      out()
          .println(
              "  ... and " + Figures.count(plan.configs().size() - listed.size(), "more config"));
    }
    if (!plan.notes().isEmpty()) {
      out().println();
      plan.notes().forEach(note -> out().println("Note: " + note));
    }
    return Main.DONE;
  }

  /** The plan's name and size, on one line. */
  static String size(Plan plan) {
    return "%s: %s × %s = %s"
        .formatted(
            plan.name(),
            Figures.count(plan.configs().size(), "config"),
            Figures.count(plan.replicates(), "replicate"),
            Figures.count(plan.runs(), "run"));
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
                    Figures.count(
                        problem.rows(), problem.isSimulated() ? "simulated row" : "data row")));
    out()
        .println(
            "  states: %s; parameters: %s; observed: %s"
                .formatted(
                    names(model.states()), names(model.parameters()), names(model.observed())));
  }

  private static String names(List<String> names) {
    return names.isEmpty() ? "none" : Phrases.list(names);
  }
}
