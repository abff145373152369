package tandem.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.input.Phrases;

/** Work on points that are held as one array for each variable. Internal. */
public final class Columns {
  private Columns() {}

  /** Overwrites every column of the target. */
  public static void copy(double[][] source, double[][] target) {
    for (int column = 0; column < target.length; column++) {
      System.arraycopy(source[column], 0, target[column], 0, target[column].length);
    }
  }

  /** New arrays with the values of the first columns. */
  public static double[][] copyOf(double[][] columns, int count) {
    return Arrays.stream(columns, 0, count).map(double[]::clone).toArray(double[][]::new);
  }

  /** One point's values in the first columns, which have these names, for a message. */
  public static String describe(List<String> names, double[][] columns, int point) {
    return Phrases.list(
        IntStream.range(0, names.size())
            .mapToObj(i -> names.get(i) + " = " + Phrases.number(columns[i][point]))
            .toList());
  }
}
