package tandem.study.run;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import tandem.filter.Filter;
import tandem.filter.FilterMethod;
import tandem.filter.Setting;
import tandem.model.Deadline;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.model.Series;
import tandem.model.Simulation;
import tandem.numeric.RandomStream;
import tandem.study.plan.BoundedCache;
import tandem.study.plan.Candidate;
import tandem.study.plan.Config;
import tandem.study.plan.Problem;
import tandem.study.plan.SeriesSource;
import tandem.study.run.Stopwatch.Part;

/**
 * Brings a filter's code up to speed before it is timed.
 *
 * <p>Until the optimising compiler has been over it, Vector API code boxes every vector and is
 * about 100 times slower. So a short run is repeated until it has stopped allocating for each
 * particle, has stopped getting faster, and has no code waiting for the compiler.
 */
final class WarmUp {
  private static final int MOST_COPIES = 2048;
  private static final int MOST_ROWS = 32;
  private static final double COPY_STEPS_PER_RUN = 200_000;
  private static final long TURN_NANOS = 6_000_000_000L;
  private static final int MOST_TURNS = 5;

  /**
   * Of the whole JVM, since the compiler's threads do most of the work. Spark's start counts too.
   */
  private static final double ENOUGH_CPU_SECONDS = 15;

  private static final double WAITING_CPU_SECONDS = 0.2;
  private static final double ROUND_SECONDS = 0.01;
  private static final int CALM_ROUNDS = 4;
  private static final int MOST_FAILURES = 5;

  /** One that still allocates after running so long with nothing to compile does so by design. */
  private static final double BY_DESIGN_SECONDS = 0.4;

  /** While the compiler is at work it needs the core. It drops a method that rests for 50 ms. */
  private static final long PAUSE_MILLIS = 30;

  private record Gate(AtomicBoolean claimed, CountDownLatch open) {}

  private static final BoundedCache<Gate> GATES = new BoundedCache<>(10_000);

  private final Candidate candidate;
  private final Model model;
  private final SeriesSource head;
  private final double bytesAllowed;

  /** The names of the classes whose time counts as the filter's. */
  private final Pattern timedCode;

  private int runs;
  private int failures;
  private int failuresInARow;
  private boolean allocating;

  private WarmUp(Config config) {
    Problem problem = config.problem();
    model = problem.model();
    candidate = shrunk(config.candidate(), model);
    timedCode =
        Pattern.compile(
            "tandem\\.(filter|model|numeric)|ejml|GeneratedLoop|"
                + Pattern.quote(candidate.method().getClass().getName().replaceFirst("\\$.*", "")));
    double copies = candidate.method().work(model, candidate.settings());
    double copyStepsPerRow = copies * Math.max(1, problem.steps() / problem.rows());
    int rows = (int) Math.min(MOST_ROWS, Math.max(3, COPY_STEPS_PER_RUN / copyStepsPerRow));
    head = problem.source().head(Math.min(rows, problem.rows()));
    // Boxed vectors cost tens of bytes for each particle and step. Compiled code allocates only
    // the sums' small objects, and buffers that it makes once.
    double perRow = 2 * copyStepsPerRow + 1024.0 * (model.variables().size() + 4);
    bytesAllowed =
        2 * candidate.method().memory(model, candidate.settings()) + head.rows() * perRow;
  }

  /** Warms up the config's code, unless this JVM has. Other threads that need it wait. */
  static void once(Config config) throws InterruptedException {
    Gate gate = GATES.get(key(config), () -> new Gate(new AtomicBoolean(), new CountDownLatch(1)));
    if (gate.claimed.getAndSet(true)) {
      gate.open.await();
      return;
    }
    try {
      new WarmUp(config).takeTurns();
    } finally {
      Deadline.clear();
      gate.open.countDown();
    }
  }

  private static String key(Config config) {
    Problem problem = config.problem();
    // A model that fell out of the cache comes back as a new object, with cold kernels.
    String model =
        problem.setup().key() + "@" + System.identityHashCode(problem.model().symbolic());
    return String.join(
        " ",
        config.filter(),
        config.candidate().codePath(),
        model,
        String.valueOf(problem.isSimulated()));
  }

