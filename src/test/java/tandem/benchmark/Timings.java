package tandem.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import tandem.study.run.RunResult;

/** The child process of {@link Targets}: prints each of Tandem's timings as {@code name=number}. */
public final class Timings {
  private Timings() {}

  /** Takes the folder of the yardsticks' data, and one for files of its own. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path data = Path.of(arguments[0]);
    Path scratch = Path.of(arguments[1]);
    String sir = model(scratch.resolve("sir.model"), AnyRelease.text("sir"));
    // With lag, the fourteen days of the delay are not scored as states.
    String delayed =
        AnyRelease.text("blowflies")
            .replace("next N[i] = N[i-1]", "")
            .replace("N[14]", "lag(N, 14)")
            .replaceAll("N\\[0(..14)?]", "N");
    String blowflies = model(scratch.resolve("blowflies.model"), delayed);
    String lorenz = Ratios.LORENZ + Ratios.KNOWN + recorded(data.resolve("lorenz63.csv"));
    String bank =
        "model: lorenz63\nsolver: {step: 0.005, scheme: euler}\n" + Ratios.SIMULATED.formatted(100);
    String volatility = "model: stochastic-volatility\nset: {mu: -1, rho: 0.95, sigma: 0.25}\n";
    time("lorenz", lorenz, "bpf", Targets.PARTICLES, 200 * 50);
    for (int round = 0; round < 3; round++) {
      time(
          "sir",
          sir + "solver: {step: 0.25}\n" + recorded(data.resolve("sir.csv")),
          "bpf",
          Targets.PARTICLES,
          120 * 4);
      time("volatility", volatility + Ratios.times(1, 500), "bpf", Targets.PARTICLES, 500);
      time("bank", bank, "rbpf-kalman", 2_000, 100 * 10);
      time("lagged", blowflies + Ratios.times(2, 100), "bpf", Targets.PARTICLES, 100 * 2);
    }
    InnerStep.Times times = InnerStep.mostExposed();
    System.out.println("inner=" + times.inner());
    System.out.println("outer=" + times.plain());
  }

  private static void time(String name, String problem, String filter, int particles, int steps)
      throws IOException, InterruptedException {
    RunResult run = Workload.of(problem + Ratios.method(filter, particles)).fastest();
    double scale = 1e9 / particles / steps;
    System.out.println(name + "=" + scale * run.cpuSeconds());
    System.out.println(name + " scored=" + scale * (run.cpuSeconds() + run.scoringSeconds()));
  }

  private static String model(Path file, String text) throws IOException {
    return "model: " + quoted(Files.writeString(file, text)) + "\n";
  }

  private static String recorded(Path file) {
    return "data: {file: " + quoted(file) + ", start: 0}\n";
  }

  private static String quoted(Path file) {
    return "'" + file.toAbsolutePath().toString().replace("'", "''") + "'";
  }
}
