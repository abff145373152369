package tandem.filter;

import tandem.model.Prior;
import tandem.numeric.ArrayMath;

/** {@link Prior#toRealLine} and its inverse for a whole column at once, in place. Internal. */
public final class RealLine {
  private RealLine() {}

  /** Maps values in the prior's support onto the real line. */
  public static void to(Prior prior, double[] values) {
    if (!prior.isConstrained()) {
      return;
    }
    keepInside(prior, values);
    double lower = prior.lower();
    double upper = prior.upper();
    boolean hasLower = Double.isFinite(lower);
    boolean hasUpper = Double.isFinite(upper);
    for (int i = 0; i < values.length; i++) {
      values[i] = (hasLower ? values[i] - lower : 1) / (hasUpper ? upper - values[i] : 1);
    }
    ArrayMath.log(values, 0, values, 0, values.length);
  }

  /** Maps values on the real line into the prior's support. */
  public static void from(Prior prior, double[] values) {
    if (!prior.isConstrained()) {
      return;
    }
    ArrayMath.exp(values, 0, values, 0, values.length);
    double lower = prior.lower();
    double upper = prior.upper();
    if (prior.isBounded()) {
      for (int i = 0; i < values.length; i++) {
        values[i] = lower + (upper - lower) / (1 + 1 / values[i]);
      }
    } else {
      boolean hasLower = Double.isFinite(lower);
      for (int i = 0; i < values.length; i++) {
        values[i] = hasLower ? lower + values[i] : upper - 1 / values[i];
      }
    }
    keepInside(prior, values);
  }

  /** Moves any value that rounding has put on a bound back inside it. */
  public static void keepInside(Prior prior, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!prior.contains(values[i])) {
        values[i] = prior.clamp(values[i]);
      }
    }
  }
}
