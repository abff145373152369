package tandem.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.input.Storage;
import tandem.job.Order;
import tandem.results.CommandText;
import tandem.spark.Driver;
import tandem.spark.Platform;
import tandem.store.JobStorage;
import tandem.study.plan.Plan;
import tandem.study.reading.StudyReader;

/** {@code tandem run}. */
@Command(
    name = "run",
    description = "Run a study on Spark, or resume it, and rank its methods.",
    footer = {
      "",
      "The launcher takes spark-submit's options too, such as --deploy-mode and --packages."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RunCommand extends Subcommand {
  /** With this system property the command only looks for mistakes. The launcher sets it. */
  private static final String REHEARSAL = "tandem.rehearsal";

  /** The exit code of a rehearsal that found none. */
  private static final int GO_ON = 3;

  private static final String MASTER = "spark.master";
  private static final String DEFAULT_MASTER = "local[*]";

  @Parameters(
      paramLabel = "STUDY",
      arity = "1..*",
      description = "The study file: a path or a Hadoop URI. Several share one start of Spark.")
  private List<String> studies;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results (results/NAME). Several studies go in DIR/NAME.")
  private @Nullable String output;

  @Option(names = "--replicates", paramLabel = "N", description = "In place of the study's number.")
  private @Nullable Integer replicates;

  @Option(
      names = "--tuning-replicates",
      paramLabel = "N",
      description = "The most that any race may use, for a trial of a study.")
  private @Nullable Integer tuningReplicates;

  @Option(
      names = "--budget-share",
      paramLabel = "SHARE",
      description = "The share of each budget to use, such as 0.1, for a trial of a study.")
  private double budgetShare = 1;

  @Option(names = "--master", paramLabel = "URL", description = "Spark's master (local[*]).")
  private @Nullable String master;

  @Option(
      names = "--files",
      split = ",",
      paramLabel = "FILE",
      description = "The study, model and data, for a driver on the cluster.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = {
        "--deploy-mode",
        "--driver-memory",
        "--executor-memory",
        "--executor-cores",
        "--num-executors",
        "--queue",
        "--name",
        "--packages",
        "--exclude-packages",
        "--repositories",
        "--archives",
        "--py-files",
        "--principal",
        "--keytab",
        "--proxy-user",
        "--driver-cores",
        "--driver-java-options",
        "--driver-class-path",
        "--driver-library-path",
        "--total-executor-cores"
      },
      hidden = true)
  private List<String> submitOptions = new ArrayList<>();

  @Override
  int perform(Map<String, String> settings) throws IOException {
    append(settings, "spark.files", files);
    if (output != null && output.isBlank()) {
      throw Location.of("--out").error("name a folder.");
    }
    if (Boolean.getBoolean(REHEARSAL)) {
      return rehearse(settings);
    }
    if (!submitOptions.isEmpty()) {
      throw Location.of("tandem run").error("spark-submit's own options go before the jar.");
    }
    String outcome = settings.get(DriverOutcome.SETTING);
    return outcome == null
        ? run(settings, out(), err())
        : new DriverOutcome(outcome, settings)
            .record((out, err) -> run(settings, out, err), out(), err());
  }

  private int run(Map<String, String> settings, PrintWriter out, PrintWriter err) {
    Platform.requireSupported();
    List<Order> orders = orders(JobStorage.of(settings));
    settings.put(MASTER, master(settings.getOrDefault(MASTER, DEFAULT_MASTER)));
    Printout printout = new Printout(out, err);
    try (Progress progress = Progress.on(out, err)) {
      Driver.run(settings, orders, progress, printout);
    }
    return printout.allRan() ? Main.DONE : Main.FAILED;
  }

  /** What is on other machines is left to the job, which has the cluster's settings. */
  private int rehearse(Map<String, String> settings) throws IOException {
    Platform.requireSupported();
    List<String> jars = List.of(settings.getOrDefault("spark.jars", "").split(","));
    if (Stream.of("spark.jars.packages", "spark.archives", "spark.driver.extraClassPath")
            .anyMatch(settings::containsKey)
        || jars.stream().anyMatch(jar -> JobStorage.isRemote(jar) || jar.contains("*"))) {
      return GO_ON;
    }
    PlugIns.load(jars);
    try {
      orders(JobStorage.localOnly(settings));
      return GO_ON;
    } catch (JobStorage.Remote elsewhere) {
      return GO_ON;
    }
  }

  /** Reads every study, so that a mistake in the last is found before the first runs. */
  private List<Order> orders(Storage storage) {
    List<Order> orders = new ArrayList<>();
    for (String study : studies) {
      Plan plan = plan(study, storage);
      String folder = folder(plan);
      for (int earlier = 0; earlier < orders.size(); earlier++) {
        // Some file systems do not tell upper case from lower.
        if (orders.get(earlier).folder().equalsIgnoreCase(folder)) {
          throw Location.of(study)
              .error(
                  "%s also writes to %s. Give one of them another 'name'."
                      .formatted(studies.get(earlier), orders.get(earlier).folder()));
        }
      }
      orders.add(new Order(plan, folder, command(study, plan, folder)));
    }
    return orders;
  }

  private Plan plan(String study, Storage storage) {
    Plan plan = StudyReader.read(study, storage);
    if (!(budgetShare > 0 && budgetShare <= 1)) {
      throw Location.of("--budget-share")
          .error("give a number above 0 and at most 1, such as 0.1.");
    }
    if (budgetShare < 1) {
      plan =
          plan.withConfigs(
              plan.configs().stream().map(config -> config.withBudgetTimes(budgetShare)).toList());
    }
    if (tuningReplicates != null) {
      int most = tuningReplicates;
      if (most < 2) {
        throw Location.of("--tuning-replicates")
            .error("a race needs at least 2, not " + most + ".");
      }
      plan =
          plan.withConfigs(
              plan.configs().stream().map(config -> config.tunedOnAtMost(most)).toList());
    }
    return replicates == null ? plan : plan.withReplicates(replicates, Location.of("--replicates"));
  }

  /** spark-submit always names a master, so only one other than its default is a choice. */
  private String master(String submitted) {
    if (master == null || master.equals(submitted)) {
      return submitted;
    }
    if (submitted.equals(DEFAULT_MASTER)) {
      return master;
    }
    err().println("Warning: --master is ignored, since Spark was given " + submitted + ".");
    return submitted;
  }

  private String folder(Plan plan) {
    if (output != null && studies.size() == 1) {
      return output;
    }
    String parent = output == null ? "results" : output.replaceFirst("/$", "");
    return parent + "/" + plan.folderName();
  }

  /** Spark's settings are left out: they may hold secrets, and they change no number. */
  private String command(String study, Plan plan, String folder) {
    List<String> count = replicates == null ? List.of() : List.of("--replicates", "" + replicates);
    List<String> tuning =
        tuningReplicates == null
            ? List.of()
            : List.of("--tuning-replicates", "" + tuningReplicates);
    List<String> share =
        budgetShare == 1 ? List.of() : List.of("--budget-share", Phrases.exact(budgetShare));
    return CommandText.of(
        Stream.of(
                List.of("run", study, "--out", folder), count, tuning, share, PlugIns.option(plan))
            .flatMap(List::stream)
            .toList());
  }
}
