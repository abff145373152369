package tandem.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.cli.Invocation;
import tandem.input.Storage;
import tandem.job.Pilots;
import tandem.job.Watcher;
import tandem.results.Manifest;
import tandem.results.ResultFolder;
import tandem.results.ResultTable;
import tandem.results.Rows;
import tandem.score.Score;
import tandem.store.Folder;
import tandem.store.RunCodec;
import tandem.store.RunFileReader;
import tandem.store.Store;
import tandem.study.plan.Config;
import tandem.study.plan.Plan;
import tandem.study.reading.StudyReader;
import tandem.study.run.RunResult;

/** A result folder of format 1, as an earlier Tandem wrote it, must stay readable in every part. */
class FormatOneTest {
  /** With x₀, a and both noises standard normal, y₁ = 2 has variance 4. The next row is blank. */
  private static final double LOG_LIKELIHOOD = new NormalDistribution(0, 2).logDensity(2);

  @TempDir static Path copy;
  private static ResultFolder results;
  private static Rows.Run exact;

  @BeforeAll
  static void open() throws IOException {
    FileUtils.copyDirectory(new File("src/test/resources/format-1/folder"), copy.toFile());
    results = ResultFolder.open(copy.toString(), Map.of());
    exact =
        results
            .read(Rows.RUNS, run -> run.scenario().equals("recorded") && run.filter().equals("ekf"))
            .get(0);
  }

  @Test
  void tablesHaveTheRowsThatAnotherReaderFinds() throws Exception {
    assertThat(results.manifest().format()).isEqualTo(1);
    assertThat(results.manifest().runs()).isEqualTo(new Manifest.Counts(18, 9, 0));
    assertThat(results.manifest().tables()).hasSize(8);
    for (ResultTable<?> table : Rows.tables()) {
      if (results.manifest().tables().containsKey(table.name())) {
        int rows = (int) Duck.number(copy, "SELECT count(*) FROM " + table.name());
        assertThat(results.read(table)).as(table.name()).isNotEmpty().hasSize(rows);
      }
    }
    assertThat(exact.logLikelihood()).isCloseTo(LOG_LIKELIHOOD, within(1e-12));
  }

  @Test
  void reportIsBuiltFromIt() {
    Invocation report = Invocation.of("report", copy);
    assertThat(report.status()).as(report.err()).isZero();
    assertThat(copy.resolve("report.html"))
        .content()
        .contains("simulated", "recorded", "hopeless", "zero likelihood", "<svg")
        .doesNotContain("could not be drawn");
  }

  /** The Kalman filter's numbers are the same in any release, if not to the last bit. */
  @Test
  void runIsReplayedFromTheFolderAlone() {
    assertThat(results.plan().configs().stream().map(Config::id))
        .hasSameElementsAs(results.read(Rows.RUNS).stream().map(Rows.Run::config).toList());

    String printed = Invocation.of("replay", copy, "--config", exact.config()).out();
    String row =
        printed.lines().filter(line -> line.contains("log_likelihood")).findAny().orElse("");
    assertThat(row).as(printed).isNotEmpty();
    assertThat(printed).contains("Other code stored this run");
    assertThat(Double.parseDouble(row.strip().split(" +", -1)[2]))
        .isCloseTo(LOG_LIKELIHOOD, within(1e-12));
  }

  @Test
  void storeHoldsEveryRunOfTheTables() throws IOException {
    Store store = Store.claim(Folder.at(copy.toString(), new Configuration(false)));
    Map<String, RunResult> stored = new HashMap<>();
    try (RunFileReader reader = new RunFileReader(store.runs(), store.runFiles())) {
      reader.forEachRemaining(
          run -> {
            String config = run.origin().config();
            RunResult result = RunCodec.decode(config, run.replicate(), run.body(), true);
            stored.put(config + run.origin().code() + run.replicate(), result);
          });
    }
    List<Rows.Score> scores = new ArrayList<>();
    int tracePoints = 0;
    for (Rows.Run row : results.read(Rows.RUNS)) {
      String code = results.manifest().code().get(row.filter());
      RunResult run = stored.get(row.config() + code + row.replicate());
      assertThat(run.status().word() + run.message()).isEqualTo(row.status() + row.message());
      for (Score score : run.scores()) {
        scores.add(
            new Rows.Score(
                row.config(), row.replicate(), score.variable(), score.metric(), score.value()));
      }
      tracePoints += run.traces().stream().mapToInt(trace -> trace.times().length).sum();
    }
    assertThat(scores)
        .isEqualTo(results.read(Rows.SCORES, row -> !row.metric().startsWith("reference_")));
    assertThat(results.read(Rows.TRACES)).hasSize(tracePoints);
    assertThat(Pilots.read(store.budgets())).hasSize(3);
  }

  /** Other code stored those runs, so they are made again, and none of the old ones is lost. */
  @Test
  void itsStudyResumesInItAndComparesWithIt(@TempDir Path resumed) throws IOException {
    FileUtils.copyDirectory(new File("src/test/resources/format-1/folder"), resumed.toFile());
    List<Path> stored;
    try (Stream<Path> files = Files.list(resumed.resolve("store/runs"))) {
      stored = files.toList();
    }

    Plan plan = StudyReader.read("src/test/resources/format-1/study.yaml", Storage.local());
    ResultFolder now =
        Studies.run(
            LocalSpark.session(), Probe.withoutWarmUp(plan), resumed.toString(), "", Watcher.NONE);
    assertThat(stored).isNotEmpty().allMatch(Files::exists);

    assertThat(now.read(Rows.RUNS, run -> run.config().equals(exact.config())))
        .extracting(Rows.Run::logLikelihood)
        .hasSize(3)
        .containsOnly(exact.logLikelihood());

    assertThat(Invocation.of("compare", copy, copy).status()).isZero();
    Invocation compared = Invocation.of("compare", copy, resumed);
    assertThat(compared.status()).as(compared.out() + compared.err()).isZero();
  }
}
