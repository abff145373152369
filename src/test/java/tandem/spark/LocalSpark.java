package tandem.spark;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.spark.sql.SparkSession;
import scala.Option;

/** The one session that tests share. It retries a task once, and uses Kryo as many clusters do. */
public final class LocalSpark {
  private LocalSpark() {}

  public static SparkSession session() {
    silence();
    SparkSession session =
        SparkSession.builder()
            .master("local[2,2]")
            .appName("tests")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.artifact.isolation.enabled", false)
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.hadoop.fs.bucket.impl", Bucket.class.getName())
            .getOrCreate();
    // Spark sets logging up anew when it is first used.
    silence();
    return session;
  }

  /** Makes way for a command that starts a session of its own. */
  public static void stop() {
    silence();
    Option<SparkSession> running = SparkSession.getDefaultSession();
    if (running.isDefined()) {
      running.get().stop();
    }
  }

  private static void silence() {
    var logging = ConfigurationBuilderFactory.newConfigurationBuilder();
    logging.add(logging.newAppender("nowhere", "Null"));
    logging.add(logging.newRootLogger(Level.OFF).add(logging.newAppenderRef("nowhere")));
    Configurator.reconfigure(logging.build());
  }
}
