package tandem.benchmark;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.launcher.JavaModuleOptions;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import tandem.cli.Main;

/**
 * Times a whole {@code tandem run}, report included, in a JVM of its own with a heap of 1 GB. The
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

  /** Runs a study in a new JVM, which leaves its log and its figures beside the output folder. */
  static Map<Figure, Double> measure(Path study, Path output, String... options)
      throws IOException, InterruptedException {
    Path log = Path.of(output + ".log");
    Path figures = Path.of(output + ".properties");
    List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.add("-Dlog4j2.configurationFile=classpath:tandem/spark/log4j2.properties");
    command.addAll(List.of("-Xmx1g", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(JobMeter.class.getName(), figures.toString(), "run", study.toString()));
    command.addAll(List.of("--out", output.toString()));
    command.addAll(List.of("--conf", "spark.extraListeners=" + JobMeter.class.getName()));
    command.addAll(List.of(options));
    ProcessBuilder job = new ProcessBuilder(command).redirectErrorStream(true);
    job.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    if (job.redirectOutput(log.toFile()).start().waitFor() != 0) {
      throw new IllegalStateException("The job failed:\n" + Files.readString(log));
    }
    Properties saved = new Properties();
    try (Reader in = Files.newBufferedReader(figures)) {
      saved.load(in);
    }
    Map<Figure, Double> measured = new ConcurrentHashMap<>();
    saved.forEach((key, text) -> measured.put(Figure.valueOf("" + key), Double.valueOf("" + text)));
    return measured;
  }

  /** Takes the file for the figures, and then Tandem's own arguments. */
  public static void main(String[] arguments) throws IOException {
    Main.main(List.of(arguments).subList(1, arguments.length).toArray(String[]::new));
    add(Figure.WALL, ManagementFactory.getRuntimeMXBean().getUptime() / 1e3);
    add(Figure.PROCESS_CPU, processCpuSeconds());
    Properties saved = new Properties();
    FIGURES.forEach((figure, value) -> saved.setProperty(figure.name(), value.toString()));
    try (Writer out = Files.newBufferedWriter(Path.of(arguments[0]))) {
      saved.store(out, null);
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
      if (thread != null && !thread.getThreadName().matches("Executor task.*|tandem-store")) {
        nanos += Math.max(0, threads.getThreadCpuTime(thread.getThreadId()));
      }
    }
    return nanos / 1e9;
  }

  private static void add(Figure figure, double value) {
    FIGURES.merge(figure, value, Double::sum);
  }
}
