package tandem.model;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tandem.model.expression.Expression;
import tandem.model.expression.Moments;
import tandem.model.kernel.Program;
import tandem.numeric.RandomStream;

/**
 * Draws, moves and weighs a fixed number of particles under a model, on one thread, by its compiled
 * kernels. Particles are columns: one array for each of {@link Model#variables}, in that order. Any
 * further columns are left alone.
 */
public final class Propagator {
  /** One stage of the move across an interval. */
  private interface Move {
    void run(double[][] columns, Leg leg, Observation row);
  }

  private final Model model;
  private final Symbolic symbolic;
  private final int count;
  private final RandomStream random;
  private final Map<Object, ModelKernel> kernels = new HashMap<>();
  private final Observer observer;
  private @Nullable Map<Phase, Move> noisyMoves;
  private @Nullable Map<Phase, Move> meanMoves;

  /** A propagator of {@code count} particles, whose draws come from the given stream. */
  public Propagator(Model model, int count, RandomStream random) {
    this.model = model;
    this.count = count;
    this.random = random;
    symbolic = model.symbolic();
    observer = new Observer(model, count);
  }

  /** New columns with the parameters and the initial states drawn from their priors. */
  public double[][] drawPrior(Observation origin) {
    double[][] columns = new double[model.variables().size()][count];
    int first = model.states().size();
    kernel("parameters", first, symbolic::priorDraws).run(Phase.END, origin, columns, count);
    drawStates(columns, origin);
    return columns;
  }

  /** Draws each particle's initial states, given its parameters. */
  public void drawStates(double[][] columns, Observation origin) {
    kernel("states", 0, symbolic.equations()::initial).run(Phase.END, origin, columns, count);
  }

  /**
   * Moves each particle's states across the interval before the row, with all the model's noise.
   */
  public void advance(double[][] columns, Observation row) {
    for (Leg leg : model.legs(row)) {
      advance(columns, leg, row);
    }
  }

  /** Moves the states over one leg of the interval. Internal. */
  public void advance(double[][] columns, Leg leg, Observation row) {
    Objects.requireNonNull(noisyMoves().get(leg.phase())).run(columns, leg, row);
  }

  /** Like {@link #advance}, with the mean in place of every draw. */
  public void advanceWithoutNoise(double[][] columns, Observation row) {
    for (Leg leg : model.legs(row)) {
      advanceWithoutNoise(columns, leg, row);
    }
  }

  /** The same over one leg of the interval. Internal. */
  public void advanceWithoutNoise(double[][] columns, Leg leg, Observation row) {
    if (meanMoves == null) {
      meanMoves = moves(false);
    }
    Objects.requireNonNull(meanMoves.get(leg.phase())).run(columns, leg, row);
  }

  /** Adds just the model's {@code noise}, which is the last part of {@link #advance}. */
  public void addNoise(double[][] columns, Observation row) {
    Move noise = noisyMoves().get(Phase.END);
    if (noise != null && row.elapses()) {
      noise.run(columns, model.instant(Phase.END, row), row);
    }
  }

  /** Writes each particle's log-likelihood of the values that the row has. */
  public void logLikelihood(double[][] columns, Observation row, double[] result) {
    observer.logLikelihood(columns, row, result);
  }

  /**
   * Works out once the costly functions that both {@link #logLikelihood} and {@link
   * #drawObservations} need. The columns must then stay as they are until the likelihood is taken.
   * Internal.
   */
  public void anticipate(double[][] columns, Observation row) {
    observer.anticipate(columns, row);
  }

  /**
   * Draws what each particle would observe at the row's time.
   *
   * @param result a column for each observed variable
   * @param source the stream to draw from, in place of the propagator's
   */
  public void drawObservations(
      double[][] columns, Observation row, double[][] result, RandomStream source) {
    observer.draw(columns, row, result, source);
  }

  private Map<Phase, Move> noisyMoves() {
    if (noisyMoves == null) {
      noisyMoves = moves(true);
    }
    return noisyMoves;
  }

  private Map<Phase, Move> moves(boolean noisy) {
    Map<Phase, Move> moves = new EnumMap<>(Phase.class);
    for (Stage stage : symbolic.stages()) {
      if (stage.phase() == Phase.EVERY_STEP && model.solver().scheme() == Solver.Scheme.BDF2) {
        moves.put(stage.phase(), new Bdf2(model, count, noisy, random)::advance);
        continue;
      }
      ModelKernel kernel =
          kernel(
              List.of(stage.phase(), noisy),
              0,
              () -> noisy ? stage.states() : Moments.meanOf(stage.states()));
      moves.put(stage.phase(), (columns, leg, row) -> kernel.run(leg, row, columns, count));
    }
    return moves;
  }

  private ModelKernel kernel(Object key, int firstColumn, Supplier<List<Expression>> values) {
    ModelKernel kernel =
        kernels.computeIfAbsent(
            key,
            absent ->
                ModelKernel.cached(
                    model,
                    List.of(Propagator.class, key),
                    count,
                    () -> Program.of(firstColumn, values.get())));
    kernel.drawFrom(random);
    return kernel;
  }
}
