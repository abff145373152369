package tandem.filter.kalman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tandem.model.Leg;
import tandem.model.Model;
import tandem.model.ModelKernel;
import tandem.model.Observation;
import tandem.model.Stage;
import tandem.model.expression.Expression;
import tandem.model.expression.Moments;
import tandem.model.kernel.Program;
import tandem.numeric.vector.Sums;

/** Moves sigma points to their means after one run of a stage, and keeps its noise's covariance. */
final class NoisyStage {
  private final int size;
  private final SigmaPoints points;

  private final double[] weights;
  private final ModelKernel kernel;
  private final int[] places;

  /** The points, and then a column for each covariance that is not always 0. */
  private final double[][] columns;

  /** The program, and the place in the covariance matrix of each column that it adds. */
  private record Compiled(Program program, int[] places) {}

  NoisyStage(Model model, Stage stage, SigmaPoints points) {
    size = model.variables().size();
    this.points = points;

    weights = points.weights();
    Object key = List.of(NoisyStage.class, stage.phase());
    Compiled compiled = model.symbolic().cached(key, Compiled.class, () -> compile(model, stage));
    kernel = new ModelKernel(model, compiled.program, weights.length);
    places = compiled.places;
    columns = new double[size + places.length][];
    Arrays.setAll(columns, i -> i < size ? points.admissible()[i] : new double[weights.length]);
  }

  /** Runs the stage for one of a leg's steps. */
  void run(Leg leg, long index, Observation row) {
    double time = leg.time(index);
    double length = row.time() - row.start();
    double steps = (double) leg.steps();
    // Stored results rest on this rounding of an uncut interval's step, as if it began here.
    double step = leg.step() == length / steps ? ((time + length) - time) / steps : leg.step();
    Leg single = new Leg(leg.phase(), time, step, 0, 1, leg.inputs(), leg.signals());
    points.move(() -> kernel.run(single, row, columns, weights.length));
  }

  /** Adds the last run's noise, averaged over the points, to a matrix's lower triangle. */
  void addNoise(double[] covariance) {
    for (int k = 0; k < places.length; k++) {
      covariance[places[k]] += Sums.dot(columns[size + k], 0, weights, 0, weights.length);
    }
  }

  private static Compiled compile(Model model, Stage stage) {
    Moments moments = Moments.of(stage.states());
    List<Expression> values = new ArrayList<>(moments.mean());
    values.addAll(model.symbolic().parameters());
    List<Integer> places = new ArrayList<>();
    for (int i = 0; i < model.states().size(); i++) {
      for (int j = 0; j <= i; j++) {
        if (!moments.covariance()[i][j].isZero()) {
          values.add(moments.covariance()[i][j]);
          places.add(i * model.variables().size() + j);
        }
      }
    }
    return new Compiled(
        Program.of(0, values), places.stream().mapToInt(Integer::intValue).toArray());
  }
}
