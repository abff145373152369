package tandem.model.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tandem.model.Leg;
import tandem.model.Model;
import tandem.model.ModelKernel;
import tandem.model.Observation;
import tandem.model.Phase;
import tandem.model.Propagator;
import tandem.model.Solver;
import tandem.model.expression.Expression;
import tandem.model.expression.Graph;
import tandem.model.expression.Law;
import tandem.model.kernel.Program;
import tandem.model.language.Equations;
import tandem.numeric.RandomStream;

/**
 * Carries draws from the prior over some intervals twice, in the model's steps and in halves of
 * them, and finds how far the two part.
 *
 * <p>Under diffusion each draw has several paths. Both solutions of a path feel one Wiener process,
 * and only the paths' mean and sd are compared, since those are what a filter uses.
 *
 * <p>Where the noise depends on the states, single paths part by the order of √h though their law
 * changes by the order of h, and a few paths cannot average that away. So such a change counts by
 * its square, and a second pass, in which both halves take their noise from the states at the start
 * of the whole step, shows the drift's error alone.
 */
final class Halving {
  /** Kernels for fewer than 16 particles are scalar, and so are fast from their first run. */
  static final int DRAWS = 15;

  private static final int PATHS = 8;

  /** After this many steps the two start level again, or chaos would part them at any step. */
  private static final int LONGEST_STRETCH = 256;

  private static final double RUNAWAY = 20;
  private static final double SHARE_OF_RUNAWAY = 0.05;

  /**
   * What a change is measured against.
   *
   * @param shareOfRange for a state, this share of the range that it covers
   * @param observations whether an observed variable's mean counts too, against its sd
   */
  record Scales(double shareOfRange, boolean observations) {}

  /**
   * The most that halving changed for one draw.
   *
   * @param size on the {@link Scales}. It is infinite if either solution is not finite
   * @param amount the same in the variable's own unit
   */
  record Change(double size, String variable, double amount) {}

  private final Model model;
  private final Scales scales;
  private final RandomStream random = RandomStream.of(0, "halving", 0);
  private final Propagator propagator;
  private final int states;
  private final int observed;

  /** The columns are the variables, each observed one's mean, and then their variances. */
  private final int firstMean;

  private final @Nullable CoupledSteps coupled;
  private final ModelKernel expectations;

  // By path, column and draw.
  private final double[][][] fine;
  private final double[][][] coarse;

  // By column and draw.
  private final double[][] least;
  private final double[][] greatest;
  private final double[][] stateChanges;

  // By observed variable and draw: its range plus its sd, after the first stretch.
  private final double[][] firstScales;

  private final Change[] worst = new Change[DRAWS];

  private Halving(Model model, Scales scales, Observation origin, boolean anchored) {
    this.scales = scales;
    this.model = model;
    propagator = new Propagator(model, DRAWS, random);
    states = model.states().size();
    observed = model.observed().size();
    firstMean = model.variables().size();
    int width = firstMean + 2 * observed;
    coupled = diffuses(model) ? new CoupledSteps(model, DRAWS, width, anchored) : null;
    width = coupled == null ? width : coupled.width();
    expectations = ModelKernel.cached(model, Halving.class, DRAWS, this::buildExpectations);
    fine = new double[paths(model)][width][DRAWS];
    coarse = new double[fine.length][width][DRAWS];
    double[][] prior = propagator.drawPrior(origin);
    Arrays.stream(fine).forEach(path -> copyVariables(prior, path));
    Arrays.stream(fine).forEach(path -> expectations.run(Phase.END, origin, path, DRAWS));
    least =
        Arrays.stream(fine[0], 0, firstMean + observed)
            .map(double[]::clone)
            .toArray(double[][]::new);
    greatest = Arrays.stream(least).map(double[]::clone).toArray(double[][]::new);
    stateChanges = new double[states][DRAWS];
    firstScales = new double[observed][DRAWS];
    Arrays.fill(worst, new Change(0, "", 0));
  }

  /** Each draw's change, the smallest first. Each interval starts where the one before it ended. */
  static List<Change> changes(
      Model model, Scales scales, Observation origin, List<Observation> rows) {
    Change[] changes = new Halving(model, scales, origin, /* anchored= */ false).cross(rows);
    if (hasStateDependentNoise(model)) {
      Change[] ofDrift = new Halving(model, scales, origin, /* anchored= */ true).cross(rows);
      for (int draw = 0; draw < DRAWS; draw++) {
        Change path = changes[draw];
        double size = path.size * Math.min(1, path.size);
        changes[draw] =
            size > ofDrift[draw].size
                ? new Change(size, path.variable, path.amount)
                : ofDrift[draw];
      }
    }
    return Arrays.stream(changes).sorted(Comparator.comparingDouble(Change::size)).toList();
  }

  private static boolean hasStateDependentNoise(Model model) {
    Equations equations = model.symbolic().equations();
    return Stream.concat(Stream.of(equations.diffusion()), equations.sharedDiffusion().stream())
        .anyMatch(coefficients -> Graph.uses(coefficients, model.symbolic().states()));
  }

  /** Roughly the operations that each of the model's steps costs here. */
  static long workPerStep(Model model) {
    return 3L * DRAWS * paths(model) * (20 + Graph.nodes(model.symbolic().step()).size());
  }

  /** Whether each step of the solver adds Gaussian noise. */
  private static boolean diffuses(Model model) {
    return !model.isDiscrete() && Graph.isRandom(model.symbolic().step());
  }

