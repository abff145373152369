package tandem.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarFile;
import tandem.input.Location;
import tandem.store.JobStorage;
import tandem.study.plan.Plan;

/** Users' jars of filters. */
final class PlugIns {
  private PlugIns() {}

  /** Lets this thread see the filters in those of the jars that are on this machine. */
  static void load(List<String> jars) throws IOException {
    List<URL> found = new ArrayList<>();
    for (String jar : jars) {
      if (!jar.isEmpty() && !JobStorage.isRemote(jar)) {
        Path path = Path.of(JobStorage.localPath(jar));
        if (!Files.exists(path)) {
          throw Location.of(jar).error("There is no such jar.");
        }
        try {
          new JarFile(path.toFile()).close();
          found.add(path.toUri().toURL());
        } catch (IOException e) {
          throw Location.of(jar)
              .error("This is not a jar. Pack the filter's classes with `jar cf`.");
        }
      }
    }
    if (!found.isEmpty()) {
      Thread thread = Thread.currentThread();
      thread.setContextClassLoader(
          new URLClassLoader(found.toArray(URL[]::new), thread.getContextClassLoader()));
    }
  }

  /** The option that gives a later command this plan's plug-in filters, or nothing. */
  static List<String> option(Plan plan) {
    List<String> jars =
        plan.configs().stream()
            .map(config -> source(config.method().getClass()))
            .distinct()
            .filter(jar -> jar.endsWith(".jar") && !jar.equals(source(Main.class)))
            .toList();
    return jars.isEmpty() ? List.of() : List.of("--jars", String.join(",", jars));
  }

  private static String source(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL location = source == null ? null : source.getLocation();
    return JobStorage.localPath(Objects.toString(location, ""));
  }
}
