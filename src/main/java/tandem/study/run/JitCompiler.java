package tandem.study.run;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;

/** Looks into HotSpot's JIT compilers, and steers them. On another JVM it does nothing. */
final class JitCompiler {
  /**
   * Code that is hot while Spark starts, or that only calls the filters. The optimising compiler
   * would spend more time on it than on all the filters, whose vector code cannot do without it.
   */
  private static final String SPARED =
      """
      [{match: ["java/io/Object*.*", "java/net/*.*", "java/security/*.*", "java/util/jar/*.*", "java/util/zip/*.*",
        "java/lang/Class*.*", "jdk/internal/loader/*.*", "jdk/internal/org/*.*", "sun/*.*", "javax/*.*", "com/sun/*.*",
        "org/apache/xbean/*.*", "org/apache/spark/util/*.*", "org/apache/spark/sql/catalyst/*.*", "org/apache/hadoop/conf/*.*",
        "org/codehaus/*.*", "tandem/shaded/codehaus/*.*", "tandem/shaded/letsplot/*.*", "tandem/shaded/kotlin/*.*",
        "java/util/regex/*.*", "java/util/Formatter*.*", "java/text/*.*", "java/math/*.*", "jdk/internal/jimage/*.*",
        "java/lang/invoke/Type*.*", "java/lang/invoke/In*.*", "org/apache/hadoop/fs/*.*", "java/lang/String.split",
        "tandem/input/*.*", "tandem/model/language/*.*", "tandem/model/expression/*.*", "tandem/study/*.*",
        "tandem/score/PooledScores.*", "tandem/score/Scorer.finish", "tandem/report/*.*"],
        c2: {Exclude: true}}]
      """;

  private static final AtomicBoolean HAS_SPARED = new AtomicBoolean();

  private JitCompiler() {}

  /** What is being compiled or waits to be, as text with each method's full name. */
  static String queue() {
    return command("compilerQueue");
  }

  /** Leaves to the quick compiler what gains least from the other. It changes no result. */
  static void favourFilters() {
    if (HAS_SPARED.getAndSet(true)) {
      return;
    }
    try {
      Path file = Files.writeString(Files.createTempFile("tandem-", ".json"), SPARED);
      command("compilerDirectivesAdd", '"' + file.toString() + '"');
      Files.delete(file);
    } catch (IOException noTemporaryFile) {
      // The job only starts more slowly.
    }
  }

  private static String command(String name, String... arguments) {
    boolean bare = arguments.length == 0;
    try {
      return String.valueOf(
          ManagementFactory.getPlatformMBeanServer()
              .invoke(
                  new ObjectName("com.sun.management:type=DiagnosticCommand"),
                  name,
                  bare ? null : new Object[] {arguments},
                  bare ? null : new String[] {String[].class.getName()}));
    } catch (JMException | JMRuntimeException anotherJvm) {
      return "";
    }
  }
}
