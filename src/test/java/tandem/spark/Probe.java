package tandem.spark;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import tandem.filter.Divergence;
import tandem.filter.Filter;
import tandem.filter.FilterMethod;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.input.Storage;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.Gaussian;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;
import tandem.study.plan.Plan;
import tandem.study.reading.StudyReader;

/** A plug-in that guesses at random, costs nothing, and counts how often it is started. */
public final class Probe implements FilterMethod {
  static final AtomicInteger STARTS = new AtomicInteger();

  /** Is given the count at each start. */
  static volatile IntConsumer atStart = count -> {};

  private static final String MODEL =
      """
      param a ~ normal(0, 2)
      state x ~ normal(0, 1)
      next x ~ normal(x / 2 + a, 1)
      observe y ~ normal(x, 1)
      """;

  /** Writes a study of a small model, with these further lines, and returns its path. */
  static String study(Path folder, String lines) throws IOException {
    Files.writeString(folder.resolve("small.model"), MODEL);
    String head = "name: small\nmodel: small.model\ntimes: {every: 1, count: 3}\n";
    return Files.writeString(folder.resolve("study.yaml"), head + lines).toString();
  }

  /** That study's plan, with no warm-up to add to the count of starts. */
  public static Plan plan(Path folder, String lines) throws IOException {
    String study = study(folder, lines);
    return withoutWarmUp(plugged(folder, () -> StudyReader.read(study, Storage.local())));
  }

  static Plan withoutWarmUp(Plan plan) {
    return new Plan(
        plan.name(),
        plan.seed(),
        plan.replicates(),
        plan.options().withoutWarmUp(),
        plan.configs(),
        plan.notes(),
        plan.precision());
  }

  static <T> T plugged(Path folder, Supplier<T> action) throws IOException {
    Path services = Files.createDirectories(folder.resolve("plug/META-INF/services"));
    Files.writeString(services.resolve(FilterMethod.class.getName()), Probe.class.getName());
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    URL[] path = {folder.resolve("plug").toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, before)) {
      Thread.currentThread().setContextClassLoader(loader);
      return action.get();
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @Override
  public String id() {
    return "probe";
  }

  @Override
  public String summary() {
    return "Guesses";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.number("sd", 1, 0, 100, "Of its posterior"),
        Setting.number("risk", 0, 0, 1, "The chance that a run fails"),
        Setting.count(Setting.PARTICLES, 1, 1, "Only counted"));
  }

  @Override
  public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
    atStart.accept(STARTS.incrementAndGet());
    if (random.uniform() < settings.number("risk")) {
      throw new Divergence("bad luck");
    }
    return new Filter() {
      private double guess;

      @Override
      public void predict(Observation row) {
        guess = random.normal();
      }

      @Override
      public List<Marginal> forecast(Observation row, RandomStream draws) {
        return List.of();
      }

      @Override
      public double update(Observation row) {
        return Double.NaN;
      }

      @Override
      public Marginal posterior(int variable) {
        return new Gaussian(guess, settings.number("sd"));
      }
    };
  }
}
