package tandem.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.filter.Catalog;
import tandem.filter.FilterMethod;
import tandem.input.Storage;
import tandem.spark.PlugInJar;
import tandem.study.plan.Config;
import tandem.study.plan.Plan;
import tandem.study.plan.RunOptions;
import tandem.study.reading.StudyReader;
import tandem.study.run.Runner;

class FingerprintsTest {
  @TempDir Path work;

  private static String of(Path... classPath) throws Exception {
    URL[] urls = new URL[classPath.length];
    for (int index = 0; index < urls.length; index++) {
      urls[index] = classPath[index].toUri().toURL();
    }
    try (URLClassLoader loader = new URLClassLoader(urls, Fingerprints.class.getClassLoader())) {
      return new Fingerprints().of(loader.loadClass("Guess"));
    }
  }

  @Test
  void followsAPlugInsContentAndNotItsPacking() throws Exception {
    Path classes = work.resolve("one");
    String original = of(PlugInJar.build(classes, 1));
    assertThat(of(classes)).isEqualTo(original);
    assertThat(of(PlugInJar.build(work.resolve("two"), 2))).isNotEqualTo(original);

    Files.writeString(classes.resolve("weights.txt"), "0.5");
    assertThat(of(classes)).isNotEqualTo(original);

    // The helper class now comes from another jar.
    Files.delete(classes.resolve("Answer.class"));
    assertThat(of(classes, work.resolve("one.jar")))
        .isNotEqualTo(of(classes, work.resolve("two.jar")));
  }

  @Test
  void coversWhatARunUsesAndNotWhatReadsOrRanks() throws Exception {
    assertThat(new Fingerprints().hashes(Catalog.method("bpf").getClass()).keySet())
        .anyMatch(file -> file.startsWith("tandem/input/"))
        .anyMatch(file -> file.startsWith("org/apache/commons/rng/"))
        .anyMatch(file -> file.startsWith("org/codehaus/janino/"))
        .filteredOn(
            file ->
                file.matches(
                    "(java|com/sun).*|.*(Yaml|snakeyaml|study/(reading|yaml)/|tandem/(data|results)/|/verdict/|/stein/).*"))
        .isEmpty();
  }

  /** A class that is reached only by reflection, or only in serialized form, would escape. */
  @Test
  void coversEveryClassThatAnExecutorLoadsForARun() throws Exception {
    Fingerprints fingerprints = new Fingerprints();
    Set<String> covered = new HashSet<>();
    for (FilterMethod method : Catalog.methods().values()) {
      covered.addAll(fingerprints.hashes(method.getClass()).keySet());
    }
    Path study =
        Files.writeString(
            work.resolve("study.yaml"),
            """
        model: lorenz63
        times: {every: 0.05, count: 3}
        methods: [{filter: rpf, particles: 20}, ekf, ukf, {filter: enkf, particles: 20}]
        """);
    Plan plan = StudyReader.read(study.toString(), Storage.local());
    List<String> loaded = new ArrayList<>();
    List<URL> urls = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader executor =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            Class<?> found = super.findClass(name);
            loaded.add(name.replace('.', '/') + ".class");
            return found;
          }
        }) {
      ByteArrayOutputStream sent = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(sent)) {
        out.writeObject(plan.options().withoutWarmUp());
        out.writeObject(plan.configs());
      }
      ClassLoader before = Thread.currentThread().getContextClassLoader();
      Thread.currentThread().setContextClassLoader(executor);
      try {
        executor
            .loadClass(Executor.class.getName())
            .getMethod("run", byte[].class)
            .invoke(null, sent.toByteArray());
      } finally {
        Thread.currentThread().setContextClassLoader(before);
      }
    }
    assertThat(loaded).contains("tandem/filter/bootstrap/RegularisedFilter.class");
    // A config's role names its race, of which a run calls nothing.
    loaded.removeIf(file -> file.endsWith("/Race.class") || file.contains("FingerprintsTest"));
    assertThat(loaded).filteredOn(file -> !covered.contains(file)).isEmpty();
  }

  /** Performs the runs that it is sent, with the classes of its own loader. */
  public static final class Executor {
    public static void run(byte[] sent) throws Exception {
      ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(sent));
      RunOptions options = (RunOptions) in.readObject();
      for (Object config : (List<?>) in.readObject()) {
        Runner.run((Config) config, 0, options);
      }
    }
  }

  @Test
  void tellsBuiltInFiltersApart() throws Exception {
    Fingerprints fingerprints = new Fingerprints();
    assertThat(fingerprints.of(Catalog.method("rpf").getClass()))
        .isNotEqualTo(fingerprints.of(Catalog.method("bpf").getClass()));
  }
}
