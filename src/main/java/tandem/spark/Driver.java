package tandem.spark;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import tandem.job.Order;
import tandem.job.Watcher;
import tandem.numeric.vector.Simd;
import tandem.results.ResultFolder;
import tandem.store.JobFailure;
import tandem.store.Logging;
import tandem.study.plan.Plan;
import tandem.study.run.Runner;

/** The command line's Spark session, which lasts for one list of studies. Internal. */
public final class Driver {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

  /**
   * Spark 3.5 does not add the module itself. Less inlining, as in the launcher, warms up sooner.
   */
  private static final String FOR_FILTERS =
      "--add-modules=jdk.incubator.vector -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000";

  /** Is told of each study in turn. */
  public interface Listener {
    void began(Order order);

    void ended(Order order, ResultFolder results);
  }

  private Driver() {}

  /**
   * Starts Spark, runs the studies one after another, and stops it.
   *
   * @param settings Spark's, with {@code spark.master} among them
   */
  public static void run(
      Map<String, String> settings, List<Order> orders, Watcher watcher, Listener listener) {
    Plan first = orders.get(0).plan();
    listener.began(orders.get(0));
    if (settings.getOrDefault("spark.master", "").matches("local(\\[.*)?") && Simd.isAvailable()) {
      // Once Spark is running, the JIT compiler has a queue of its code to get through first.
      Runner.warmUpAhead(first.configs().get(0));
    }
    // After spark-submit, Spark sets its logging up once more, which would undo what follows.
    new SparkConf(false).initializeLogIfNecessary(/* isInterpreter= */ false, /* silent= */ true);
    Logging.quieten();
    SparkSession spark = start(configuration(settings, orders));
    try {
      for (int index = 0; index < orders.size(); index++) {
        Order order = orders.get(index);
        if (index > 0) {
          listener.began(order);
        }
        listener.ended(
            order, Studies.run(spark, order.plan(), order.folder(), order.command(), watcher));
      }
    } finally {
      spark.stop();
    }
  }

  static SparkConf configuration(Map<String, String> settings, List<Order> orders) {
    SparkConf configuration = new SparkConf();
    settings.forEach(configuration::set);
    // spark-submit names a job after its main class, or its jar.
    if (Set.of("tandem.cli.Main", "tandem.jar")
        .contains(configuration.get("spark.app.name", "tandem.jar"))) {
      String name = orders.size() == 1 ? orders.get(0).plan().name() : orders.size() + " studies";
      configuration.setAppName("tandem " + name);
    }

    configuration.set(
        EXECUTOR_OPTIONS,
        (FOR_FILTERS + " " + settings.getOrDefault(EXECUTOR_OPTIONS, "")).strip());
    if (!orders.stream()
        .flatMapToInt(order -> (order.folder() + System.getProperty("user.dir")).chars())
        .allMatch(letter -> letter < 128)) {
      configuration.setIfMissing("spark.executorEnv.LC_ALL", "C.UTF-8");
    }
    configuration.setIfMissing("spark.ui.showConsoleProgress", "false");
    // Isolation would fetch each class that a task looks for over the network.
    configuration.setIfMissing("spark.sql.artifact.isolation.enabled", "false");
    if (configuration.get("spark.master").startsWith("local")) {
      configuration
          .setIfMissing("spark.driver.host", LOOPBACK)
          .setIfMissing("spark.driver.bindAddress", LOOPBACK)
          .setIfMissing("spark.ui.enabled", "false");
    }
    return configuration;
  }

  private static SparkSession start(SparkConf configuration) {
    SparkSession spark;
    try {
      spark = SparkSession.builder().config(configuration).getOrCreate();
    } catch (Exception e) {
      // Spark throws checked exceptions that it does not declare.
      throw new JobFailure(
          "Spark could not start: " + JobFailure.firstLine(e.getMessage()) + " Try --verbose.", e);
    }
    if (spark.sparkContext().isStopped()) {
      throw new JobFailure(
          "Spark stopped as it started. Check that the master answers at its URL. Try --verbose.");
    }
    return spark;
  }
}
