package tandem.benchmark;

import java.util.Locale;
import tandem.input.Storage;
import tandem.study.Plan;
import tandem.study.RunResult;
import tandem.study.Runner;

/**
 * The run of Fang, Gupta and Khammash: {@code rbpf-zakai} with 20,000 particles on 200 observations
 * of Lorenz-63, 50 Euler steps apart. That is the C yardstick's count of particle-steps. Start it
 * from the repository's root.
 */
public final class ZakaiRun {
  private ZakaiRun() {}

  /** Prints the times of three runs, of which the first is a cold one. */
  public static void main(String[] arguments) throws InterruptedException {
    for (int repeat = 0; repeat < 3; repeat++) {
      RunResult result = run();
      System.out.printf(
          Locale.ROOT,
          "filter %.2f s  scoring %.2f s%n",
          result.cpuSeconds(),
          result.scoringSeconds());
    }
  }

  /** Performs the run once, and gives the filter's own CPU seconds. A first call is a cold one. */
  public static double cpuSeconds() throws InterruptedException {
    return run().cpuSeconds();
  }

  private static RunResult run() throws InterruptedException {
    Plan plan = Plan.read("conf/studies/fang-trace.yaml", Storage.local());
    RunResult result =
        Runner.run(plan.configs().get(0), 0, plan.options().withoutWarmUp().withTraces(0));
    if (result.status() != RunResult.Status.OK) {
      throw new IllegalStateException(result.message());
    }
    return result;
  }
}
