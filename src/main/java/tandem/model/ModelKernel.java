package tandem.model;

import java.util.Arrays;
import java.util.function.Supplier;
import tandem.model.kernel.Kernel;
import tandem.model.kernel.Program;
import tandem.model.language.Equations;
import tandem.numeric.RandomStream;

/**
 * A kernel over a model's columns, whose time, step, inputs and values come from a row. Internal.
 */
public final class ModelKernel {
  private static final int TIME = Equations.TIME.index();
  private static final int STEP = Equations.STEP.index();
  private static final int FIRST_INPUT = Equations.input(0).index();

  /** About a millisecond of work, in operations, between two looks at the clock. */
  private static final long WORK_BETWEEN_CHECKS = 2_000_000;

  private final Model model;
  private final Kernel kernel;
  private final int programSize;
  private final boolean readsTime;
  private final int firstValue;
  private final int firstSpare;
  private double[] shared;
  private long workSinceCheck;

  /** A kernel for about {@code capacity} particles. */
  public ModelKernel(Model model, Program program, int capacity) {
    this.model = model;
    kernel = new Kernel(program, capacity);
    programSize = program.size();
    readsTime = program.reads(Equations.TIME);
    firstValue = model.symbolic().equations().sharedCount();
    firstSpare = firstValue + model.observed().size();
    shared = new double[firstSpare];
  }

  /** A kernel whose program is built once for the model, and found again by the key. */
  public static ModelKernel cached(Model model, Object key, int capacity, Supplier<Program> build) {
    return new ModelKernel(model, model.symbolic().cached(key, Program.class, build), capacity);
  }

  /** Gives the stream that the program's draws come from. */
  public void drawFrom(RandomStream random) {
    kernel.drawFrom(random);
  }

  /** Gives a value to {@link Symbolic#spare}. */
  public void setSpare(int index, double value) {
    if (firstSpare + index >= shared.length) {
      shared = Arrays.copyOf(shared, firstSpare + index + 1);
    }
    shared[firstSpare + index] = value;
  }

  /** Runs the program on the first {@code count} particles. */
  public void run(Phase phase, Observation row, double[][] columns, int count) {
    run(phase, row, columns, 0, count);
  }

  /**
   * Runs the program on a range of particles. Each block takes all its steps while in the cache.
   */
  public void run(Phase phase, Observation row, double[][] columns, int from, int count) {
    long steps = model.steps(row.start(), row.time());
    double step = (row.time() - row.start()) / (double) Math.max(steps, 1);
    double[] inputs = phase == Phase.END ? row.inputs() : row.heldInputs();
    System.arraycopy(inputs, 0, shared, FIRST_INPUT, inputs.length);
    System.arraycopy(row.values(), 0, shared, firstValue, row.values().length);
    shared[TIME] = phase == Phase.END ? row.time() : row.start();
    shared[STEP] = step;
    kernel.share(shared);
    long repeats = phase == Phase.EVERY_STEP ? steps : 1;
    for (int done = 0; done < count && repeats > 0; done += kernel.blockSize()) {
      int size = Math.min(kernel.blockSize(), count - done);
      kernel.load(columns, from + done, size);
      for (long k = 0; k < repeats; k++) {
        if (readsTime && repeats > 1) {
          shared[TIME] = row.start() + (double) k * step;
          kernel.share(shared);
        }
        kernel.execute(size);
        account(size);
      }
      kernel.store(columns, from + done, size);
    }
  }

  private void account(int particles) {
    workSinceCheck += (long) particles * programSize;
    if (workSinceCheck > WORK_BETWEEN_CHECKS) {
      workSinceCheck = 0;
      Deadline.check();
    }
  }
}
