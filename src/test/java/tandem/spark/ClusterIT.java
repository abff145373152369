package tandem.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static tandem.spark.SampleStudy.assertSameTables;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.results.Manifest;
import tandem.results.ResultFolder;
import tandem.results.Rows;

/**
 * Submits the packaged jar to real Spark processes. However a job is placed or disturbed, it must
 * end with the tables of an unbroken job on one core. SameBitsIT answers for the vector code, which
 * these JVMs leave out, and the checks of spark-jobs/compatibility for cluster mode and HDFS.
 */
class ClusterIT {
  @TempDir static Path shared;
  private static Map<String, String> sparkHome;
  private static Path examples;
  private static Path trap;
  private static Path installedLauncher;
  private static String unbrokenOutput;
  private static ResultFolder unbroken;

  @TempDir Path work;
  private TrapFolder trapFolder;
  private final Map<String, String> environment = new HashMap<>(Child.CHEAP_JVM);

  /** The unbroken job comes from the unpacked distribution. */
  @BeforeAll
  static void runUnbrokenJob() throws Exception {
    LocalSpark.stop();
    sparkHome = Checkout.sparkHome(shared.resolve("spark"), Checkout.HERE.sparkClassPath());
    examples = Checkout.HERE.documentedExamples(shared);
    trap = Checkout.jarOf(Trap.class, shared);
    Path installed = Files.createDirectory(shared.resolve("installed here"));
    Path archive = Checkout.HERE.distribution();
    Child.run(installed, Map.of(), List.of("tar", "xzf", archive, "--strip-components=1"));
    installedLauncher = installed.resolve("spark-jobs/tandem");

    SampleStudy.write(shared, "data.csv", SampleStudy.METHODS);
    Map<String, String> variables = new HashMap<>(Child.CHEAP_JVM);
    variables.putAll(sparkHome);
    unbrokenOutput = Child.run(shared, variables, run(installedLauncher, "local[1]"));
    unbroken = SampleStudy.open(shared.resolve("results/sample"));
  }

  /** The other jobs list the methods backwards. */
  @BeforeEach
  void prepare() throws IOException {
    List<String> backwards = new ArrayList<>(SampleStudy.METHODS);
    Collections.reverse(backwards);
    SampleStudy.write(work, "data.csv", backwards);
    trapFolder = new TrapFolder(work);
    environment.put(Trap.FOLDER, work.toString());
  }

  @Test
  void distributionSweepsScoresAndReportsTheDocumentedPlugIn() {
    assertThat(unbroken.manifest().runs()).isEqualTo(new Manifest.Counts(SampleStudy.RUNS, 0, 0));
    assertThat(unbrokenOutput).contains("roughened k=0.05").doesNotContain("WARN", "INFO");
    assertThat(unbrokenOutput).contains("vector module is off");
    assertThat(shared.resolve("results/sample/report.html"))
        .content()
        .contains("roughened k=0.2")
        .doesNotContain("could not be drawn");
    assertThat(unbroken.read(Rows.COMPARISONS)).isNotEmpty();
    assertThat(installedLauncher.resolveSibling("regenerate-benchmarks")).isExecutable();
  }

  @Test
  void documentedProgramRunsTheStudyOnItsOwnSessionOfTwoCores() throws Exception {
    List<Object> submit = Standalone.command(sparkHome, "org.apache.spark.deploy.SparkSubmit");
    submit.addAll(List.of("--master", "local[2]", "--conf", "spark.ui.enabled=false"));
    submit.addAll(List.of("--class", "RunStudy", "--jars", Checkout.HERE.jar() + "," + trap));
    submit.addAll(List.of(examples, "study.yaml", "out"));
    environment.putAll(sparkHome);

    assertThat(Child.run(work, environment, submit)).contains("|roughened k=0.2 ");
    assertSameTables(SampleStudy.open(work.resolve("out")), unbroken);
    assertThat(work.resolve("out/report.html")).exists();
  }

  @Test
  void killedDriverAndThenKilledExecutorLoseNoFinishedRunAndRepeatNone() throws Exception {
    Path output = work.resolve("results/sample");
    trapFolder.set();
    try (Child driver = new Child(work, environment, run(Checkout.HERE.launcher(), "local[1]"))) {
      assertThat(trapFolder.awaitStandstill(driver, output, unbroken)).isEqualTo(driver.id());
    }
    int kept = SampleStudy.stored(output).size();
    assertThat(kept).isBetween(2, SampleStudy.RUNS - 1);
    assertThat(output.resolve(Manifest.FILE)).doesNotExist();

    trapFolder.set();
    List<Object> resume = run(Checkout.HERE.launcher(), "local-cluster[2,1,1024]");
    try (Child driver = new Child(work, environment, resume)) {
      driver.killDescendant(trapFolder.awaitStandstill(driver, output, unbroken));
      assertThat(driver.succeed())
          .contains("Already stored: %d runs. To do: %d.".formatted(kept, SampleStudy.RUNS - kept));
    }
    assertThat(trapFolder.journal()).hasSize(SampleStudy.TRAP_RUNS).doesNotHaveDuplicates();
    assertThat(SampleStudy.stored(output).size()).isEqualTo(SampleStudy.RUNS);
    assertSameTables(SampleStudy.open(output), unbroken);
  }

  private static List<Object> run(Path launcher, String master) {
    return List.of(
        launcher, "run", "study.yaml", "--master", master, "--jars", examples + "," + trap);
  }
}
