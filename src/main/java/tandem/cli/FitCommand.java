package tandem.cli;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tandem.filter.Divergence;
import tandem.fit.Fit;
import tandem.fit.Fitter;
import tandem.input.InputException;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.input.Storage;
import tandem.model.ModelFile;
import tandem.report.fit.FitFolder;
import tandem.report.fit.FitText;
import tandem.report.plot.Drawing;
import tandem.report.text.Prose;
import tandem.results.CommandText;
import tandem.store.JobStorage;
import tandem.study.plan.Config;
import tandem.study.plan.Plan;
import tandem.study.plan.Problem;
import tandem.study.reading.FitReader;

/** {@code tandem fit}. */
@Command(
    name = "fit",
    description =
        "Fit a model to data, without Spark: parameters, draws, smoothed states and forecasts.",
    customSynopsis = {"tandem fit MODEL DATA [OPTIONS]", "       tandem fit STUDY [OPTIONS]"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class FitCommand extends Subcommand {
  private static final int MOST_AHEAD = 100_000;
  private static final int MOST_PRINTED = 100;

  /** The launcher sets this property to {@code auto}. */
  private static final String SCALAR = "tandem.scalar";

  /** In nanoseconds of one run with vector code, of which a fit makes a few. */
  private static final double SHORT_WORK = 5e7;

  /** How a message names a key of a study. */
  private static final Pattern STUDY_KEY =
      Pattern.compile(
          "'(data|columns|time|series|start|set|solver|layout|inputs)'|\\b(data|set|solver): ");

  @Parameters(
      index = "0",
      paramLabel = "MODEL|STUDY",
      description = "A model's file or name, or a study file.")
  private String first;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "DATA",
      description = "The model's data file.")
  private @Nullable String data;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results (results/NAME-fit).")
  private @Nullable String output;

  @Option(
      names = "--method",
      paramLabel = "ID",
      description =
          "One of the study's labels, or a filter's id and any settings, as in 'rpf c=0.01' (smc2, with the effort that it needs).")
  private @Nullable String method;

  @Option(
      names = "--column",
      paramLabel = "VARIABLE=NAME",
      description = "The column of DATA that holds a variable (the one of its name).")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(names = "--ahead", paramLabel = "N", description = "Rows to forecast (0).")
  private int ahead;

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      description = "Only this series or scenario (all).")
  private @Nullable String scenario;

  @Option(names = "--seed", paramLabel = "N", description = "In place of the study's seed (1).")
  private @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "At most this many (one for each core). It changes no number.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--no-smoothing",
      description = "Only filter the states, which takes less memory.")
  private boolean filterOnly;

  @Override
  int perform(Map<String, String> settings) throws InterruptedException {
    checkOptions();
    Drawing.warmUp();
    Plan plan = plan(JobStorage.of(settings));
    preferScalarIfShort(plan);
    FitFolder folder =
        new FitFolder(
            output == null
                ? "results/" + plan.folderName() + "-fit"
                : JobStorage.localPath(output));
    // Every series is looked at first, so that a mistake in the last is found before any is fitted.
    Map<Config, Fitter> fitters = new LinkedHashMap<>();
    configs(plan).forEach(config -> fitters.put(config, new Fitter(config, ahead, !filterOnly)));
    List<String> notes = new ArrayList<>(plan.notes());
    if (fitters.keySet().stream().anyMatch(config -> config.problem().isSimulated())) {
      notes.add("The study simulates its data, so this is a fit to those of replicate 0.");
    }
    notes.forEach(note -> err().println("Note: " + Grid.inert(note)));

    boolean several = fitters.size() > 1;
    Map<String, String> folders = new LinkedHashMap<>();
    for (Map.Entry<Config, Fitter> entry : fitters.entrySet()) {
      String name = entry.getKey().scenario();
      if (several) {
        out().println(System.lineSeparator() + "Series " + Grid.inert(name));
      }
      try (Progress progress = Progress.on(out(), err())) {
        Fit fit = entry.getValue().fit(threads, progress);
        print(fit);
        String prefix = several ? folderFor(name, folders.values()) : "";
        String title = plan.name() + (name.equals(Problem.DEFAULT_SCENARIO) ? "" : ": " + name);
        List<String> all = Stream.concat(notes.stream(), fit.notes().stream()).toList();
        folder.write(prefix, title, fit, all, command(plan)).forEach(err()::println);
        folders.put(name, prefix);
      } catch (Divergence failure) {
        err().println(Grid.inert("The fit failed " + failure.getMessage()));
      }
    }
    if (!folders.isEmpty()) {
      if (several) {
        folder.writeIndex(plan.name(), folders);
      }
      folder.finish();
      out().println();
      out().println("Fit: " + folder.page());
    }
    return folders.size() == fitters.size() ? Main.DONE : Main.FAILED;
  }

  /**
   * Vector code is slow until the JIT has compiled it, which takes longer than a short fit does.
   * The numbers are the same, and the choice holds only if nothing has used {@code Simd} yet.
   */
  private static void preferScalarIfShort(Plan plan) {
    if ("auto".equals(System.getProperty(SCALAR))) {
      double work = plan.configs().stream().mapToDouble(Config::work).sum();
      System.setProperty(SCALAR, String.valueOf(work < SHORT_WORK));
    }
  }

  private void checkOptions() {
    if (ahead < 0 || ahead > MOST_AHEAD) {
      throw Location.of("--ahead")
          .error("give a number of rows from 0 to " + Phrases.whole(MOST_AHEAD) + ".");
    }
    if (threads < 1) {
      throw Location.of("--threads").error("give 1 or more.");
    }
    if (output != null && (output.isBlank() || JobStorage.isRemote(output))) {
      throw Location.of("--out").error("name a folder on this machine's disk.");
    }
    String lower = first.toLowerCase(Locale.ROOT);
    if (data == null && (lower.endsWith(".model") || ModelFile.builtIn(first).isPresent())) {
      throw Location.of(first).error("A model needs its data: tandem fit MODEL DATA.");
    }
    if (data == null && !columns.isEmpty()) {
      throw Location.of("--column").error("a study names its columns under 'data'.");
    }
    if (data != null && lower.matches(".*\\.(ya?ml|csv|tsv|parquet)")) {
      throw Location.of(first)
          .error("This is not a model. Write tandem fit MODEL DATA, or tandem fit STUDY.yaml.");
    }
  }

  private Plan plan(Storage storage) {
    FitReader reader =
        data == null ? new FitReader(first, storage) : new FitReader(first, data, columns, storage);
    try {
      return reader.plan(
          Objects.requireNonNullElse(method, Fitter.REFERENCE), method != null, seed);
    } catch (InputException mistake) {
      if (data != null && STUDY_KEY.matcher(String.valueOf(mistake.getMessage())).find()) {
        throw mistake
            .location()
            .error(
                mistake.problem()
                    + System.lineSeparator()
                    + "Such keys go in a study file, which `tandem fit` takes too. Without one, --column VARIABLE=NAME names a column.");
      }
      throw mistake;
    }
  }

  private List<Config> configs(Plan plan) {
    Problem only = scenario == null ? null : plan.problem(scenario);
    return plan.configs().stream()
        .filter(config -> only == null || config.problem().equals(only))
        .toList();
  }

  /** A series' name is a user's text, and two may differ only in what a folder cannot show. */
  private static String folderFor(String name, Collection<String> taken) {
    String slug = Prose.slug(name);
    String stem = slug.isEmpty() || slug.equals("figures") ? "series" : slug;
    String folder = stem + "/";
    for (int copy = 2; taken.contains(folder); copy++) {
      folder = stem + "-" + copy + "/";
    }
    return folder;
  }

  private void print(Fit fit) {
    out().println(Grid.inert(FitText.method(fit)));
    List<List<String>> rows = FitText.rows(fit);
    if (!rows.isEmpty()) {
      Grid grid = new Grid(FitText.HEADINGS.toArray(String[]::new));
      rows.stream().limit(MOST_PRINTED).forEach(row -> grid.add(row.toArray(String[]::new)));
      out().println();
      grid.print(out());
      if (rows.size() > MOST_PRINTED) {
        out()
            .println(
                "  ... and "
                    + Phrases.whole(rows.size() - MOST_PRINTED)
                    + " more in parameters.csv");
      }
      out().println();
    }
    FitText.evidence(fit).ifPresent(out()::println);
    fit.notes().forEach(note -> out().println("Note: " + Grid.inert(note)));
    fit.warnings().forEach(warning -> out().println("Warning: " + Grid.inert(warning.message())));
  }

  /** The command that gives these numbers again. */
  private String command(Plan plan) {
    List<String> words = new ArrayList<>(List.of("fit", first));
    words.addAll(data == null ? List.of() : List.of(data));
    columns.forEach((variable, name) -> words.addAll(List.of("--column", variable + "=" + name)));
    words.addAll(method == null ? List.of() : List.of("--method", method));
    words.addAll(scenario == null ? List.of() : List.of("--scenario", scenario));
    words.addAll(ahead == 0 ? List.of() : List.of("--ahead", String.valueOf(ahead)));
    words.addAll(seed == null ? List.of() : List.of("--seed", seed.toString()));
    words.addAll(filterOnly ? List.of("--no-smoothing") : List.of());
    words.addAll(PlugIns.option(plan));
    return CommandText.of(words);
  }
}
