package tandem.numeric;

/**
 * What a filter believes about one variable. It may be a view of the filter's own arrays, and so
 * holds only until the filter's next step.
 */
public interface Marginal {
  /** The mean. */
  double mean();

  /** The standard deviation. */
  double sd();

  /** P(X ≤ x). */
  double cdf(double x);

  /** P(X &lt; x), which differs from {@link #cdf} only at an atom. */
  default double cdfBelow(double x) {
    return cdf(x);
  }

  /** The smallest x with P(X ≤ x) ≥ probability. It may be slow: only kept traces ask for it. */
  double quantile(double probability);

  /** The continuous ranked probability score E|X − truth| − ½ E|X − X′|. */
  double crps(double truth);

  /** The most probable value (the MAP estimate). It may be slow, like {@link #quantile}. */
  double mode();
}