  static boolean isFirstOrder(Model model) {
    return diffuses(model) || model.isDiscrete() || model.solver().scheme() == Solver.Scheme.EULER;
  }

  private static int paths(Model model) {
    return diffuses(model) ? PATHS : 1;
  }

  private Change[] cross(List<Observation> rows) {
    rows.forEach(this::crossOne);
    compareWithRanges();
    return worst;
  }

  private void crossOne(Observation row) {
    for (Leg leg : model.legs(row)) {
      if (leg.phase() != Phase.EVERY_STEP) {
        Arrays.stream(fine).forEach(path -> propagator.advance(path, leg, row));
        noteRanges();
        continue;
      }
      for (long done = 0; done < leg.steps() && !isHopeless(); done += LONGEST_STRETCH) {
        Leg stretch = leg.part(done, Math.min(LONGEST_STRETCH, leg.steps() - done));
        for (int path = 0; path < fine.length; path++) {
          copyVariables(fine[path], coarse[path]);
          solveTwice(stretch, row, coarse[path], fine[path]);
          expectations.run(Phase.END, row, coarse[path], DRAWS);
          expectations.run(Phase.END, row, fine[path], DRAWS);
        }
        noteRanges();
        IntStream.range(0, DRAWS).forEach(this::compare);
      }
    }
  }

  private void solveTwice(Leg leg, Observation row, double[][] whole, double[][] halves) {
    if (coupled == null) {
      propagator.advanceWithoutNoise(whole, leg, row);
      propagator.advanceWithoutNoise(halves, leg.halved(), row);
    } else {
      coupled.run(leg, row, whole, halves, random);
    }
  }

  private void compare(int draw) {
    for (int state = 0; state < states; state++) {
      stateChanges[state][draw] = Math.max(stateChanges[state][draw], change(state, draw));
      if (!Double.isFinite(stateChanges[state][draw])) {
        note(draw, new Change(Double.POSITIVE_INFINITY, model.states().get(state), Double.NaN));
      }
    }
    for (int index = 0; index < observed; index++) {
      double noise = mean(fine, firstMean + observed + index, draw);
      double change = change(firstMean + index, draw);
      int column = firstMean + index;
      double range = greatest[column][draw] - least[column][draw];
      double sd = Math.sqrt(noise + variance(fine, column, draw));
      firstScales[index][draw] =
          firstScales[index][draw] > 0 ? firstScales[index][draw] : range + sd;
      // A draw that runs away would ask for ever more digits, so it is held to a share of its size.
      if (range > RUNAWAY * firstScales[index][draw]) {
        sd = Math.max(sd, SHARE_OF_RUNAWAY * range);
      }
      if (scales.observations && noise > 0) {
        note(draw, new Change(change / sd, model.observed().get(index), change));
      }
    }
  }

  private void compareWithRanges() {
    for (int state = 0; state < states; state++) {
      for (int draw = 0; draw < DRAWS; draw++) {
        double range = greatest[state][draw] - least[state][draw];
        // A state at rest has no range, and changes by rounding alone.
        double scale = scales.shareOfRange * range + 1e-9 * Math.abs(greatest[state][draw]);
        double change = stateChanges[state][draw];
        note(draw, new Change(change / scale, model.states().get(state), change));
      }
    }
  }

  private void note(int draw, Change change) {
    if (change.size > worst[draw].size) {
      worst[draw] = change;
    }
  }

  private boolean isHopeless() {
    return Arrays.stream(worst).allMatch(change -> Double.isInfinite(change.size));
  }

  private void noteRanges() {
    for (double[][] path : fine) {
      for (int column = 0; column < least.length; column++) {
        for (int draw = 0; draw < DRAWS; draw++) {
          double value = path[column][draw];
          // An observed variable may have no mean at first, as with the log of an empty tank.
          least[column][draw] = least[column][draw] <= value ? least[column][draw] : value;
          greatest[column][draw] = greatest[column][draw] >= value ? greatest[column][draw] : value;
        }
      }
    }
  }

  /** How far halving moves a column's mean and sd over the paths. */
  private double change(int column, int draw) {
    double shift = mean(fine, column, draw) - mean(coarse, column, draw);
    double widening =
        Math.sqrt(variance(fine, column, draw)) - Math.sqrt(variance(coarse, column, draw));
    return Math.sqrt(shift * shift + widening * widening);
  }

  private static double mean(double[][][] paths, int column, int draw) {
    double sum = 0;
    for (double[][] path : paths) {
      sum += path[column][draw];
    }
    return sum / paths.length;
  }

  private static double variance(double[][][] paths, int column, int draw) {
    double mean = mean(paths, column, draw);
    double sum = 0;
    for (double[][] path : paths) {
      sum += (path[column][draw] - mean) * (path[column][draw] - mean);
    }
    return sum / Math.max(1, paths.length - 1);
  }

  private void copyVariables(double[][] source, double[][] target) {
    for (int column = 0; column < firstMean; column++) {
      System.arraycopy(source[column], 0, target[column], 0, DRAWS);
    }
  }

  private Program buildExpectations() {
    List<Law> laws = model.symbolic().equations().observations();
    List<Expression> moments = new ArrayList<>(laws.stream().map(Law::mean).toList());
    laws.forEach(law -> moments.add(law.variance()));
    return Program.of(firstMean, moments);
  }
}
