package tandem.score;

import java.util.Optional;

/** Averages one variable's errors and coverage within each bin of rows. */
final class CurveRecorder {
  private final double[] squaredErrors;
  private final double[] covered;
  private final int[] counts;
  private boolean empty = true;

  CurveRecorder(int bins) {
    squaredErrors = new double[bins];
    covered = new double[bins];
    counts = new int[bins];
  }

  void add(int bin, Assessment assessment) {
    squaredErrors[bin] += assessment.squaredError();
    covered[bin] += assessment.coverage(Assessment.TAIL_95);
    counts[bin]++;
    empty = false;
  }

  Optional<Curve> curve(String variable, double[] times) {
    return empty
        ? Optional.empty()
        : Optional.of(new Curve(variable, times, means(squaredErrors), means(covered)));
  }

  private double[] means(double[] sums) {
    double[] means = new double[sums.length];
    for (int bin = 0; bin < sums.length; bin++) {
      means[bin] = counts[bin] == 0 ? Double.NaN : sums[bin] / counts[bin];
    }
    return means;
  }
}
