package tandem.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;
import tandem.store.Folder;

/** A driver on a standalone cluster, of whose end spark-submit's exit code tells nothing. */
class StandaloneCheck extends Testbed {
  /** One task stands still for ever, so only a speculative copy of it can end the job. */
  @Test
  void driverTakesShippedFilesSpeculatesAndWritesToHdfs() throws Exception {
    install(
        NEWEST_SPARK,
        "",
        """
        spark.cores.max 2
        spark.executor.cores 1
        spark.hadoop.dfs.replication 1
        spark.speculation true
        spark.speculation.quantile 0.5
        spark.speculation.multiplier 1.1
        spark.speculation.efficiency.enabled false
        """);
    trap.set();
    try (MiniDFSCluster hdfs = startHdfs();
        Standalone cluster = new Standalone(work, environment, /* hasRest= */ false)) {
      String root = "hdfs://" + Child.LOOPBACK + ":" + hdfs.getNameNodePort();
      SampleStudy.write(work, root + "/in/copy.parquet", SampleStudy.METHODS);
      for (String name : List.of("data.csv", "copy.parquet")) {
        Folder.at(root + "/in", new Configuration())
            .write(name, Files.readAllBytes(work.resolve(name)));
        Files.delete(work.resolve(name));
      }
      List<Object> submit = run(root + "/out", "--master", cluster.start());
      submit.addAll(List.of("--deploy-mode", "cluster"));
      submit.addAll(List.of("--files", "study.yaml,own.model," + root + "/in/data.csv"));
      assertThat(exit(0, submit))
          .contains("Ranked by", "roughened k=0.2", "Results: " + root + "/out");
      assertThat(trap.sprung()).isPresent();
      assertThat(assertExpected(root + "/out").readFile("ranking.txt")).isPresent();
    }
  }

  @Test
  void failuresReachTheLauncherThoughTheFolderHoldsEarlierResults() throws Exception {
    install(NEWEST_SPARK, "", "spark.submit.deployMode cluster\nspark.cores.max 1\n");
    Path output = Files.createDirectory(work.resolve("out"));
    Files.copy(Path.of(expected().location(), "manifest.json"), output.resolve("manifest.json"));
    Files.createFile(Files.createDirectory(output.resolve("store")).resolve("tandem-format-1"));
    writeHopelessStudy();
    try (Standalone cluster = new Standalone(work, environment, /* hasRest= */ true)) {
      String master = cluster.start();

      // The driver is not sent the model.
      assertThat(exit(2, run("out", "--master", master, "--files", "study.yaml")))
          .contains("own.model");

      trap.set();
      List<Object> killed =
          run("out", "--master", master, "--files", "study.yaml,own.model,data.csv,copy.parquet");
      try (Child launcher = new Child(work, environment, killed)) {
        launcher.await(() -> trap.sprung().isPresent());
        SampleStudy.killDriver(output);
        assertThat(launcher.exitWith(1)).contains("the driver").doesNotContain("Ranked by");
      }
      assertThat(output.resolve("manifest.json")).exists();

      List<Object> failing =
          tandem(
              "run", work.resolve("hopeless.yaml"), "--out", "out", "--master", cluster.restUrl());
      failing.addAll(List.of("--conf", "spark.master.rest.enabled=true"));
      assertThat(exit(1, failing)).contains("2 failed", "Results: " + output);
    }
    assertThat(output).isDirectoryNotContaining("glob:**/.tandem-outcome-*");
  }
}
