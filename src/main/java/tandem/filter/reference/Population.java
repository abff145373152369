package tandem.filter.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.filter.Columns;
import tandem.filter.Losses;
import tandem.filter.RealLine;
import tandem.model.Deadline;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.RandomStream;
import tandem.numeric.ScalarMath;
import tandem.numeric.particle.Resampler;

/**
 * Values of the parameters, each with an inner filter that has seen the same rows, and the
 * Metropolis–Hastings steps that move them all at once.
 *
 * <p>A step at heat φ leaves p(θ) p(earlier rows | θ) p(last row | earlier rows, θ)^φ as it is.
 * With estimated likelihoods that holds jointly with the inner filter's draws, and at φ = 1 the
 * marginal of θ is the exact posterior (Andrieu, Doucet and Holenstein).
 */
final class Population {
  /** About this share of proposals come from so far out that their fate says nothing. */
  private static final double STRAYS = 0.05;

  private final Model model;
  private final Observation origin;
  private final RandomStream random;
  private final int count;
  private final PriorDensity prior;
  private final List<Observation> rows = new ArrayList<>();
  private final Members current;
  private final Members proposed;
  private final double[] logRatios;
  private final boolean[] accepted;
  private long proposals;
  private long proposalsLost;

  /** Arrays by member; the first two by parameter before that. */
  private final class Members {
    final double[][] line = new double[model.parameters().size()][count];
    final double[][] values = new double[line.length][count];
    final double[] logPrior = new double[count];
    final double[] earlier = new double[count];
    final double[] last = new double[count];
    final Bank bank;

    Members(Inner inner) {
      bank = inner.newBank(count, random);
    }

    /** Works out all the rest from the places on the real line. */
    void evaluate() {
      Columns.copy(line, values);
      for (int parameter = 0; parameter < line.length; parameter++) {
        RealLine.from(model.prior(parameter), values[parameter]);
      }
      prior.evaluate(values, line, logPrior);
      Arrays.fill(earlier, 0);
      Arrays.fill(last, 0);
      bank.start(values, origin);
      for (Observation row : rows) {
        bank.predict(row);
        update(row);
      }
    }

    void update(Observation row) {
      for (int member = 0; member < count; member++) {
        earlier[member] += last[member];
      }
      bank.update(row, last);
      for (int member = 0; member < count; member++) {
        if (!Double.isFinite(last[member])) {
          last[member] = Double.NEGATIVE_INFINITY;
        }
      }
    }

    double logTarget(int member, double heat) {
      return logPrior[member] + earlier[member] + heat * last[member];
    }

    boolean isLost(int member) {
      return bank.losses(member).isTotal();
    }

    void adopt(Members source, int member) {
      for (int parameter = 0; parameter < line.length; parameter++) {
        line[parameter][member] = source.line[parameter][member];
        values[parameter][member] = source.values[parameter][member];
      }
      logPrior[member] = source.logPrior[member];
      earlier[member] = source.earlier[member];
      last[member] = source.last[member];
      bank.adopt(source.bank, member);
    }
  }

  /** Members at these places on the real line, with their filters run through the rows so far. */
  Population(
      Inner inner,
      int count,
      double[][] line,
      Observation origin,
      List<Observation> seen,
      RandomStream random) {
    this.count = count;
    this.origin = origin;
    this.random = random;
    model = inner.model();
    prior = new PriorDensity(model, origin, count);
    rows.addAll(seen);
    current = new Members(inner);
    proposed = new Members(inner);
    logRatios = new double[count];
    accepted = new boolean[count];
    Columns.copy(line, current.line);
    current.evaluate();
  }

  /** The parameters on the real line, only to be read. */
  double[][] line() {
    return current.line;
  }

  /** The parameters, only to be read. */
  double[][] values() {
    return current.values;
  }

  Bank bank() {
    return current.bank;
  }

  /** Takes in a row that the bank has predicted. */
  void update(Observation row) {
    rows.add(row);
    current.update(row);
  }

  /** Each member's log p(last row | earlier rows): −∞ for one that is lost, and never NaN. */
  double[] lastLogLikelihoods() {
    return current.last;
  }

  /** The log of a member's prior density on the real line, times its likelihood. */
  double logPosterior(int member) {
    return current.logTarget(member, 1);
  }

  /** Whether every member has a likelihood above zero. */
  boolean isAlive() {
    for (int member = 0; member < count; member++) {
      if (!(logPosterior(member) > Double.NEGATIVE_INFINITY)) {
        return false;
      }
    }
    return true;
  }

  /**
   * What the members have lost. A filter that is lost whole has no weight and is never accepted, so
   * it counts only if that befell many members or proposals since the last resampling.
   */
  Losses losses(double[] weights) {
    Losses held = Losses.mixture(current.bank::losses, weights);
    long whole = proposalsLost + IntStream.range(0, count).filter(current::isLost).count();
    double share = (double) whole / (double) (proposals + count);
    return share > STRAYS ? held.then(proposalsLost, share) : held;
  }

  /** Draws equally weighted members from weighted ones. */
  void resample(Resampler resampler, double[] weights) {
    int[] ancestors = resampler.ancestors(weights, 0, random);
    resampler.reorder(current.line, 0, ancestors);
    resampler.reorder(current.values, 0, ancestors);
    resampler.reorder(
        new double[][] {current.logPrior, current.earlier, current.last}, 0, ancestors);
    current.bank.reorder(ancestors);
    proposals = 0;
    proposalsLost = 0;
  }

  /** Takes one step with every member, and gives the fraction accepted. */
  double move(Proposal proposal, double heat) {
    proposal.draw(current.line, proposed.line, logRatios, random);
    double acceptance = decide(heat);
    proposal.record(accepted);
    return acceptance;
  }

  /**
   * Takes a step that proposes the same parameters again. The fraction accepted falls short of 1
   * only by the likelihood's noise: it is 0.48 where the log-likelihood has an sd of 1.
   */
  double redraw(double heat) {
    Columns.copy(current.line, proposed.line);
    Arrays.fill(logRatios, 0);
    return decide(heat);
  }

  private double decide(double heat) {
    Deadline.check();
    proposed.evaluate();
    int moved = 0;
    for (int member = 0; member < count; member++) {
      double gain = proposed.logTarget(member, heat) - current.logTarget(member, heat);
      if (proposed.logPrior[member] > Double.NEGATIVE_INFINITY) {
        proposals++;
        proposalsLost += proposed.isLost(member) ? 1 : 0;
      }
      accepted[member] = ScalarMath.log(random.uniform()) < gain + logRatios[member];
      if (accepted[member]) {
        current.adopt(proposed, member);
        moved++;
      }
    }
    return (double) moved / count;
  }
}
