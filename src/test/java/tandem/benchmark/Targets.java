package tandem.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static tandem.benchmark.Ratios.print;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prints the main ratios of docs/performance.md beside their targets, for the processor's widest
 * vectors and for AVX2.
 *
 * <p>The first argument is a folder with the yardsticks, lorenz63_bootstrap.c and sir_bootstrap.c,
 * and their data, lorenz63.csv and sir.csv. The optional second is the first release's jar.
 */
public final class Targets {
  static final int PARTICLES = 20_000;

  /** A shared machine is slow for seconds on end, so each workload comes round several times. */
  private static final int ROUNDS = 2;

  // As in the launcher.
  private static final String FEWER_HOT_CALLS = "-XX:FreqInlineSize=100";
  private static final String FEWER_COMPILED_CALLS = "-XX:InlineSmallCode=1000";

  private static final String CLASS_PATH = System.getProperty("java.class.path");

  /** The timings under each set of instructions. */
  private final Map<String, Map<String, Double>> columns = new LinkedHashMap<>();

  private Targets() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length == 0) {
      print("Usage: spark-jobs/benchmark Targets YARDSTICKS_FOLDER [RELEASE_1_JAR]");
      return;
    }
    Path scratch = Files.createTempDirectory("targets");
    try {
      new Targets()
          .measure(Path.of(arguments[0]), arguments.length > 1 ? arguments[1] : "", scratch);
    } finally {
      Stream.of(scratch.toFile().listFiles()).forEach(File::delete);
      Files.delete(scratch);
    }
  }

  private void measure(Path folder, String earlierJar, Path scratch)
      throws IOException, InterruptedException {
    double fastestLorenz = Double.POSITIVE_INFINITY;
    double fastestSir = Double.POSITIVE_INFINITY;
    String earlier = earlierJar + File.pathSeparator + ownClasses();
    for (int round = 0; round < ROUNDS; round++) {
      fastestLorenz = Math.min(fastestLorenz, yardstick(folder, "lorenz63", scratch));
      fastestSir = Math.min(fastestSir, yardstick(folder, "sir", scratch));
      for (Map.Entry<String, String> set : instructionSets().entrySet()) {
        Map<String, Double> least = columns.computeIfAbsent(set.getKey(), key -> new HashMap<>());
        List<String> options = List.of(set.getValue(), FEWER_HOT_CALLS, FEWER_COMPILED_CALLS);
        keepLeast(least, "", child(options, CLASS_PATH, Timings.class, folder, scratch));
        keepLeast(least, "", child(options, CLASS_PATH, AnyRelease.class));
        if (!earlierJar.isEmpty()) {
          keepLeast(least, "earlier ", child(List.of(set.getValue()), earlier, AnyRelease.class));
        }
      }
    }
    double lorenz = fastestLorenz;
    double sir = fastestSir;
    print(
        "Java %s. The yardsticks take %.1f ns for Lorenz-63 and %.1f for SIR.",
        Runtime.version(), lorenz, sir);
    heading("ratio", "target");
    row("Lorenz-63: times as fast as its yardstick", "6.2", t -> lorenz / t.get("lorenz"));
    row("  times as fast as release 1", "1", t -> earlier(t, "lorenz"));
    row("SIR: times as fast as its yardstick", "5", t -> sir / t.get("sir"));
    row("  with scores", "4", t -> sir / t.get("sir scored"));
    row("blowflies: times as fast as release 1", "2.5", t -> earlier(t, "blowflies"));
    row("stochastic volatility: % that scoring adds", "50", t -> added(t, "volatility"));
    row("rbpf-kalman: % that scoring adds", "150", t -> added(t, "bank"));
    row("smc2: an inner particle's step over bpf's", "1.5", t -> t.get("inner") / t.get("outer"));
    heading("ns for a particle's step", "");
    for (String[] workload :
        new String[][] {
          {"lorenz", "Lorenz-63"},
          {"sir", "SIR"},
          {"lagged", "blowflies"},
          {"volatility", "stochastic volatility"},
          {"bank", "rbpf-kalman on Lorenz-63"}
        }) {
      row(workload[1], "", t -> t.get(workload[0]));
      row("  with scores", "", t -> t.get(workload[0] + " scored"));
    }
  }

  /** Where this class lies, which is apart from today's release. */
  private static Path ownClasses() {
    URL location = Targets.class.getProtectionDomain().getCodeSource().getLocation();
    return Path.of(URI.create(location.toString()));
  }

  private static double added(Map<String, Double> timings, String name) {
    return 100 * (timings.get(name + " scored") / timings.get(name) - 1);
  }

  private void heading(String first, String last) {
    print("%n%-46s%s%9s", first, cells(columns.keySet().stream().map("%9s"::formatted)), last);
  }

  private void row(String name, String target, ToDoubleFunction<Map<String, Double>> figure) {
    Stream<String> cells =
        columns.values().stream()
            .map(timings -> String.format(Locale.ROOT, "%9.2f", figure.applyAsDouble(timings)));
    print("%-46s%s%9s", name, cells(cells), target);
  }

  private static String cells(Stream<String> cells) {
    return cells.collect(Collectors.joining());
  }

  /** The name and the JVM option of each set of vector instructions to be timed. */
  private static Map<String, String> instructionSets() {
    String level;
    try {
      level =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
              .getVMOption("UseAVX")
              .getValue();
    } catch (IllegalArgumentException notX86) {
      level = "";
    }
    Map<String, String> sets = new LinkedHashMap<>();
    if (level.equals("3")) {
      sets.put("AVX-512", "-XX:UseAVX=3");
    }
    return switch (level) {
      case "2", "3" -> {
        sets.put("AVX2", "-XX:UseAVX=2");
        yield sets;
      }
      default -> Map.of("native", "-server");
    };
  }

  /** The least time of a particle's step in three runs. */
  private static double yardstick(Path folder, String name, Path scratch)
      throws IOException, InterruptedException {
    Path program = scratch.resolve(name);
    output(
        "cc", "-O3", "-march=native", "-o", program, folder.resolve(name + "_bootstrap.c"), "-lm");
    double least = Double.POSITIVE_INFINITY;
    for (int repeat = 0; repeat < 3; repeat++) {
      String[] words =
          output(program, folder.resolve(name + ".csv"), PARTICLES).strip().split(" ", -1);
      least = Math.min(least, Double.parseDouble(words[words.length - 1]));
    }
    return least;
  }

  /** With -Xbatch, no timed run can begin while its code still waits for the JIT compiler. */
  private static String child(
      List<String> options, String classPath, Class<?> main, Object... arguments)
      throws IOException, InterruptedException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    List<Object> command =
        new ArrayList<>(List.of(java, "--add-modules=jdk.incubator.vector", "-Xbatch"));
    command.addAll(options);
    command.addAll(List.of("-cp", classPath, main.getName()));
    command.addAll(List.of(arguments));
    return output(command.toArray());
  }

  private static void keepLeast(Map<String, Double> least, String prefix, String printed) {
    printed
        .lines()
        .filter(line -> line.matches("[a-z ]+=.*"))
        .map(line -> line.split("=", 2))
        .forEach(pair -> least.merge(prefix + pair[0], Double.valueOf(pair[1]), Math::min));
  }

  private static double earlier(Map<String, Double> timings, String name) {
    return timings.getOrDefault("earlier plain " + name, Double.NaN) / timings.get("plain " + name);
  }

  private static String output(Object... command) throws IOException, InterruptedException {
    List<String> words = Stream.of(command).map(String::valueOf).toList();
    Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(words.get(0) + " failed:\n" + printed);
    }
    return printed;
  }
}
