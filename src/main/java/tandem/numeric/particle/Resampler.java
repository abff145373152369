package tandem.numeric.particle;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import tandem.numeric.ArrayMath;
import tandem.numeric.RandomStream;
import tandem.numeric.ScalarMath;
import tandem.numeric.vector.Sums;

/**
 * Chooses ancestors in proportion to their weights, and moves particles to match, in O(N) time and
 * without allocating.
 */
public final class Resampler {
  /** Keeps N × (1/N) from being rounded down to no offspring. */
  private static final double ROUNDING = 1e-10;

  private static final int LOOKAHEAD = 4;

  private final Resampling scheme;
  private final int count;
  private final int[] ancestors;

  /**
   * Each particle in turn writes its index where its offspring start. One without offspring is
   * overwritten by the next, so no loop branches on a weight.
   */
  private final int[] starts;

  private final int[] offspring;
  private final double[] points;
  private double[] spare;

  /** How many particles left offspring in the last draw. */
  private int parents;

  /** Those that hold the arrays for several slices at once, by their size. */
  private final Map<Integer, Resampler> groups = new HashMap<>();

  /** A resampler for this many particles, which may be a slice of longer arrays. */
  public Resampler(Resampling scheme, int count) {
    this.scheme = scheme;
    this.count = count;
    ancestors = new int[count];
    starts = new int[count + 2];
    offspring =
        new int[scheme == Resampling.RESIDUAL || scheme == Resampling.MULTINOMIAL ? count : 0];
    points = new double[scheme == Resampling.SYSTEMATIC ? 0 : count + LOOKAHEAD];
    spare = new double[count];
  }

  /**
   * Draws each new particle's ancestor. A particle of zero weight is never chosen.
   *
   * @param weights from {@code offset} on, one for each particle; they need not sum to 1
   * @return indices counted from {@code offset}, in rising order. The next call reuses the array
   */
  public int[] ancestors(double[] weights, int offset, RandomStream random) {
    double total = Sums.sum(weights, offset, count);
    if (!(total > 0 && Double.isFinite(total))) {
      throw new IllegalArgumentException("Cannot resample weights that sum to " + total);
    }
    double scale = count / total;
    Arrays.fill(starts, 0);
    switch (scheme) {
      case SYSTEMATIC -> systematic(weights, offset, scale, random.uniform(), starts, 0);
      case STRATIFIED -> stratified(weights, offset, scale, random);
      case RESIDUAL -> residual(weights, offset, scale, random);
      case MULTINOMIAL -> multinomial(weights, offset, random);
    }
    fillFromStarts();
    return ancestors;
  }

  /**
   * Resamples each of many slices that lie end to end, as {@link #ancestors} and {@link
   * #reorder(double[][], int, int[])} would one by one. Short slices share their passes, which
   * would otherwise cost more to start than to run.
   *
   * @param wanted which slices to resample
   */
  public void resampleEach(
      double[][] columns, double[] weights, boolean[] wanted, RandomStream random) {
    int together = Math.min(wanted.length, Weights.CACHED / count);
    if (scheme != Resampling.SYSTEMATIC || together < 2) {
      for (int slice = 0; slice < wanted.length; slice++) {
        if (wanted[slice]) {
          reorder(columns, slice * count, ancestors(weights, slice * count, random));
        }
      }
      return;
    }
    for (int first = 0; first < wanted.length; first += together) {
      int slices = Math.min(together, wanted.length - first);
      Resampler group = groups.computeIfAbsent(slices * count, size -> new Resampler(scheme, size));
      Arrays.fill(group.starts, 0);
      for (int place = 0; place < group.count; place += count) {
        int offset = first * count + place;
        if (wanted[offset / count]) {
          double scale = count / Sums.sum(weights, offset, count);
          systematic(weights, offset, scale, random.uniform(), group.starts, place);
        } else {
          for (int i = place; i < place + count; i++) {
            group.starts[i] = i;
          }
        }
      }
      group.fillFromStarts();
      group.reorder(columns, first * count, group.ancestors);
    }
  }

  /** The fraction of particles that left offspring in the last draw. */
  public double retention() {
    return (double) parents / count;
  }

