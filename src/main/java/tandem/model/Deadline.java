package tandem.model;

/**
 * The moment at which this thread's run is out of time. Kernels look at it as they go. Internal.
 */
public final class Deadline {
  private static final ThreadLocal<Long> NANO_TIME = new ThreadLocal<>();

  private Deadline() {}

  /** Thrown out of a kernel once the deadline has passed, or the thread is interrupted. */
  public static final class Passed extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Passed() {
      super("The run is out of time");
    }
  }

  /** Sets this thread's deadline, on the clock of {@link System#nanoTime}. */
  public static void set(long nanoTime) {
    NANO_TIME.set(nanoTime);
  }

  /** Removes this thread's deadline. */
  public static void clear() {
    NANO_TIME.remove();
  }

  /** Throws {@link Passed} if the run must stop. */
  public static void check() {
    Long deadline = NANO_TIME.get();
    if (Thread.currentThread().isInterrupted()
        || (deadline != null && System.nanoTime() - deadline > 0)) {
      throw new Passed();
    }
  }
}
