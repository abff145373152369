package tandem.filter.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import tandem.filter.Columns;
import tandem.filter.Joint;
import tandem.filter.Particles;
import tandem.filter.Smoother;
import tandem.input.Warning;
import tandem.model.Deadline;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.RandomStream;
import tandem.numeric.marginal.MultivariateGaussian;
import tandem.numeric.vector.Sums;

/**
 * The smoother of Rauch, Tung and Striebel for an ensemble. Going backwards, each member takes x ←
 * x + G (x′ − x⁻), where x⁻ is its prediction of the next row and x′ its smoothed value there. The
 * gain G is the regression of the members on their own predictions.
 */
final class EnsembleSmoother implements Smoother {
  private final Particles members;
  private final int size;
  private final List<double[][]> predicted = new ArrayList<>();
  private final List<double[][]> filtered = new ArrayList<>();

  private EnsembleSmoother(Particles members, int size) {
    this.members = members;
    this.size = size;
  }

  /** There is none for members so few that the regression would mostly fit their noise. */
  static Optional<Smoother> of(Model model, Particles members) {
    int size = model.variables().size();
    return members.count() > 4 * size
        ? Optional.of(new EnsembleSmoother(members, size))
        : Optional.empty();
  }

  @Override
  public double memory(int rows) {
    return 2.0 * Double.BYTES * rows * size * members.count();
  }

  @Override
  public void predicted(Observation row) {
    predicted.add(Columns.copyOf(members.columns(), size));
  }

  @Override
  public void updated(Observation row) {
    filtered.add(Columns.copyOf(members.columns(), size));
  }

  @Override
  public List<Warning> smooth(RandomStream random, Receiver receiver) {
    MultivariateGaussian prediction = new MultivariateGaussian(size);
    for (int row = filtered.size() - 1; row >= 0; row--) {
      Deadline.check();
      if (row + 1 < filtered.size()) {
        prediction.fit(predicted.get(row + 1), members.weights());
        for (double[] column : filtered.get(row)) {
          correct(column, predicted.get(row + 1), filtered.get(row + 1), prediction);
        }
      }
      receiver.accept(row, Joint.ofPoints(filtered.get(row), members.weights()));
    }
    return List.of();
  }

  /** Smooths one variable in place. */
  private void correct(
      double[] column, double[][] expected, double[][] smoothed, MultivariateGaussian prediction) {
    double[] weights = members.weights();
    double mean = Sums.dot(column, 0, weights, 0, weights.length);
    double[] gain = new double[size];
    Arrays.setAll(
        gain,
        k ->
            Sums.product(
                column, expected[k], 0, weights, 0, weights.length, mean, prediction.mean()[k]));
    prediction.solve(gain);
    for (int k = 0; k < size; k++) {
      for (int member = 0; member < column.length; member++) {
        column[member] += gain[k] * (smoothed[k][member] - expected[k][member]);
      }
    }
  }
}
