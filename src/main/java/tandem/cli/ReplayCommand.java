package tandem.cli;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tandem.filter.Catalog;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.results.ResultFolder;
import tandem.results.Rows;
import tandem.score.Metric;
import tandem.score.ReferenceScores;
import tandem.study.plan.Config;
import tandem.study.plan.Plan;
import tandem.study.run.RunResult;
import tandem.study.run.Runner;

/** {@code tandem replay}. */
@Command(
    name = "replay",
    description = "Repeat one run in this process, and compare it with the stored numbers.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReplayCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The folder that `run` wrote.")
  private String folder;

  @Option(
      names = "--config",
      required = true,
      paramLabel = "ID",
      description = "Its id, or its label.")
  private String wanted;

  @Option(names = "--replicate", paramLabel = "R", description = "Counted from 0 (0).")
  private int replicate;

  @Override
  int perform(Map<String, String> settings) throws InterruptedException {
    ResultFolder results = ResultFolder.open(folder, settings);
    Plan plan = results.plan();
    Config config = config(plan);
    List<Rows.Run> rows =
        results.read(Rows.RUNS, row -> isThisRun(config, row.config(), row.replicate()));
    if (rows.isEmpty()) {
      throw Location.of("--replicate")
          .error("the results have no replicate " + replicate + ". Replicates are counted from 0.");
    }
    Rows.Run stored = rows.get(0);
    out().println("Replicate " + replicate + " of " + config);
    boolean sameCode = results.hasSameCode(config);
    if (!sameCode) {
      out()
          .println(
              "Other code stored this run: Tandem, a library or the filter has changed since. Its numbers may differ from the replay's, and it may lack scores that are newer.");
    }
    // A debugger must be able to take its time, and to stop only in the run itself.
    RunResult again =
        Runner.run(config, replicate, plan.options().withoutTimeout().withoutWarmUp());
    out().println(("Status: " + again.status().word() + " " + again.message()).strip());
    again.warnings().forEach(warning -> out().println("Warning: " + Grid.inert(warning.message())));

    Map<List<String>, Double> before = new LinkedHashMap<>();
    for (Rows.Score row :
        results.read(Rows.SCORES, row -> isThisRun(config, row.config(), row.replicate()))) {
      before.put(List.of(row.variable(), row.metric()), row.value());
    }
    int differences = compare(again, before, sameCode);
    if (stored.status().equals(RunResult.Status.TIMEOUT.word())) {
      out().println("The stored run timed out, so it has no numbers to compare.");
      return Main.DONE;
    }
    boolean sameEnd =
        stored.status().equals(again.status().word()) && stored.message().equals(again.message());
    if (sameEnd && differences == 0) {
      out().println("The replay gives the stored result, bit for bit, timings aside.");
      return Main.DONE;
    }
    out()
        .println(
            "The replay differs from the stored run, in %s. %s"
                .formatted(
                    sameEnd
                        ? Phrases.count(differences, "score")
                        : ("how it ends (stored: " + stored.status() + " " + stored.message())
                                .strip()
                            + ")",
                    sameCode
                        ? "The code is the same, so the filter depends on more than its RandomStream."
                        : "The code of the filter or of Tandem has changed since, which can explain that."));
    return Main.FAILED;
  }

  private boolean isThisRun(Config config, String id, int index) {
    return index == replicate && id.equals(config.id());
  }

  private Config config(Plan plan) {
    List<Config> labelled =
        plan.configs().stream().filter(config -> config.label().equals(wanted)).toList();
    Config config = plan.config(wanted).orElse(labelled.size() == 1 ? labelled.get(0) : null);
    if (config == null) {
      List<String> ids =
          (labelled.isEmpty() ? plan.configs() : labelled).stream().map(Config::id).toList();
      throw Location.of("--config")
          .error(
              "%s config in the results is %s. %s"
                  .formatted(
                      labelled.isEmpty() ? "no" : "more than one",
                      Phrases.quote(wanted),
                      Phrases.suggestion(wanted, ids)));
    }
    if (!Catalog.methods().containsKey(config.filter())) {
      throw Location.of(folder)
          .error(
              "the filter "
                  + Phrases.quote(config.filter())
                  + " is a plug-in. Name its jar with --jars.");
    }
    return config;
  }

  /** Prints the scores, and counts those that differ. */
  private int compare(RunResult again, Map<List<String>, Double> stored, boolean sameCode) {
    Map<List<String>, Double> replayed = new LinkedHashMap<>();
    again
        .withoutBlocks()
        .scores()
        .forEach(score -> replayed.put(List.of(score.variable(), score.metric()), score.value()));
    Set<List<String>> keys = new LinkedHashSet<>(replayed.keySet());
    keys.addAll(stored.keySet());
    // Scores against the reference are derived from two runs, and are no part of this one.
    keys.removeIf(key -> Metric.CPU_SECONDS.is(key.get(1)) || ReferenceScores.isOne(key.get(1)));
    Grid grid = new Grid("variable", "metric", "replay", "stored");
    int differences = 0;
    for (List<String> key : keys) {
      Double now = replayed.get(key);
      Double then = stored.get(key);
      boolean same = now != null && now.equals(then);
      differences += same || (then == null && !sameCode) ? 0 : 1;
      grid.add(key.get(0), key.get(1), text(now), same ? "same" : text(then));
    }
    if (!keys.isEmpty()) {
      grid.print(out());
    }
    return differences;
  }

  private static String text(@Nullable Double value) {
    return value == null ? "-" : Phrases.exact(value);
  }
}
