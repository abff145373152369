package tandem.spark;

import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import tandem.study.Plan;

/** Starts Spark for the command line, runs a plan, and stops Spark. Internal. */
public final class Driver {
  private static final String LOOPBACK = "127.0.0.1";

  /** The system property that keeps Spark's usual log, when it is true. */
  public static final String VERBOSE = "tandem.verbose";

  private Driver() {}

  /**
   * Runs the plan into a folder.
   *
   * @param settings Spark's, with {@code spark.master} among them
   * @param command what a user would type to repeat the job
   */
  public static ResultFolder run(
      Plan plan, String output, Map<String, String> settings, String command, Watcher watcher) {
    Logging.quieten();
    SparkSession spark = start(configuration(settings, plan.name()));
    try {
      return Studies.run(spark, plan, output, command, watcher);
    } finally {
      spark.stop();
    }
  }

  static SparkConf configuration(Map<String, String> settings, String studyName) {
    SparkConf configuration = new SparkConf();
    settings.forEach(configuration::set);
    // spark-submit names a job after its main class.
    if (configuration.get("spark.app.name", "tandem.cli.Main").equals("tandem.cli.Main")) {
      configuration.setAppName("tandem " + studyName);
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
    try {
      return SparkSession.builder().config(configuration).getOrCreate();
    } catch (Exception e) {
      // Spark throws checked exceptions that it does not declare.
      throw new JobException(
          "Spark could not start: " + JobException.firstLine(e.getMessage()) + " Try --verbose.",
          e);
    }
  }
}
