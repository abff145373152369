package tandem.model;

import tandem.model.time.InputLines;

/**
 * A part of the move to a row: equal runs of one {@link Stage}, during which nothing switches.
 * {@link Model#legs} gives them, and {@link ModelKernel} runs them. Internal.
 *
 * @param origin the time from which its steps are counted
 * @param step the length of a step
 * @param first the number of steps from the origin to its own first
 * @param steps how often the stage runs: once, unless the phase is {@link Phase#EVERY_STEP}
 * @param signals the events' values in a jump, and the switches' values in steps
 */
public record Leg(
    Phase phase,
    double origin,
    double step,
    long first,
    long steps,
    InputLines inputs,
    double[] signals) {
  /** When the leg starts. */
  public double start() {
    return time(0);
  }

  /** When one of its steps starts, counted from 0. */
  public double time(long index) {
    return origin + (double) (first + index) * step;
  }

  /** One of its steps alone. */
  public Leg single(long index) {
    return part(index, 1);
  }

  /** Some of its steps. */
  public Leg part(long from, long count) {
    return new Leg(phase, origin, step, first + from, count, inputs, signals);
  }

  /** The same stretch of time in twice as many steps. */
  public Leg halved() {
    return new Leg(phase, origin, step / 2, 2 * first, 2 * steps, inputs, signals);
  }
}
