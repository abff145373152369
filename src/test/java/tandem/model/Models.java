package tandem.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.input.Location;
import tandem.model.expression.Law;
import tandem.numeric.RandomStream;

/** Short ways to make models and rows. */
final class Models {
  /** So few particles take scalar loops. Vector loops, with the same bits, are slow to warm up. */
  static final int FEW = 15;

  private Models() {}

  static Model of(String text, String... set) {
    return of(text, Solver.AUTOMATIC, set);
  }

  static Model of(String text, Solver solver, String... set) {
    return ModelFile.parse("m.model", text).resolve(assignments(set), solver);
  }

  /** Reads entries such as "a: 1", which stand on lines 1, 2, ... of a study. */
  static List<Assignment> assignments(String... entries) {
    return IntStream.range(0, entries.length)
        .mapToObj(
            line -> {
              String[] parts = entries[line].split(": ", 2);
              return new Assignment(parts[0], parts[1], new Location("s.yaml", line + 1));
            })
        .toList();
  }

  static Observation row(double start, double time, double... values) {
    return new Observation(start, time, values, new double[0], new double[0], false);
  }

  /**
   * Particles drawn from the prior and moved through rows at these times; many, a few at a time.
   */
  static double[][] advanced(Model model, int count, double... times) {
    int size = count > 100 ? FEW : count;
    Propagator propagator = new Propagator(model, size, RandomStream.of(1, "model test", 0));
    double[][][] batches = new double[(count + size - 1) / size][][];
    Arrays.setAll(batches, batch -> propagator.drawPrior(row(0, 0)));
    double start = 0;
    for (double time : times) {
      for (double[][] batch : batches) {
        propagator.advance(batch, row(start, time));
      }
      start = time;
    }
    double[][] columns = new double[model.variables().size()][count];
    for (int column = 0; column < columns.length; column++) {
      for (int particle = 0; particle < count; particle++) {
        columns[column][particle] = batches[particle / size][column][particle % size];
      }
    }
    return columns;
  }

  static double[] first(double[][] columns) {
    return Arrays.stream(columns).mapToDouble(column -> column[0]).toArray();
  }

  /** A distribution with constant arguments. */
  static Law law(String text) {
    return of("state x = 2\nnext x = x\nobserve y ~ " + text)
        .symbolic()
        .equations()
        .observations()
        .get(0);
  }
}