  /**
   * Gives each particle its ancestor's values. The arrays inside {@code columns} are exchanged with
   * a spare one, so a reference to any of them from before the call must not be used after it.
   */
  public void reorder(double[][] columns, int[] ancestors) {
    for (int variable = 0; variable < columns.length; variable++) {
      double[] column = columns[variable];
      gather(column, 0, ancestors, spare);
      if (column.length == count) {
        columns[variable] = spare;
        spare = column;
      } else {
        System.arraycopy(spare, 0, column, 0, count);
      }
    }
  }

  /** Gives each particle of a slice its ancestor's values, in place. */
  public void reorder(double[][] columns, int offset, int[] ancestors) {
    for (double[] column : columns) {
      gather(column, offset, ancestors, spare);
      System.arraycopy(spare, 0, column, offset, count);
    }
  }

  private static void gather(double[] column, int offset, int[] ancestors, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = column[offset + ancestors[i]];
    }
  }

  /** Writes the starts from {@code place} on. Any that spill past the end are outranked later. */
  private void systematic(
      double[] weights, int offset, double scale, double shift, int[] into, int place) {
    int last = lastPositive(weights, offset);
    double position = shift;
    for (int i = 0; i <= last; i++) {
      into[place + (int) position] = place + i;
      position += scale * weights[offset + i];
    }
  }

  private void stratified(double[] weights, int offset, double scale, RandomStream random) {
    random.uniforms(points, 0, count);
    int last = lastPositive(weights, offset);
    double position = 0;
    for (int i = 0; i <= last; i++) {
      starts[(int) (position + points[(int) position])] = i;
      position += scale * weights[offset + i];
    }
  }

  private void residual(double[] weights, int offset, double scale, RandomStream random) {
    int remaining = count;
    for (int i = 0; i < count; i++) {
      double expected = scale * weights[offset + i];
      offspring[i] = (int) (expected + ROUNDING);
      spare[i] = Math.max(0, expected - offspring[i]);
      remaining -= offspring[i];
    }
    if (remaining > 0) {
      addIndependentDraws(spare, 0, remaining, random);
    }
    startsFromOffspring();
  }

  private void multinomial(double[] weights, int offset, RandomStream random) {
    Arrays.fill(offspring, 0);
    addIndependentDraws(weights, offset, count, random);
    startsFromOffspring();
  }

  /** Running sums of n + 1 exponential draws, over their total, are n uniforms already sorted. */
  private void addIndependentDraws(double[] weights, int offset, int draws, RandomStream random) {
    random.uniforms(points, 0, draws + 1);
    ArrayMath.log(points, 0, points, 0, draws + 1);
    double sum = 0;
    for (int draw = 0; draw <= draws; draw++) {
      sum -= points[draw];
      points[draw] = sum;
    }
    Arrays.fill(points, draws, draws + LOOKAHEAD, Double.POSITIVE_INFINITY);
    addPointsCovered(weights, offset, draws, sum / Sums.sum(weights, offset, count));
  }

  /** Looks at several points at once, so that only a particle with many offspring branches. */
  private void addPointsCovered(double[] weights, int offset, int draws, double scale) {
    int last = lastPositive(weights, offset);
    int next = 0;
    double reach = 0;
    for (int i = 0; i < last; i++) {
      reach += scale * weights[offset + i];
      int covered;
      do {
        covered = 0;
        for (int ahead = 0; ahead < LOOKAHEAD; ahead++) {
          covered += ScalarMath.isNegative(points[next + ahead] - reach);
        }
        next += covered;
        offspring[i] += covered;
      } while (covered == LOOKAHEAD);
    }
    offspring[last] += draws - next;
  }

  private void startsFromOffspring() {
    int position = 0;
    for (int i = 0; i < count; i++) {
      starts[position] = i;
      position += offspring[i];
    }
  }

  private void fillFromStarts() {
    int ancestor = 0;
    int distinct = starts[0] == 0 ? 1 : 0;
    for (int i = 0; i < count; i++) {
      ancestor = Math.max(ancestor, starts[i]);
      distinct += -starts[i] >>> 31;
      ancestors[i] = ancestor;
    }
    parents = distinct;
  }

  /** The last particle with weight, which takes whatever rounding leaves over. */
  private int lastPositive(double[] weights, int offset) {
    int last = count - 1;
    while (weights[offset + last] == 0) {
      last--;
    }
    return last;
  }
}
