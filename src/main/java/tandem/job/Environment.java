package tandem.job;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tandem.numeric.vector.Simd;

/** The software, the driver's machine and the JVMs that performed the runs, for the manifest. */
final class Environment {
  private static final String VECTORISED = "vectorised";
  private static final String EXECUTORS = "executors";

  /** A JVM that performs runs. */
  record Jvm(String description, boolean isVectorised) implements Serializable {
    static final Jvm THIS =
        new Jvm("Java " + Runtime.version() + " on " + processor(), Simd.isAvailable());
  }

  private final Set<Jvm> executors = new HashSet<>();

  void add(Jvm executor, Watcher watcher) {
    if (!executor.isVectorised() && executors.stream().allMatch(Jvm::isVectorised)) {
      watcher.notice(
          "Note: the JVM's vector module is off, so runs are slower; their numbers are the same."
              + " Start the Java that performs them with --add-modules=jdk.incubator.vector.");
    }
    executors.add(executor);
  }

  static Map<String, String> versions(Cluster cluster) {
    String own = Environment.class.getPackage().getImplementationVersion();
    Map<String, String> versions = new LinkedHashMap<>();
    versions.put("tandem", Objects.requireNonNullElse(own, "unpackaged"));
    versions.put("java", Runtime.version().toString());
    versions.putAll(cluster.versions());
    return versions;
  }

  /**
   * It names no host, since results get published.
   *
   * @param earlier what the folder's last manifest said, which holds if this job performed no run
   */
  Map<String, String> machine(Cluster cluster, Map<String, String> earlier) {
    Map<String, String> machine = new LinkedHashMap<>();
    machine.put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    machine.put("processor", processor());
    machine.put("processors", String.valueOf(Runtime.getRuntime().availableProcessors()));
    if (executors.isEmpty()) {
      machine.put(VECTORISED, earlier.getOrDefault(VECTORISED, "unknown"));
      machine.put(EXECUTORS, earlier.getOrDefault(EXECUTORS, "unknown"));
    } else {
      List<Boolean> kinds = executors.stream().map(Jvm::isVectorised).distinct().toList();
      machine.put(VECTORISED, kinds.size() > 1 ? "some" : String.valueOf(kinds.get(0)));
      machine.put(
          EXECUTORS,
          executors.stream()
              .map(Jvm::description)
              .distinct()
              .sorted()
              .collect(Collectors.joining(", ")));
    }
    machine.put("master", cluster.master());
    machine.put("parallelism", String.valueOf(cluster.parallelism()));
    return machine;
  }

  private static String processor() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse("unknown");
    } catch (IOException notLinux) {
      return "unknown";
    }
  }
}
