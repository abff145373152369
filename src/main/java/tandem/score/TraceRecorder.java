package tandem.score;

import java.util.Arrays;
import java.util.Optional;
import tandem.numeric.Marginal;

/** Collects the rows of one variable's trace. */
final class TraceRecorder {
  private static final int COLUMNS = 10;

  private final String variable;
  private final double[][] columns;
  private int size;

  /** Room for this many rows. With 0, as in a run that is not kept, it records nothing. */
  TraceRecorder(String variable, int rows) {
    this.variable = variable;
    columns = new double[COLUMNS][rows];
    for (double[] column : columns) {
      Arrays.fill(column, Double.NaN);
    }
  }

  void add(double time, double truth, Marginal marginal) {
    if (isRecording()) {
      append(
          time,
          truth,
          marginal.mean(),
          marginal.sd(),
          marginal.quantile(Assessment.TAIL_95),
          marginal.quantile(Assessment.TAIL_68),
          marginal.quantile(0.5),
          marginal.quantile(1 - Assessment.TAIL_68),
          marginal.quantile(1 - Assessment.TAIL_95),
          marginal.mode());
    }
  }

  /** Adds a plain number, as the mean. */
  void add(double time, double value) {
    if (isRecording()) {
      append(time, Double.NaN, value);
    }
  }

  Optional<Trace> trace() {
    if (size == 0) {
      return Optional.empty();
    }
    return Optional.of(
        new Trace(
            variable, column(0), column(1), column(2), column(3), column(4), column(5), column(6),
            column(7), column(8), column(9)));
  }

  private boolean isRecording() {
    return columns[0].length > 0;
  }

  private void append(double... leadingCells) {
    for (int column = 0; column < leadingCells.length; column++) {
      columns[column][size] = leadingCells[column];
    }
    size++;
  }

  private double[] column(int index) {
    return size == columns[index].length ? columns[index] : Arrays.copyOf(columns[index], size);
  }
}