  /**
   * On a crowded machine neither this thread nor the compiler gets far in one turn, so more are
   * taken. A filter that hardly uses the processor is waiting for something else, and gets no more.
   */
  private void takeTurns() throws InterruptedException {
    double enough = processSeconds() + ENOUGH_CPU_SECONDS;
    for (int turn = 0; turn < MOST_TURNS && processSeconds() < enough; turn++) {
      Stopwatch stopwatch = new Stopwatch(Part.FILTER);
      Deadline.set(System.nanoTime() + TURN_NANOS);
      try {
        repeat();
        return;
      } catch (Deadline.Passed outOfTime) {
        stopwatch.stop();
        if (stopwatch.cpuSeconds(Part.FILTER) < WAITING_CPU_SECONDS) {
          return;
        }
      }
    }
  }

  private void repeat() throws InterruptedException {
    double fastest = Double.POSITIVE_INFINITY;
    int idleRounds = 0;
    for (int calm = 0; calm < CALM_ROUNDS && failuresInARow < MOST_FAILURES; ) {
      double seconds = round();
      boolean waiting = timedCode.matcher(JitCompiler.queue()).find();
      idleRounds = waiting ? 0 : idleRounds + 1;
      boolean boxing =
          allocating && idleRounds * Math.max(seconds, ROUND_SECONDS) < BY_DESIGN_SECONDS;
      calm = waiting || boxing || seconds < 0.95 * fastest ? 0 : calm + 1;
      fastest = Math.min(fastest, seconds);
      if (waiting) {
        Thread.sleep(PAUSE_MILLIS);
      }
    }
  }

  /** Repeats the short run for long enough to time it, and gives the CPU seconds of one. */
  private double round() {
    Stopwatch stopwatch = new Stopwatch(Part.SCORING);
    int first = runs;
    double seconds;
    do {
      shortRun(stopwatch);
      stopwatch.stop();
      seconds = stopwatch.cpuSeconds(Part.FILTER) + stopwatch.cpuSeconds(Part.SCORING);
    } while (seconds < ROUND_SECONDS && failuresInARow < MOST_FAILURES);
    return seconds / (runs - first);
  }

  private void shortRun(Stopwatch stopwatch) {
    RandomStream random = RandomStream.of(0, "warm-up", runs++);
    try {
      // Other data after a failure, in case the truth was at fault.
      Simulation data = head.draw(model.observed(), 0, "warm-up", failures);
      ScoredRun pass =
          new ScoredRun(
              candidate.method(),
              candidate.settings(),
              model,
              data,
              0,
              false,
              Set.of(),
              random,
              stopwatch);
      pass.complete();
      allocating = bytesOfFilterAlone(data.series(), random) > bytesAllowed;
      failuresInARow = 0;
    } catch (Deadline.Passed outOfTime) {
      throw outOfTime;
    } catch (RuntimeException failure) {
      // With few particles a filter may diverge. The real run reports its own faults.
      failures++;
      failuresInARow++;
    }
  }

  /** Scoring is left out: it is not timed, and for some filters it allocates by design. */
  private long bytesOfFilterAlone(Series series, RandomStream random) {
    Filter filter = candidate.method().start(model, candidate.settings(), series.origin(), random);
    long before = allocatedBytes();
    for (int index = 0; index < series.size(); index++) {
      Observation row = series.row(index);
      filter.predict(row);
      filter.update(row);
    }
    return allocatedBytes() - before;
  }

  /**
   * The candidate with its particles halved until it is small, or the method will take no fewer.
   */
  private static Candidate shrunk(Candidate whole, Model model) {
    FilterMethod method = whole.method();
    Candidate small = whole;
    while (small.value(Setting.PARTICLES).matches("\\d{3,10}")
        && method.work(model, small.settings()) > MOST_COPIES) {
      int half = small.settings().count(Setting.PARTICLES) / 2;
      try {
        Candidate smaller = small.with(Setting.PARTICLES, String.valueOf(half));
        if (!method.objections(model, smaller.settings()).isEmpty()) {
          break;
        }
        small = smaller;
      } catch (IllegalArgumentException tooFew) {
        break;
      }
    }
    return small;
  }

  private static double processSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1e3;
  }

  private static long allocatedBytes() {
    return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
            && threads.isThreadAllocatedMemorySupported()
        ? threads.getCurrentThreadAllocatedBytes()
        : 0;
  }
}
