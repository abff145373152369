package tandem.model;

import tandem.model.expression.Law;
import tandem.numeric.ScalarMath;

/**
 * What a parameter's prior says of its range and scale.
 *
 * @param lower the lower end of the support, which may be −∞
 * @param upper the upper end, which may be +∞
 */
public record Prior(double mean, double sd, double lower, double upper) {
  /** How far inside a bound {@link #clamp} stays, in prior standard deviations. */
  private static final double MARGIN = 1e-9;

  /** An sd of over this many times the mean's distance from the bound comes from a far tail. */
  private static final double WIDEST = 100;

  /** Above a bound that is not 0, a skewed prior's margin is at most this share of the bound. */
  private static final double SHARE_OF_BOUND = 1e-3;

  static Prior of(Law law) {
    return new Prior(
        law.mean().value(),
        Math.sqrt(law.variance().value()),
        law.lower().value(),
        law.upper().value());
  }

  /** Whether the value lies strictly inside the support. */
  public boolean contains(double value) {
    return value > lower && value < upper;
  }

  /** Whether the support has at least one end. */
  public boolean isConstrained() {
    return Double.isFinite(lower) || Double.isFinite(upper);
  }

  /** Whether the support has two ends. */
  public boolean isBounded() {
    return Double.isFinite(lower) && Double.isFinite(upper);
  }

  /** The nearest value that is safely inside the support. */
  public double clamp(double value) {
    return Math.max(
        Math.nextUp(lower + lowerMargin()), Math.min(Math.nextDown(upper - MARGIN * sd), value));
  }

  /** Maps the support onto the real line: by a logit, by a log, or as it is. */
  public double toRealLine(double value) {
    double inside = contains(value) ? value : clamp(value);
    double above = Double.isFinite(lower) ? ScalarMath.log(inside - lower) : 0;
    double below = Double.isFinite(upper) ? ScalarMath.log(upper - inside) : 0;
    return isConstrained() ? above - below : value;
  }

  /** The inverse of {@link #toRealLine}. */
  public double fromRealLine(double z) {
    double value;
    if (isBounded()) {
      value = lower + (upper - lower) / (1 + ScalarMath.exp(-z));
    } else if (isConstrained()) {
      value = Double.isFinite(lower) ? lower + ScalarMath.exp(z) : upper - ScalarMath.exp(-z);
    } else {
      value = z;
    }
    return contains(value) ? value : clamp(value);
  }

  /** A prior that spans many orders of magnitude can have most of its mass within MARGIN sds. */
  private double lowerMargin() {
    double distance = mean - lower;
    if (!(sd > distance)) {
      return MARGIN * sd;
    }
    double ratio = Math.min(1, WIDEST * distance / sd);
    double margin = MARGIN * sd * (ratio * ratio) * (ratio * ratio);
    return lower > 0 ? Math.min(margin, SHARE_OF_BOUND * lower) : Math.max(margin, Law.LEAST);
  }
}
