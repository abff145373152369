package tandem.study.plan;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import tandem.model.Series;

/**
 * A limit past which a simulated value is known only to lie there. Internal.
 *
 * @param side −1 for values below the limit, and +1 for those above
 */
public record DetectionLimit(String observed, int side, double limit) implements Serializable {
  /**
   * A copy of the series, whose columns have these names, with the values past a limit censored.
   */
  static Series apply(List<DetectionLimit> limits, Series series, List<String> names) {
    if (limits.isEmpty()) {
      return series;
    }
    double[][] values =
        Arrays.stream(series.values()).map(double[]::clone).toArray(double[][]::new);
    double[][] sides = new double[values.length][series.size()];
    for (DetectionLimit limit : limits) {
      int column = names.indexOf(limit.observed);
      for (int row = 0; row < series.size(); row++) {
        if (limit.side * (values[column][row] - limit.limit) > 0) {
          values[column][row] = limit.limit;
          sides[column][row] = limit.side;
        }
      }
    }
    return new Series(series.start(), series.times(), values, series.inputs(), sides);
  }
}
