package tandem.model.kernel;

import org.jspecify.annotations.Nullable;
import tandem.numeric.RandomStream;

/** One pass over a block of particles. Public only because generated classes implement it. */
public interface Routine {
  /**
   * Runs the pass.
   *
   * @param memory the kernel's shared values and registers
   * @param at where in the memory each operand starts, and then each result
   * @param count the number of particles; registers are padded, so a vector loop may run past it
   * @param random the source of draws, which a program without any need not have
   */
  void run(double[] memory, int[] at, int count, @Nullable RandomStream random);
}
