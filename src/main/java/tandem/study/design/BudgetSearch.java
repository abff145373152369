package tandem.study.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import tandem.numeric.ScalarMath;

/**
 * Finds the count at which a run takes a given time. It climbs from a small count, fits time =
 * fixed + unit × count^power with a power from 1 to 2, and measures again where the fit points.
 * Internal.
 */
public final class BudgetSearch {
  /** A time within this share of its budget meets it. */
  public static final double TOLERANCE = 0.2;

  private static final int FIRST_COUNT = 64;
  private static final double LARGEST_STEP = 8;
  private static final int MOST_TRIALS = 20;

  /** The search ends once it has two times this near the budget. */
  private static final double NEAR = 0.1;

  /** Counts nearer than this ratio give a slope that is mostly noise. */
  private static final double APART = 1.5;

  /** Times runs. */
  public interface Clock {
    /** The seconds of a run: NaN if it failed within the budget, and infinite if it timed out. */
    double seconds(int count) throws InterruptedException;
  }

  /** A count and its time, which is NaN if no run finished. */
  public record Trial(int count, double seconds) {}

  private final double budget;
  private final List<Trial> trials = new ArrayList<>();

  private BudgetSearch(double budget) {
    this.budget = budget;
  }

  /** The count from {@code least} to {@code most} whose time is nearest to the budget. */
  public static Trial find(double budget, int least, int most, Clock clock)
      throws InterruptedException {
    BudgetSearch search = new BudgetSearch(budget);
    int first = within(FIRST_COUNT, least, most);
    int ceiling = most;
    int count = first;
    int repeats = 0;
    for (int trial = 0; trial < MOST_TRIALS && repeats < 2; trial++) {
      double seconds = clock.seconds(count);
      double wanted = LARGEST_STEP * count;
      if (Double.isInfinite(seconds)) {
        ceiling = Math.max(least, count / 2);
      } else if (!Double.isNaN(seconds)) {
        search.trials.add(new Trial(count, Math.max(seconds, 1e-9)));
        List<Trial> near = search.trials.stream().filter(search::isNear).toList();
        if (near.size() == 2) {
          return search.between(near.get(0), near.get(1), least, ceiling);
        }
        wanted = search.aim(search.trials.get(search.trials.size() - 1), LARGEST_STEP);
      }
      int next = within(wanted, least, ceiling);
      repeats = next == count ? repeats + 1 : 0;
      // A count that cannot be bettered is tried twice, in case the first time was a fluke.
      if (repeats == 2 && Double.isFinite(seconds)) {
        return new Trial(count, seconds);
      }
      count = next;
    }
    return search.trials.stream()
        .min(Comparator.comparingDouble(trial -> ratio(trial.seconds(), budget)))
        .orElse(new Trial(first, Double.NaN));
  }

  private boolean isNear(Trial trial) {
    return Math.abs(trial.seconds() - budget) <= NEAR * budget;
  }

  /** Where the time hardly depends on the count, the fit may point far off, and is not followed. */
  private Trial between(Trial one, Trial other, int least, int most) {
    double step = 1 + 2 * NEAR;
    return new Trial(
        within((aim(one, step) + aim(other, step)) / 2, least, most),
        (one.seconds() + other.seconds()) / 2);
  }

  /**
   * Where the curve through this trial, and the nearest that is apart from it, meets the budget.
   */
  private double aim(Trial from, double largestStep) {
    Optional<Trial> neighbour =
        trials.stream()
            .filter(trial -> ratio(trial.count(), from.count()) >= APART)
            .min(Comparator.comparingDouble(trial -> ratio(trial.count(), from.count())));
    double power = neighbour.map(other -> power(from, other)).orElse(1.0);
    // The part of the trial's time that grows with the count: all of it, unless the fit says less.
    double growing = from.seconds();
    if (neighbour.isPresent()) {
      double relative = ScalarMath.pow((double) neighbour.get().count() / from.count(), power);
      double fitted = (from.seconds() - neighbour.get().seconds()) / (1 - relative);
      growing = Math.min(growing, Math.max(fitted, growing / 100));
    }
    double step = ScalarMath.pow(Math.max(0, 1 + (budget - from.seconds()) / growing), 1 / power);
    // Should the cost turn out quadratic, the next trial still takes at most two budgets.
    double safe = Math.sqrt(1 + Math.max(0, 2 * budget - from.seconds()) / growing);
    return from.count() * Math.max(1 / largestStep, Math.min(largestStep, Math.min(safe, step)));
  }

  /** The least time so far stands for the fixed cost. */
  private double power(Trial one, Trial other) {
    double fixed = trials.stream().mapToDouble(Trial::seconds).min().orElse(0);
    double power =
        ScalarMath.log((one.seconds() - fixed) / (other.seconds() - fixed))
            / ScalarMath.log((double) one.count() / other.count());
    return Double.isFinite(power) ? Math.max(1, Math.min(2, power)) : 1;
  }

  private static double ratio(double one, double other) {
    return Math.max(one / other, other / one);
  }

  /** To three digits, which is finer than any timing. */
  private static int within(double count, int least, int most) {
    double rounded = new BigDecimal(Math.rint(count)).round(new MathContext(3)).doubleValue();
    return (int) Math.max(least, Math.min(most, rounded));
  }
}
