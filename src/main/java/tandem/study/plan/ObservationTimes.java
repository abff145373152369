package tandem.study.plan;

import java.io.Serializable;
import java.util.Arrays;

/**
 * When a simulated system is observed.
 *
 * @param every the even spacing, or NaN if the times are listed
 * @param listed the times, or none if they are evenly spaced
 */
public record ObservationTimes(double start, double every, int count, double[] listed)
    implements Serializable {
  public static ObservationTimes even(double start, double every, int count) {
    return new ObservationTimes(start, every, count, new double[0]);
  }

  public static ObservationTimes at(double start, double[] times) {
    return new ObservationTimes(start, Double.NaN, times.length, times);
  }

  public boolean isEven() {
    return listed.length == 0;
  }

  public double[] times() {
    if (!isEven()) {
      return listed.clone();
    }
    double scale = decimalScale();
    double[] times = new double[count];
    Arrays.setAll(times, row -> time(row, scale));
    return times;
  }

  /** The time of a row. Row −1 is the start. */
  public double time(int row) {
    return row < 0 ? start : isEven() ? time(row, decimalScale()) : listed[row];
  }

  void addTo(Digest digest) {
    digest.addNumbers(start, every, count).addNumbers(listed);
  }

  /** Counting in whole decimal units makes the third time of 0.05 the double nearest to 0.15. */
  private double time(int row, double scale) {
    return Double.isNaN(scale)
        ? start + (row + 1) * every
        : (Math.rint(start * scale) + (row + 1) * Math.rint(every * scale)) / scale;
  }

  /** The power of ten that makes every time a whole number that a double holds, or NaN. */
  private double decimalScale() {
    double reach = Math.abs(start) + count * every;
    for (double scale = 1; scale <= 1e15 && reach * scale < 0x1p52; scale *= 10) {
      if (Math.rint(start * scale) / scale == start && Math.rint(every * scale) / scale == every) {
        return scale;
      }
    }
    return Double.NaN;
  }
}
