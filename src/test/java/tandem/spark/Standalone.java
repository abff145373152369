package tandem.spark;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.launcher.JavaModuleOptions;

/** Spark's standalone master and two workers, each a process, all on loopback. */
final class Standalone implements AutoCloseable {
  /** Spark copies a slow task only to another host, so each worker goes by another name. */
  private static final List<String> HOSTS = List.of(Child.LOOPBACK, "localhost");

  private static final Pattern URL = Pattern.compile("Starting Spark master at (spark://\\S+)\\s");

  private final Path folder;
  private final boolean hasRest;
  private final int restPort = Child.freePort();
  private final Map<String, String> environment;
  private final List<Child> daemons = new ArrayList<>();

  /** The environment must name a SPARK_HOME. */
  Standalone(Path folder, Map<String, String> environment, boolean hasRest) throws IOException {
    this.hasRest = hasRest;
    this.folder = folder;
    this.environment = environment;
  }

  /** The command that runs one of Spark's classes from the environment's SPARK_HOME. */
  static List<Object> command(Map<String, String> environment, Object... words) {
    List<Object> command = new ArrayList<>(List.of(Child.JAVA));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(List.of("-cp", environment.get("SPARK_HOME") + "/jars/*"));
    command.addAll(List.of(words));
    return command;
  }

  /** Returns the master's URL once the workers have joined it. */
  String start() throws Exception {
    Child master = daemon("master.Master", Child.LOOPBACK);
    master.await(() -> URL.matcher(master.output()).find());
    Matcher announced = URL.matcher(master.output());
    String url = announced.results().findFirst().orElseThrow().group(1);
    for (String host : HOSTS) {
      daemon("worker.Worker", host, "-c", 2, "-m", "3g", "-d", folder.resolve(host), url);
    }
    for (Child worker : daemons.subList(1, daemons.size())) {
      worker.await(() -> worker.output().contains("Successfully registered"));
    }
    return url;
  }

  /** The URL of the master's REST server. */
  String restUrl() {
    return "spark://" + Child.LOOPBACK + ":" + restPort;
  }

  @Override
  public void close() {
    daemons.forEach(Child::close);
  }

  private Child daemon(String type, String host, Object... more) throws IOException {
    List<Object> command =
        command(
            environment,
            "-Dspark.master.rest.enabled=" + hasRest,
            "-Dspark.master.rest.port=" + restPort,
            "org.apache.spark.deploy." + type);
    command.addAll(List.of("--host", host, "--port", 0, "--webui-port", 0));
    command.addAll(List.of(more));
    Child daemon = new Child(folder, environment, command);
    daemons.add(daemon);
    return daemon;
  }
}
