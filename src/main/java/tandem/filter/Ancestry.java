package tandem.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import tandem.input.Phrases;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.RandomStream;
import tandem.numeric.particle.Weights;

/**
 * Smooths by tracing the last particles back through their ancestors: a particle of an earlier row
 * has the weight of all its descendants. Resampling leaves ever fewer that have any. Internal.
 */
public final class Ancestry implements Smoother {
  /** With fewer effective ancestors a row's sd and interval are too rough to use. */
  private static final double FEWEST_ANCESTORS = 25;

  /** One row's particles, and the place of each one's parent in the row before. */
  private record Generation(double time, double[][] columns, int[] parents) {}

  private final int variables;
  private final Supplier<Joint> particles;
  private final Supplier<int[]> parents;
  private final List<Generation> generations = new ArrayList<>();

  /**
   * Follows any weighted points.
   *
   * @param parents gives a new array of each point's place when it was last called
   */
  public Ancestry(Model model, Supplier<Joint> particles, Supplier<int[]> parents) {
    this.particles = particles;
    this.parents = parents;
    variables = model.variables().size();
  }

  @Override
  public double memory(int rows) {
    return (double) rows
        * particles.get().weights().length
        * (Double.BYTES * variables + Integer.BYTES);
  }

  @Override
  public void updated(Observation row) {
    double[][] copy = Columns.copyOf(particles.get().columns(), variables);
    generations.add(new Generation(row.time(), copy, parents.get()));
  }

  @Override
  public List<Warning> smooth(RandomStream random, Receiver receiver) {
    double[] weights = particles.get().weights().clone();
    double collapsedUpTo = Double.NaN;
    double effective = weights.length;
    for (int row = generations.size() - 1; row >= 0; row--) {
      Generation generation = generations.get(row);
      receiver.accept(row, Joint.ofPoints(generation.columns, weights));
      effective = Weights.effectiveSampleSize(weights, 0, weights.length);
      if (effective < FEWEST_ANCESTORS && Double.isNaN(collapsedUpTo)) {
        collapsedUpTo = generation.time;
      }
      double[] inherited = new double[weights.length];
      for (int particle = 0; particle < weights.length; particle++) {
        inherited[generation.parents[particle]] += weights[particle];
      }
      weights = inherited;
    }
    return Double.isNaN(collapsedUpTo)
        ? List.of()
        : List.of(
            new Warning(
                Warning.POOR_SMOOTHING,
                ("The particles' paths have collapsed up to t = %s, and are worth %s at the first row,"
                        + " so the smoothed states there are too sure. Use more particles, or smc2.")
                    .formatted(
                        Phrases.exact(collapsedUpTo),
                        Phrases.count(Math.round(effective), "path"))));
  }
}
