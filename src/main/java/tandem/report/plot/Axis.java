package tandem.report.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One axis of a panel. It grows to hold whatever is drawn against it. Internal. */
public final class Axis {
  /** Values that span more than this ratio are better on a logarithmic axis. */
  private static final double WIDE_RATIO = 8;

  /** Values are cut off here, so that no difference overflows. */
  private static final double LARGEST = 1e300;

  private static final double MARGIN = 0.05;

  private final String title;
  private final boolean mayBeLogarithmic;
  private final List<Ticks.Tick> givenTicks = new ArrayList<>();
  private boolean padded = true;
  private int mostTicks = 7;
  private double floor = -LARGEST;
  private double ceiling = LARGEST;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private double leastEnd = Double.POSITIVE_INFINITY;
  private double mostEnd = Double.NEGATIVE_INFINITY;

  private Axis(String title, boolean mayBeLogarithmic) {
    this.title = title;
    this.mayBeLogarithmic = mayBeLogarithmic;
  }

  public static Axis linear(String title) {
    return new Axis(title, false);
  }

  /** Logarithmic if all its values are positive and they span nearly a decade or more. */
  public static Axis suited(String title) {
    return new Axis(title, true);
  }

  /** Has the names at 0, 1, 2 and so on. */
  public static Axis categories(String title, List<String> names) {
    Axis axis =
        linear(title)
            .including(-0.5, names.size() - 0.5)
            .withTicks(IntStream.range(0, names.size()).asDoubleStream().toArray(), names);
    axis.padded = false;
    return axis;
  }

  /** Reaches these values, whatever is drawn. */
  public Axis including(double... values) {
    for (double value : values) {
      if (Double.isFinite(value)) {
        least = Math.min(least, cut(value));
        most = Math.max(most, cut(value));
      }
    }
    return this;
  }

  /** Has these ticks in place of round numbers, but for those with an empty label. */
  public Axis withTicks(double[] values, List<String> labels) {
    for (int index = 0; index < values.length; index++) {
      if (!labels.get(index).isEmpty()) {
        givenTicks.add(new Ticks.Tick(values[index], labels.get(index)));
      }
    }
    return including(values);
  }

  /** Grows no further than these values. What lies beyond is drawn at the edge. */
  public Axis limitedTo(double low, double high) {
    floor = low;
    ceiling = high;
    return this;
  }

  /** Has fewer ticks, as a short axis needs. */
  public Axis sparse() {
    mostTicks = 4;
    return this;
  }

  /** Whether labels at these ascending values would have room. */
  public boolean keepsApart(double[] values) {
    return IntStream.range(1, values.length)
        .allMatch(index -> position(values[index]) - position(values[index - 1]) > 0.13);
  }

  /** The end of an error bar. One below zero does not keep the axis from being logarithmic. */
  void includeEnd(double value) {
    if (Double.isFinite(value)) {
      leastEnd = Math.min(leastEnd, cut(value));
      mostEnd = Math.max(mostEnd, cut(value));
    }
  }

  String title() {
    return title;
  }

  private boolean isLogarithmic() {
    return mayBeLogarithmic && least > 0 && most > WIDE_RATIO * least;
  }

  /** From 0 at one end to 1 at the other. What lies beyond is at the end. */
  double position(double value) {
    double[] ends = ends();
    double scaled = isLogarithmic() ? Math.log10(Math.max(value, 0)) : value;
    return Math.max(0, Math.min(1, (scaled - ends[0]) / (ends[1] - ends[0])));
  }

  List<Ticks.Tick> ticks() {
    if (!givenTicks.isEmpty()) {
      return givenTicks;
    }
    double[] ends = ends();
    return isLogarithmic()
        ? Ticks.logarithmic(ends[0], ends[1], mostTicks)
        : Ticks.linear(ends[0], ends[1], mostTicks);
  }

  /** On a logarithmic axis these are powers of ten. */
  private double[] ends() {
    double low = Math.min(least, leastEnd);
    double high = Math.max(most, mostEnd);
    if (isLogarithmic()) {
      low = Math.log10(Math.max(low, least / 3));
      high = Math.log10(high);
    } else if (low > high) {
      return new double[] {0, 1};
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    double margin = padded ? MARGIN * (high - low) : 0;
    if (high - low <= 1e-9 * size || size < 1 / LARGEST) {
      margin = size < 1 / LARGEST ? 1 : MARGIN * size;
    }
    return new double[] {low - margin, high + margin};
  }

  private double cut(double value) {
    return Math.abs(value) < 1 / LARGEST ? 0 : Math.max(floor, Math.min(ceiling, value));
  }
}
