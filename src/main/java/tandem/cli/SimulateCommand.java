package tandem.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.store.JobStorage;
import tandem.study.plan.Plan;
import tandem.study.plan.Problem;
import tandem.study.reading.StudyReader;

/** {@code tandem simulate}. */
@Command(name = "simulate", description = "Write the data and the truth of one replicate as CSV.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulateCommand extends Subcommand {
  @Parameters(paramLabel = "STUDY", description = "The study file: a path or a Hadoop URI.")
  private String study;

  @Option(names = "--replicate", paramLabel = "R", description = "Counted from 0 (0).")
  private int replicate;

  @Option(names = "--scenario", paramLabel = "NAME", description = "Which scenario (the first).")
  private @Nullable String scenario;

  @Option(names = "--out", paramLabel = "FILE", description = "The file (standard output).")
  private @Nullable String output;

  @Override
  int perform(Map<String, String> settings) throws IOException {
    if (replicate < 0) {
      throw Location.of("--replicate").error("replicates are counted from 0.");
    }
    if (output != null && JobStorage.isRemote(output)) {
      throw Location.of(output).error("`simulate` writes to this machine's disk. Name a path.");
    }
    Problem problem = problem(StudyReader.read(study, JobStorage.of(settings)));
    if (!problem.isSimulated()) {
      throw Location.of(study)
          .error(
              "the scenario reads 'data', so there is nothing to simulate. Give it 'times' instead.");
    }
    // All of it is made first, so that a failure leaves an earlier file as it was.
    StringBuilder csv = new StringBuilder();
    problem.writeCsv(replicate, csv);
    if (output == null) {
      out().append(csv);
    } else {
      write(Path.of(JobStorage.localPath(output)), csv);
      err()
          .println(
              "Wrote %s of scenario %s to %s. To filter them from the same start, put `start: %s` under `data:`."
                  .formatted(
                      Phrases.count(problem.rows(), "row"),
                      problem.scenario(),
                      output,
                      Phrases.exact(problem.start())));
    }
    return Main.DONE;
  }

  private Problem problem(Plan plan) {
    return scenario == null ? plan.problems().get(0) : plan.problem(scenario);
  }

  private static void write(Path file, CharSequence text) {
    try {
      Path folder = file.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(file, text);
    } catch (IOException e) {
      throw Location.of(file.toString())
          .error("The file cannot be written (" + e.getMessage() + ").");
    }
  }
}
