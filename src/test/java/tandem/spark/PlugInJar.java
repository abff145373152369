package tandem.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import tandem.filter.FilterMethod;

/** Builds a user's jar with the filter {@code guess}, whose answer comes from a helper class. */
public final class PlugInJar {
  private static final String METHOD =
      """
      import java.util.List;
      import tandem.filter.*;
      import tandem.model.*;
      import tandem.numeric.*;

      public class Guess implements FilterMethod {
        public String id() { return "guess"; }
        public String summary() { return "Always gives the same answer"; }
        public List<Setting> settings() { return List.of(Setting.number("sd", 1, 0, 9, "Its doubt")); }
        public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
          if (settings.number("sd") == 0) throw new Divergence("no doubt");
          return new Filter() {
            public void predict(Observation row) {}
            public List<Marginal> forecast(Observation row, RandomStream draws) { return List.of(); }
            public double update(Observation row) { return -1; }
            public Marginal posterior(int variable) {
              return new Gaussian(Answer.get(), settings.number("sd"));
            }
          };
        }
      }
      """;

  private PlugInJar() {}

  /** Leaves the classes in the folder, and returns the jar beside it. */
  public static Path build(Path folder, double answer) throws IOException {
    Files.createDirectories(folder);
    Path source = Files.createTempDirectory(folder.getParent(), "source").resolve("Guess.java");
    Files.writeString(
        source, METHOD + "class Answer { static double get() { return " + answer + "; } }");
    String engine =
        new File(FilterMethod.class.getProtectionDomain().getCodeSource().getLocation().getPath())
            .getPath()
            .replace("%20", " ");
    run(
        "javac",
        "-proc:none",
        "-nowarn",
        "-cp",
        engine,
        "-d",
        folder.toString(),
        source.toString());
    return pack(folder, "Guess");
  }

  /** Packs a folder of classes into a jar beside it, which offers the method with this name. */
  static Path pack(Path folder, String method) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(FilterMethod.class.getName()), method + "\n");
    Path jar = folder.resolveSibling(folder.getFileName() + ".jar");
    run("jar", "cf", jar.toString(), "-C", folder.toString(), ".");
    return jar;
  }

  /** Runs one of the JDK's tools, which must succeed. */
  public static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
