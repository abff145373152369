package tandem.model.time;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Values at times of their own. Internal.
 *
 * @param times increasing
 */
public record TimeTable(double[] times, double[] values) implements Serializable {
  /** Refuses anything but one finite value for each of some finite, increasing times. */
  public TimeTable {
    if (times.length != values.length) {
      throw new IllegalArgumentException("A table needs one value for each of its times.");
    }
    for (int row = 0; row < times.length; row++) {
      if (!Double.isFinite(times[row])
          || !Double.isFinite(values[row])
          || (row > 0 && times[row] <= times[row - 1])) {
        throw new IllegalArgumentException(
            "Row %d of a table: the times must increase, and times and values be finite."
                .formatted(row + 1));
      }
    }
  }

  /** How far apart rounding may put two ways of working out one time, such as 0.3 and 3 × 0.1. */
  public static double slack(double time) {
    return 4 * Math.ulp(time);
  }

  /** The number of rows before a time. A row within rounding of it is not before it. */
  public int rowsBefore(double time) {
    int found = Arrays.binarySearch(times, time - slack(time));
    return found < 0 ? ~found : found;
  }

  /** The number of rows before a time or at it. */
  int rowsThrough(double time) {
    int found = Arrays.binarySearch(times, time + slack(time));
    return found < 0 ? ~found : found + 1;
  }

  /** Whether the rows reach from one time to another. */
  public boolean covers(double from, double to) {
    return rowsThrough(from) > 0 && rowsBefore(to) < times.length;
  }
}
