package tandem.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.incubator.vector.DoubleVector;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tandem.filter.Catalog;
import tandem.filter.FilterMethod;

/** Every built-in filter of the packaged jar must give the same scores in JVMs of every kind. */
class SameBitsIT {
  private static final String VECTORS = "--add-modules=jdk.incubator.vector";
  private static final int REPLICATES = 2;

  /** Its drift is linear in the parameters, as rbpf-zakai needs, and calls on the functions. */
  private static final String MODEL =
      """
      param a ~ uniform(0.5, 2)
      param b ~ uniform(0.5, 1.5)
      state x ~ normal(0, 1)
      state z ~ normal(0, 1)
      drift x = sin(z) - a * x
      drift z = b * cos(x) - tanh(z)
      diffusion x = 0.5
      diffusion z = 0.5
      observe y ~ normal(x + exp(z / 4), 0.5)
      """;

  /** Counts that fill no whole number of vectors, so that the loops' tails count too. */
  private static final Map<String, Integer> SMALL =
      Map.of("particles", 203, "inner_particles", 13, "chains", 5, "iterations", 10, "burn_in", 10);

  @TempDir static Path work;
  private static String classPath;
  private static List<String> scalar;

  @BeforeAll
  static void runWithNoVectorModule() throws Exception {
    Files.writeString(work.resolve("own.model"), MODEL);
    Files.writeString(
        work.resolve("study.yaml"),
        "model: own.model\nreplicates: %d\ntimes: {every: 0.3, count: 8}\nsolver: {step: 0.1}\nmethods:\n%s"
            .formatted(
                REPLICATES,
                Catalog.methods().values().stream()
                    .map(SameBitsIT::entry)
                    .collect(Collectors.joining())));
    classPath = Checkout.HERE.jar() + File.pathSeparator + Checkout.jarOf(ScoreDigests.class, work);
    scalar = digests(Child.JAVA, List.of(), "vectors false");
    assertThat(scalar)
        .hasSize(REPLICATES * Catalog.methods().size())
        .allMatch(line -> line.startsWith("run ok "));
  }

  /** The widest vectors, two lanes, and AVX2 on a processor that has something wider. */
  static Stream<String> widths() {
    return Stream.concat(
        Stream.of("-XX:MaxVectorSize=64", "-XX:MaxVectorSize=16"),
        Stream.of("-XX:UseAVX=2").filter(unused -> DoubleVector.SPECIES_PREFERRED.length() > 4));
  }

  @ParameterizedTest
  @MethodSource("widths")
  void vectorsOfAnyWidthGiveTheScalarScores(String option) throws Exception {
    List<String> options = List.of(VECTORS, "-XX:+IgnoreUnrecognizedVMOptions", option);
    assertThat(digests(Child.JAVA, options, "vectors true")).containsExactlyElementsOf(scalar);
  }

  @Test
  void java25GivesTheSameScores() throws Exception {
    Optional<Path> home = Checkout.javaHome(25);
    assumeTrue(home.isPresent(), "There is no JDK 25 beside this one, and no JAVA25_HOME");
    assertThat(digests(home.get().resolve("bin/java"), List.of(VECTORS), "Java 25, vectors true"))
        .containsExactlyElementsOf(scalar);
  }

  private static String entry(FilterMethod method) {
    return method.settings().stream()
        .filter(setting -> SMALL.containsKey(setting.name()))
        .map(setting -> ", " + setting.name() + ": " + SMALL.get(setting.name()))
        .collect(Collectors.joining("", "  - {filter: " + method.id(), "}\n"));
  }

  private static List<String> digests(Path java, List<String> options, String kind)
      throws IOException, InterruptedException {
    List<Object> command = new ArrayList<>(List.of(java, "-cp", classPath));
    command.addAll(options);
    command.addAll(List.of(ScoreDigests.class.getName(), "study.yaml"));
    String output = Child.run(work, Map.of(), command);
    assertThat(output).contains(kind);
    return output.lines().filter(line -> line.startsWith("run ")).toList();
  }
}
