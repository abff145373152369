package tandem.model.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tandem.numeric.RandomStream;
import tandem.numeric.Simd;

/**
 * Runs a {@link Program} on one thread, a block of particles at a time. A block is loaded into
 * registers that stay in the cache, run any number of times, and stored. Nothing here allocates.
 */
public final class Kernel {
  /** The most particles in a block. It decides which random numbers each particle gets. */
  public static final int BLOCK = 256;

  /** The doubles in the widest vector, to which registers are padded. */
  private static final int WIDEST_VECTOR = 32;

  /** The doubles in a cache line. An odd number of lines between registers spreads their sets. */
  private static final int CACHE_LINE = 8;

  /** With fewer particles, scalar loops are as fast, and the JIT compiler has them ready sooner. */
  private static final int FEWEST_FOR_VECTORS = 16;

  private final SharedValues shared;
  private final Routine[] routines;
  private final int[][] addresses;
  private final int[] sources;
  private final int[] sourceAddresses;
  private final int[] targets;
  private final int[] targetAddresses;
  private final int blockSize;
  private final double[] memory;
  private @Nullable RandomStream random;

  /** A kernel for about {@code capacity} particles. */
  public Kernel(Program program, int capacity) {
    this(
        program,
        capacity,
        capacity >= FEWEST_FOR_VECTORS && Simd.isAvailable() ? Dialect.VECTOR : Dialect.SCALAR);
  }

  Kernel(Program program, int capacity, Dialect dialect) {
    shared = program.shared();
    blockSize = Math.max(1, Math.min(capacity, BLOCK));
    int padded = (blockSize + WIDEST_VECTOR - 1) / WIDEST_VECTOR * WIDEST_VECTOR;
    int stride = dialect == Dialect.VECTOR ? padded + CACHE_LINE : blockSize;
    int first = shared.size();
    Schedule schedule = program.schedule(dialect);
    memory = shared.newMemory(first + schedule.registerCount() * stride);
    routines = schedule.routines().toArray(Routine[]::new);
    addresses = new int[routines.length][];
    for (int pass = 0; pass < addresses.length; pass++) {
      int[] places = schedule.places().get(pass);
      addresses[pass] = new int[places.length];
      Arrays.setAll(addresses[pass], k -> places[k] < 0 ? ~places[k] : first + places[k] * stride);
    }
    sources = program.sources();
    sourceAddresses = new int[sources.length];
    Arrays.setAll(sourceAddresses, k -> first + k * stride);
    targets = program.targets();
    targetAddresses = new int[targets.length];
    Arrays.setAll(targetAddresses, k -> first + program.registerOf(targets[k]) * stride);
  }

  /** Gives the stream that the program's draws come from. */
  public void drawFrom(RandomStream stream) {
    random = stream;
  }

  /** The most particles that {@link #load} takes. */
  public int blockSize() {
    return blockSize;
  }

  /** Gives the shared values, by index, to the runs that follow. */
  public void share(double[] values) {
    shared.evaluate(values, memory);
  }

  /** Runs the program once on {@code count} particles, however many, from {@code from} on. */
  public void run(double[][] columns, int from, int count) {
    for (int done = 0; done < count; done += blockSize) {
      int size = Math.min(blockSize, count - done);
      load(columns, from + done, size);
      execute(size);
      store(columns, from + done, size);
    }
  }

  /** Takes in a block. */
  public void load(double[][] columns, int from, int count) {
    for (int k = 0; k < sources.length; k++) {
      copy(columns[sources[k]], from, memory, sourceAddresses[k], count);
    }
  }

  /** Runs the program on the block. Another run starts from this one's results. */
  public void execute(int count) {
    for (int pass = 0; pass < routines.length; pass++) {
      routines[pass].run(memory, addresses[pass], count, random);
    }
  }

  /** Hands back the block's results. */
  public void store(double[][] columns, int from, int count) {
    for (int k = 0; k < targets.length; k++) {
      copy(memory, targetAddresses[k], columns[targets[k]], from, count);
    }
  }

  private static void copy(double[] source, int from, double[] target, int to, int count) {
    if (count == 1) {
      target[to] = source[from];
    } else {
      System.arraycopy(source, from, target, to, count);
    }
  }
}
