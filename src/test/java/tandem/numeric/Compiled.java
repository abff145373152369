package tandem.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Waits for the optimising compiler: until it takes over, the Vector API allocates every vector.
 */
final class Compiled {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int CALLS = 20;

  private Compiled() {}

  /** Repeats the action until it allocates nothing, and fails if it never comes to that. */
  static void untilAllocationFree(Runnable action) {
    long start = System.nanoTime();
    long bytes;
    do {
      // Leaves the processor to the compiler.
      LockSupport.parkNanos(2_000_000);
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < CALLS; i++) {
        action.run();
      }
      bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
    } while (bytes > 0 && System.nanoTime() - start < Duration.ofSeconds(30).toNanos());
    assertThat(bytes).as("bytes allocated in %d calls", CALLS).isZero();
  }
}
