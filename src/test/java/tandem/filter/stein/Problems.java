package tandem.filter.stein;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.input.Location;
import tandem.model.Assignment;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;

/** Short ways to make models and series. */
final class Problems {
  private Problems() {}

  static Model model(String text) {
    return model(text, Solver.AUTOMATIC);
  }

  static Model model(String text, Solver solver) {
    return ModelFile.parse("m.model", text).resolve(List.of(), solver);
  }

  /** Reads entries such as "a: 1". */
  static List<Assignment> assignments(String... entries) {
    return Arrays.stream(entries)
        .map(entry -> entry.split(": ", 2))
        .map(parts -> new Assignment(parts[0], parts[1], Location.of("test")))
        .toList();
  }

  static double[] times(double every, int count) {
    return IntStream.rangeClosed(1, count).mapToDouble(row -> every * row).toArray();
  }

  /** One observed variable, at the times 1, 2, ... */
  static Series series(double... values) {
    return new Series(0, times(1, values.length), new double[][] {values}, new double[0][]);
  }
}
