package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher script, with stand-ins for Java, Maven and Spark that print their arguments. */
class LauncherTest {
  private static final String ECHO = "printf '[%s]' \"$@\"\n";

  @TempDir Path work;
  private Path root;
  private Path link;

  @BeforeEach
  void layOut() throws IOException {
    root = work.toRealPath().resolve("my checkout");
    script(root.resolve("spark-jobs/tandem"), Files.readString(Path.of("spark-jobs/tandem")));
    for (String file :
        List.of("pom.xml", "src/main/A.java", "conf/models/a.model", "conf/log4j2.properties")) {
      script(root.resolve(file), "");
    }
    script(
        work.resolve("bin/java"),
        """
        case "$*" in *rehearsal*bad.yaml*) exit 2 ;; *rehearsal*) exit 3 ;; esac
        case "$*" in *ArchiveClassesAtExit*) echo classes > made.jsa ;; esac
        echo 'WARNING: Using incubator modules: jdk.incubator.vector' >&2
        """
            + ECHO);
    script(
        work.resolve("bin/mvn"),
        "touch target/tandem.jar; echo spark.jar > target/spark.classpath; test ! -e broken\n");
    Files.createSymbolicLink(work.resolve("first"), Path.of("my checkout/spark-jobs/tandem"));
    link = Files.createSymbolicLink(work.resolve("bin/tandem"), Path.of("../first"));
  }

  private static void script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text.startsWith("#!") ? text : "#!/bin/sh\n" + text);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Invocation launch(Map<String, String> environment, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(link.toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(work.toFile());
    builder.environment().clear();
    builder.environment().put("PATH", work.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().putAll(environment);
    return Invocation.ofProcess(builder);
  }

  private boolean builds() throws Exception {
    return launch(Map.of(), "models").err().contains("Building");
  }

  @Test
  void buildsOnlyWhenTheJarIsMissingOrStale() throws Exception {
    assertThat(builds()).isTrue();
    assertThat(builds()).isFalse();
    Files.setLastModifiedTime(root.resolve("target/tandem.jar"), FileTime.from(Instant.EPOCH));
    Path broken = Files.createFile(root.resolve("broken"));
    assertThat(launch(Map.of(), "models").status()).isEqualTo(1);
    Files.delete(broken);
    assertThat(builds()).isTrue();
    assertThat(builds()).isFalse();
  }

  @Test
  void runHandsSparksOptionsToSparkAndKeepsSpaces() throws Exception {
    Invocation run =
        launch(
            Map.of(),
            "run",
            "a b.yaml",
            "--master=local[1]",
            "--jars",
            "x.jar",
            "--out",
            "c d",
            "--jars",
            "y.jar",
            "--driver-memory",
            "2g");
    assertThat(run.out())
        .contains("[-Xmx2g]", "SparkSubmit]", "[--master][local[1]]", "[--jars][x.jar,y.jar]")
        .endsWith("[" + root + "/target/tandem.jar][run][a b.yaml][--out][c d]");
    assertThat(run.err()).doesNotContain("incubator");
  }

  @Test
  void classArchiveIsMadeOnceUnlessItIsOff() throws Exception {
    Invocation off = launch(Map.of("TANDEM_ARCHIVE", "off"), "run", "good.yaml");
    assertThat(off.out() + off.err()).doesNotContain("Archiv");
    assertThat(launch(Map.of(), "run", "good.yaml").err()).contains("Archiving");
    Invocation later = launch(Map.of(), "run", "good.yaml");
    assertThat(later.err()).doesNotContain("Archiving");
    assertThat(later.out()).contains("[-XX:SharedArchiveFile=" + root + "/target/classes-");
  }

  @Test
  void propertiesFileAddsToTheClustersDefaults() throws Exception {
    assertThat(launch(Map.of(), "run", "good.yaml", "--properties-file", "own").out())
        .contains("[--properties-file][own][--load-spark-defaults]");
  }

  @Test
  void badStudyStopsBeforeSpark() throws Exception {
    Invocation run = launch(Map.of(), "run", "bad.yaml");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void distributionSubmitsToTheInstalledSparkWithNoMasterOfItsOwn() throws Exception {
    Files.delete(root.resolve("pom.xml"));
    script(root.resolve("lib/tandem.jar"), "");
    script(work.resolve("a spark/bin/spark-submit"), ECHO);
    Invocation run = launch(Map.of("SPARK_HOME", work + "/a spark"), "run", "good.yaml");
    assertThat(run.out())
        .isEqualTo("[--class][tandem.cli.Main][" + root + "/lib/tandem.jar][run][good.yaml]");
  }
}
