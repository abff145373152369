package tandem.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The programs of docs/extending.md that need only the packaged jar. The rest are in ClusterIT. */
class ExtendingIT {
  @TempDir static Path work;
  private static String classPath;

  @BeforeAll
  static void compile() throws IOException {
    classPath = Checkout.HERE.jar() + File.pathSeparator + Checkout.HERE.documentedExamples(work);
  }

  @Test
  void plugInKeepsTheContract() throws Exception {
    assertThat(run("CheckRoughened")).contains("The contract holds.");
  }

  @Test
  void oneFilterGivesTheKalmanFiltersAnswer() throws Exception {
    // After y = 1, x has mean 2/3 and variance 2/3. Two steps on, its variance is 8/3.
    double logLikelihood =
        new NormalDistribution(0, Math.sqrt(3)).logDensity(1)
            + new NormalDistribution(2.0 / 3, Math.sqrt(11.0 / 3)).logDensity(2);
    double mean = 2.0 / 3 + 8.0 / 11 * (2 - 2.0 / 3);

    String output = run("RunFilter");
    assertThat(figure(output, "log-likelihood ")).isCloseTo(logLikelihood, within(1e-12));
    assertThat(figure(output, "last mean ")).isCloseTo(mean, within(1e-12));
  }

  private static String run(String program) throws Exception {
    return Child.run(work, Map.of(), List.of(Child.JAVA, "-cp", classPath, program));
  }

  private static double figure(String output, String name) {
    String line = output.lines().filter(one -> one.startsWith(name)).findFirst().orElseThrow();
    return Double.parseDouble(line.substring(name.length()));
  }
}
