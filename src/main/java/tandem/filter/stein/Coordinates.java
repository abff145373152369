package tandem.filter.stein;

import org.apache.commons.math3.stat.StatUtils;
import tandem.filter.RealLine;
import tandem.model.Prior;

/**
 * One parameter's column on the scale where it moves, which is its own or the {@link RealLine}.
 * Either way it stays in its prior's support.
 */
final class Coordinates {
  private final Prior prior;
  private final boolean mapped;
  private final double[] values;
  private final double[] points;
  private final double priorMean;
  private final double priorVariance;
  private final double widestVariance;

  /** A view of a column of draws from the prior, which it writes to. */
  Coordinates(Prior prior, double[] values, boolean onRealLine) {
    this.prior = prior;
    this.values = values;
    mapped = onRealLine && prior.isConstrained();
    points = mapped ? values.clone() : values;
    if (mapped) {
      RealLine.to(prior, points);
    }
    priorMean = mapped ? StatUtils.mean(points) : prior.mean();
    priorVariance = mapped ? StatUtils.variance(points) : prior.sd() * prior.sd();
    widestVariance = Math.max(priorVariance, StatUtils.variance(points));
  }

  /** Each particle's coordinate, only to be read. */
  double[] points() {
    return points;
  }

  double priorMean() {
    return priorMean;
  }

  double priorVariance() {
    return priorVariance;
  }

  /** The prior's variance, or that of the first draws if it is larger. */
  double widestVariance() {
    return widestVariance;
  }

  /** The variance on this scale that is the same fraction of the prior's. */
  double convertVariance(double variance) {
    return mapped ? variance / (prior.sd() * prior.sd()) * priorVariance : variance;
  }

  /** The derivative of a particle's value in its coordinate. */
  double slope(int particle) {
    double above = values[particle] - prior.lower();
    double below = prior.upper() - values[particle];
    return mapped ? 1 / (1 / above + 1 / below) : 1;
  }

  /** Takes in any change that others have made to the column. */
  void read() {
    if (mapped) {
      System.arraycopy(values, 0, points, 0, values.length);
      RealLine.to(prior, points);
    }
  }

  /** On the parameter's own scale, a step that would cross a bound goes half way to it. */
  void move(double[] steps, int offset) {
    for (int particle = 0; particle < points.length; particle++) {
      double step = steps[offset + particle];
      double moved = points[particle] + step;
      double bound = step < 0 ? prior.lower() : prior.upper();
      points[particle] =
          mapped || prior.contains(moved) ? moved : prior.clamp((points[particle] + bound) / 2);
    }
    if (mapped) {
      System.arraycopy(points, 0, values, 0, values.length);
      RealLine.from(prior, values);
    }
  }
}
