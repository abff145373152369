package tandem.filter.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tandem.filter.Confinement;
import tandem.filter.Filter;
import tandem.filter.Joint;
import tandem.filter.Particles;
import tandem.filter.RandomWalk;
import tandem.filter.Settings;
import tandem.filter.Smoother;
import tandem.filter.kalman.Analysis;
import tandem.filter.kalman.ExtendedFilter;
import tandem.input.Phrases;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.model.Prior;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;
import tandem.numeric.ScalarMath;
import tandem.numeric.vector.Sums;

/**
 * An ensemble of the states and the parameters together. Members move like particles, and a row
 * shifts them all instead of weighing them. A subclass says how. A member that overflows is
 * replaced by a copy of another.
 */
abstract class Ensemble implements Filter {
  /** Only after such a leap in the states' sum of squares is any member taken for a runaway. */
  private static final double LEAP = 100;

  /** The square of a runaway's states, as a multiple of that of nine members in ten. */
  private static final double RUNAWAY = 1e6;

  /** At this {@link #shrinkage} a parameter's sd is about half what it should be. */
  private static final double HARMLESS_SHRINKAGE = 2;

  final Model model;
  final RandomStream random;
  final Particles members;
  final Analysis analysis;
  private final Confinement confinement;
  private final RandomWalk drift;
  private final double inflation;
  private final List<String> staticParameters;

  /** The log of the factor by which chance has cut the parameters' variances, net of inflation. */
  private double shrinkage;

  Ensemble(Model model, Settings settings, Observation origin, RandomStream random) {
    this.model = model;
    this.random = random;
    members = new Particles(model, settings, origin, random);
    double[] sds =
        settings.perParameter(ExtendedFilter.DRIFT.name(), model.parameters(), parameter -> 0);
    drift = new RandomWalk(model, sds, random);
    staticParameters =
        IntStream.range(0, sds.length)
            .filter(k -> sds[k] == 0)
            .mapToObj(model.parameters()::get)
            .toList();
    inflation = settings.number(ExtendedFilter.INFLATION.name());
    confinement = new Confinement(model, members.count(), origin);
    analysis = new Analysis(model, members.weights(), members.count() / (members.count() - 1.0));
  }

  /** Shifts the members, after {@link Analysis#expect}, and gives the row's log-likelihood. */
  abstract double analyse(Observation row);

  /**
   * Notes an update that fits so many directions. By chance alone each explains 1 / (N − 1) of any
   * variance.
   */
  final void spend(double freedom) {
    shrinkage += freedom / (members.count() - 1);
  }

  @Override
  public void predict(Observation row) {
    if (row.elapses()) {
      inflate();
      drift.step(members.columns());
      double before = sumOfSquares();
      members.advance(row);
      members.resetWeights();
      if (!model.isDiscrete() && sumOfSquares() > LEAP * before) {
        replaceRunaways();
      }
    }
  }

  @Override
  public double update(Observation row) {
    if (row.isBlank()) {
      return 0;
    }
    if (!analysis.expect(members.columns(), row)) {
      replace(member -> analysis.isLost(member, row));
      analysis.expect(members.columns(), row);
    }
    double logLikelihood = analyse(row);
    confine();
    return logLikelihood;
  }

  @Override
  public List<Marginal> forecast(Observation row, RandomStream source) {
    return members.forecast(row, source);
  }

  @Override
  public Marginal posterior(int variable) {
    return members.marginal(variable);
  }

  @Override
  public Optional<Joint> joint(RandomStream source) {
    return Optional.of(Joint.ofPoints(members.columns(), members.weights()));
  }

  @Override
  public Optional<Smoother> smoother() {
    return EnsembleSmoother.of(model, members);
  }

  @Override
  public Map<String, Map<String, Double>> diagnostics() {
    return members.diagnostics();
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(members.warnings());
    if (shrinkage > HARMLESS_SHRINKAGE && !staticParameters.isEmpty()) {
      warnings.add(
          new Warning(
              "few-members",
              ("With %s members, chance correlations have shrunk the spread of %s, so the intervals"
                      + " are too narrow and the estimates may have stuck. Use more members, or give"
                      + " inflation or sigma_e.")
                  .formatted(Phrases.whole(members.count()), Phrases.list(staticParameters))));
    }
    return warnings;
  }

  private double sumOfSquares() {
    double sum = 0;
    for (int state = 0; state < model.states().size(); state++) {
      sum += Sums.dot(members.columns()[state], 0, members.columns()[state], 0, members.count());
    }
    return sum;
  }

  /**
   * No weight silences a member that an unstable solver has thrown far, and it would rule the gain.
   */
  private void replaceRunaways() {
    double[] squares = new double[members.count()];
    for (double[] column : Arrays.copyOf(members.columns(), model.states().size())) {
      Arrays.setAll(squares, member -> squares[member] + column[member] * column[member]);
    }
    double usual = Arrays.stream(squares).sorted().toArray()[(int) (0.9 * (squares.length - 1))];
    replace(member -> usual > 0 && squares[member] > RUNAWAY * usual);
  }

  /** Replaces each lost member by the sound one before it, if there is one. */
  private void replace(IntPredicate isLost) {
    int count = members.count();
    double[] logFactors = new double[count];
    Arrays.setAll(logFactors, member -> isLost.test(member) ? Double.NaN : 0);
    int first =
        IntStream.range(0, count).filter(member -> logFactors[member] == 0).findFirst().orElse(-1);
    if (first < 0) {
      return;
    }
    members.reweigh(logFactors);
    members.resetWeights();
    for (int step = 1; step < count; step++) {
      int member = (first + step) % count;
      for (double[] column : members.columns()) {
        column[member] =
            logFactors[member] == 0 ? column[member] : column[(member + count - 1) % count];
      }
    }
  }

  /** Stretches the members' distances from their mean. */
  private void inflate() {
    if (inflation == 1) {
      return;
    }
    shrinkage = Math.max(0, shrinkage - 2 * ScalarMath.log(inflation));
    for (double[] column : members.columns()) {
      double mean = Sums.sum(column, 0, column.length) / column.length;
      for (int i = 0; i < column.length; i++) {
        column[i] = mean + inflation * (column[i] - mean);
      }
    }
    confine();
  }

  /** Mirrors stray parameters back into the support. Clamping would leave them all at one value. */
  private void confine() {
    for (int parameter = 0; parameter < model.parameters().size(); parameter++) {
      Prior prior = model.prior(parameter);
      if (!prior.isConstrained()) {
        continue;
      }
      double[] values = members.columns()[model.states().size() + parameter];
      for (int i = 0; i < values.length; i++) {
        if (!prior.contains(values[i])) {
          values[i] = prior.clamp(2 * prior.clamp(values[i]) - values[i]);
        }
      }
    }
    confinement.apply(members.columns());
  }
}
