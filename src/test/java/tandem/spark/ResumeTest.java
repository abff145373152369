package tandem.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.input.InputException;
import tandem.job.Watcher;
import tandem.results.ResultFolder;
import tandem.results.Rows;
import tandem.store.JobFailure;
import tandem.study.plan.Plan;

/** Jobs that follow other jobs into the same folder, or that meet a fault. */
class ResumeTest {
  private static final String ONE_METHOD = "methods:\n  - filter: probe\n";
  private static final String STUDY = "replicates: 40\n" + ONE_METHOD;

  /** A folder in which {@link #STUDY} has run, and its numbers. */
  @TempDir static Path finished;

  private static List<Record> first;

  @TempDir Path work;

  @BeforeAll
  static void runFirstJob(@TempDir Path files) throws IOException {
    Plan plan = Probe.plan(files, STUDY);
    first = numbers(Studies.run(LocalSpark.session(), plan, finished.toString(), "", Watcher.NONE));
  }

  private void followFirstJob() throws IOException {
    FileUtils.copyDirectory(finished.toFile(), work.resolve("out").toFile());
  }

  @AfterEach
  void endFaults() {
    Probe.atStart = count -> {};
    Bucket.ROOM.set(Long.MAX_VALUE);
  }

  private ResultFolder runInto(String output, String study) throws IOException {
    Probe.STARTS.set(0);
    return Studies.run(LocalSpark.session(), Probe.plan(work, study), output, "", Watcher.NONE);
  }

  private ResultFolder run(String study) throws IOException {
    return runInto(work.resolve("out").toString(), study);
  }

  private List<Record> unbroken(String study) throws IOException {
    return numbers(runInto(work.resolve("unbroken").toString(), study));
  }

  /** Everything but timings. */
  private static List<Record> numbers(ResultFolder results) {
    return Stream.<List<? extends Record>>of(
            results.read(Rows.SCORES, row -> !row.metric().equals("cpu_seconds")),
            results.read(Rows.SUMMARY, row -> !row.metric().equals("cpu_seconds")),
            results.read(Rows.CURVES),
            results.read(Rows.RANKS),
            results.read(Rows.TRACES))
        .<Record>flatMap(List::stream)
        .toList();
  }

  private List<Path> runFiles() throws IOException {
    try (Stream<Path> files = Files.list(work.resolve("out/store/runs"))) {
      return files.sorted().toList();
    }
  }

  @Test
  void changedStudyComputesOnlyItsNewRunsAndOldRunsOutliveIt() throws IOException {
    followFirstJob();
    String wider = "replicates: 50\nmethods:\n  - {filter: probe, sd: [2, 1]}\n";
    List<Record> widened = numbers(run(wider));
    assertThat(Probe.STARTS).hasValue(50 + 10);
    assertThat(widened).isEqualTo(unbroken(wider));

    assertThat(numbers(run("seed: 7\n" + STUDY))).isNotEqualTo(first).hasSameSizeAs(first);
    assertThat(Probe.STARTS).hasValue(40);

    assertThat(numbers(run(STUDY))).isEqualTo(first);
    assertThat(Probe.STARTS).hasValue(0);
  }

  @Test
  void runIsRepeatedForATraceThatWasNotKept() throws IOException {
    followFirstJob();
    assertThat(run("traces: 3\n" + STUDY).read(Rows.TRACES))
        .extracting(Rows.Trace::replicate)
        .containsOnly(0, 1, 2);
    assertThat(Probe.STARTS).hasValue(2);

    ResultFolder none = run("traces: 0\n" + STUDY);
    assertThat(Probe.STARTS).hasValue(0);
    assertThat(none.read(Rows.TRACES)).isEmpty();
    assertThat(none.manifest().tables().get("traces")).hasSize(1);
    assertThat(none.read(Rows.RUNS)).hasSize(40);
  }

  @Test
  void timedOutRunIsRepeatedOnlyUnderALongerLimit() throws IOException {
    assertThat(run("timeout: 2e-9\n" + STUDY).manifest().runs().timeout()).isEqualTo(40);
    List<Path> files = runFiles();
    assertThat(run("timeout: 1e-9\n" + STUDY).manifest().runs().timeout()).isEqualTo(40);
    assertThat(runFiles()).isEqualTo(files);
    assertThat(run("timeout: 1h\n" + STUDY).manifest().runs().ok()).isEqualTo(40);
    assertThat(run("timeout: 1e-9\n" + STUDY).manifest().runs().ok()).isEqualTo(40);
  }

  @Test
  void duplicatesAreDroppedAndTornFilesComputedAgain() throws IOException {
    followFirstJob();
    for (Path file : runFiles()) {
      Files.copy(file, file.resolveSibling("copy-" + file.getFileName()));
    }
    ResultFolder doubled = run(STUDY);
    assertThat(Probe.STARTS).hasValue(0);
    assertThat(numbers(doubled)).isEqualTo(first);

    for (Path file : runFiles()) {
      byte[] bytes = Files.readAllBytes(file);
      Files.write(file, Arrays.copyOf(bytes, bytes.length - 1));
    }
    assertThat(numbers(run(STUDY))).isEqualTo(first);
    assertThat(Probe.STARTS.get()).isPositive();
  }

  @Test
  void retriedTaskSkipsTheRunsThatItStored() throws IOException {
    Probe.atStart =
        count -> {
          if (count == 25) {
            throw new IOError(new IOException("The executor was lost"));
          }
        };
    assertThat(numbers(run(STUDY))).isEqualTo(first);
    assertThat(Probe.STARTS).hasValue(41);
  }

  @Test
  void fullDiskIsExplainedAndLeavesTheOldTablesWhole() throws IOException {
    String bucket = "bucket:" + work.resolve("out");
    followFirstJob();
    String more = "replicates: 60\n" + ONE_METHOD;

    Bucket.ROOM.set(500);
    assertThatThrownBy(() -> runInto(bucket, more))
        .isInstanceOf(JobFailure.class)
        .hasMessageContaining("the disk is full");
    // Now there is room for the runs, but not for the tables.
    Bucket.ROOM.set(30_000);
    assertThatThrownBy(() -> runInto(bucket, more)).hasMessageContaining("the disk is full");
    assertThat(numbers(ResultFolder.open(work.resolve("out").toString(), Map.of())))
        .isEqualTo(first);

    Bucket.ROOM.set(Long.MAX_VALUE);
    List<Record> resumed = numbers(runInto(bucket, more));
    assertThat(Probe.STARTS).hasValue(0);
    assertThat(resumed).isEqualTo(unbroken(more));
    assertThat(work.resolve("out/store/staging")).isEmptyDirectory();
  }

  @Test
  void runThatCannotFitIsRefusedBeforeAnyIsStarted() {
    assertThatThrownBy(() -> run("methods:\n  - {filter: probe, particles: [1, 1e9]}\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("study.yaml:5", "--driver-memory");
    assertThat(Probe.STARTS).hasValue(0);
    assertThatThrownBy(() -> ResultFolder.open(work.resolve("out").toString(), Map.of()))
        .hasMessageContaining("has not finished");
  }
}
