package tandem.study.yaml;

import tandem.input.Location;
import tandem.input.Phrases;

/** How large a study may be. Each limit is checked before the work that it bounds. */
public final class StudyLimits {
  public static final int FILE_BYTES = 4 << 20;
  static final int NESTING = 32;
  static final int ALIASES = 10_000;

  // These two count with every alias written out.
  static final int VALUES = 1_000_000;
  static final int CHARACTERS = 16 << 20;

  /** Scenarios times swept values of {@code set}: the model is resolved once for each. */
  public static final int MODEL_VARIANTS = 10_000;

  public static final int CONFIGS = 500_000;
  public static final int ROWS = 10_000_000;

  public static final long STEPS = 1_000_000_000;

  private StudyLimits() {}

  /** Refuses a count past its limit. {@code what} is the plural noun that is counted. */
  public static void check(double count, long limit, String what, String mend, Location at) {
    if (count > limit) {
      throw at.error(
          "this makes %s %s, and the limit is %s. %s"
              .formatted(grouped(count), what, grouped((double) limit), mend));
    }
  }

  static String grouped(double count) {
    return count < 1e15 ? Phrases.whole((long) count) : Phrases.number(count);
  }
}
