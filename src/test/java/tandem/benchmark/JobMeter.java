package tandem.benchmark;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerApplicationEnd;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import tandem.spark.PlugInJar;

/**
 * Times a whole {@code tandem run} through the launcher, report included, with a heap of 1 GB. The
 * output folder must be new, so that Spark's first job and stage are those that perform the runs.
 */
public final class JobMeter extends SparkListener {
  /** What is measured. Times are in seconds. */
  enum Figure {
    WALL,
    /** Of the whole JVM, with its compiler and collector. */
    PROCESS_CPU,
    /** From the first run's start to the last one's end. */
    RUNS_WALL,
    RUN_TASKS,
    RUN_TASKS_CPU,
    TABLE_TASKS_CPU,
    /** Of every thread that is not a task's, while the runs are performed. */
    DRIVER_CPU
  }

  private static final Map<Figure, Double> FIGURES = new ConcurrentHashMap<>();

  /** The variable that tells the listener, in the job's JVM, where to leave its figures. */
  private static final String FILE = "JOB_METER_FILE";

  /** Runs a study, which leaves its log and its figures beside the output folder. */
  static Map<Figure, Double> measure(Path study, Path output, String... options)
      throws IOException, InterruptedException, URISyntaxException {
    Path log = Path.of(output + ".log");
    Path figures = Path.of(output + ".properties");
    String jar = output + ".jar";
    Path classes =
        Path.of(JobMeter.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    PlugInJar.run("jar", "cf", jar, "-C", classes.toString(), "tandem/benchmark");
    Path launcher = classes.resolve("../../spark-jobs/tandem");
    List<String> command = new ArrayList<>(List.of(launcher.toString(), "run", study.toString()));
    command.addAll(List.of("--out", output.toString(), "--driver-memory", "1g", "--jars", jar));
    command.addAll(List.of("--conf", "spark.extraListeners=" + JobMeter.class.getName()));
    command.addAll(List.of(options));
    ProcessBuilder job = new ProcessBuilder(command).redirectErrorStream(true);
    job.environment().put(FILE, figures.toString());
    long began = System.nanoTime();
    if (job.redirectOutput(log.toFile()).start().waitFor() != 0) {
      throw new IllegalStateException("The job failed:\n" + Files.readString(log));
    }
    double wall = (System.nanoTime() - began) / 1e9;
    Properties saved = new Properties();
    try (Reader in = Files.newBufferedReader(figures)) {
      saved.load(in);
    }
    Map<Figure, Double> measured = new EnumMap<>(Map.of(Figure.WALL, wall));
    saved.forEach((key, text) -> measured.put(Figure.valueOf("" + key), Double.valueOf("" + text)));
    return measured;
  }

  @Override
  public void onApplicationEnd(SparkListenerApplicationEnd end) {
    add(Figure.PROCESS_CPU, processCpuSeconds());
    Properties saved = new Properties();
    FIGURES.forEach((figure, value) -> saved.setProperty(figure.name(), value.toString()));
    try (Writer out = Files.newBufferedWriter(Path.of(System.getenv(FILE)))) {
      saved.store(out, null);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static double processCpuSeconds() {
    Duration used = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    return used.toMillis() / 1e3;
  }

  @Override
  public void onJobStart(SparkListenerJobStart start) {
    if (start.jobId() == 0) {
      add(Figure.RUNS_WALL, -start.time() / 1e3);
      add(Figure.DRIVER_CPU, -driverCpuSeconds());
    }
  }

  @Override
  public void onJobEnd(SparkListenerJobEnd end) {
    if (end.jobId() == 0) {
      add(Figure.RUNS_WALL, end.time() / 1e3);
      add(Figure.DRIVER_CPU, driverCpuSeconds());
    }
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd end) {
    TaskMetrics metrics = end.taskMetrics();
    double seconds = (metrics.executorDeserializeCpuTime() + metrics.executorCpuTime()) / 1e9;
    add(end.stageId() == 0 ? Figure.RUN_TASKS_CPU : Figure.TABLE_TASKS_CPU, seconds);
    add(Figure.RUN_TASKS, end.stageId() == 0 ? 1 : 0);
  }

  private static double driverCpuSeconds() {
    var threads = ManagementFactory.getThreadMXBean();
    long nanos = 0;
    for (var thread : threads.getThreadInfo(threads.getAllThreadIds())) {
      if (thread != null
          && !thread.getThreadName().matches("Executor task.*|tandem-(store|warm-up)")) {
        nanos += Math.max(0, threads.getThreadCpuTime(thread.getThreadId()));
      }
    }
    return nanos / 1e9;
  }

  private static void add(Figure figure, double value) {
    FIGURES.merge(figure, value, Double::sum);
  }
}
