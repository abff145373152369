package tandem.model;

/**
 * One row of data, with the interval that leads to it.
 *
 * @param start when the interval starts: the time of the row before, or the start time
 * @param time when the values were measured. If it equals {@code start}, no step comes before them
 * @param values one for each observed variable; NaN where it is missing
 * @param heldInputs the inputs' values during the interval
 * @param inputs the inputs' values at {@code time}
 * @param last whether no row follows
 */
public record Observation(
    double start,
    double time,
    double[] values,
    double[] heldInputs,
    double[] inputs,
    boolean last) {

  /** Whether time passes before this row. */
  public boolean elapses() {
    return time > start;
  }

  /** Whether the observed variable has a value in this row. */
  public boolean has(int observed) {
    return !Double.isNaN(values[observed]);
  }

  /** Whether every value is missing. */
  public boolean isBlank() {
    for (int observed = 0; observed < values.length; observed++) {
      if (has(observed)) {
        return false;
      }
    }
    return true;
  }
}
