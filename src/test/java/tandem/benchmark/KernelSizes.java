package tandem.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Looks for a cliff in the time of {@code bpf} as a model grows: Lorenz-96, whose equations are all
 * alike, and a model whose equations are all different.
 */
public final class KernelSizes {
  private static final int PARTICLES = 2000;
  private static final int STEPS = 100;
  private static final String STUDY =
      """
      model: '%s'
      solver: {scheme: rk4, step: 0.01}
      times: {every: 0.5, count: 2}
      methods: [{filter: bpf, particles: %d}]
      """;

  private KernelSizes() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    System.out.println("states  ns for each state and step: alike  different");
    for (int states : List.of(5, 20, 80, 320)) {
      double alike = nanoseconds(states, "drift x[i] = (x[i+1] - x[i-2]) * x[i-1] - x[i] + 8\n");
      double different = nanoseconds(states, randomDrifts(states));
      System.out.printf(Locale.ROOT, "%6d %34.2f %10.2f%n", states, alike, different);
    }
  }

  /** Each is a random formula with as many operations as an equation of Lorenz-96. */
  private static String randomDrifts(int states) {
    Random random = new Random(states);
    StringBuilder text = new StringBuilder();
    for (int state = 1; state <= states; state++) {
      text.append("drift x[%d] = %s\n".formatted(state, formula(4, states, random)));
    }
    return text.toString();
  }

  private static String formula(int operations, int states, Random random) {
    if (operations == 0) {
      return "x[" + (1 + random.nextInt(states)) + "]";
    }
    int left = random.nextInt(operations);
    return "(%s %c %s)"
        .formatted(
            formula(left, states, random),
            "+-*".charAt(random.nextInt(3)),
            formula(operations - 1 - left, states, random));
  }

  private static double nanoseconds(int states, String drifts)
      throws IOException, InterruptedException {
    Path model = Files.createTempFile("sized", ".model");
    try {
      String start = "state x[i in 1..%d] ~ normal(0, 0.01)\n".formatted(states);
      Files.writeString(model, start + drifts + "observe y ~ normal(x[1], 1)\n");
      Workload workload = Workload.of(STUDY.formatted(model, PARTICLES));
      return 1e9 * workload.fastest().cpuSeconds() / ((double) PARTICLES * STEPS * states);
    } finally {
      Files.delete(model);
    }
  }
}
