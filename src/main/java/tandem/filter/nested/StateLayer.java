package tandem.filter.nested;

import java.util.ArrayList;
import java.util.List;
import tandem.filter.Columns;
import tandem.filter.Divergence;
import tandem.filter.Joint;
import tandem.filter.Settings;
import tandem.filter.kalman.ExtendedFilter;
import tandem.filter.kalman.KalmanBank;
import tandem.filter.kalman.Layout;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.Marginal;

/**
 * The second layer: a Kalman filter for each reference point. When its point moves, a filter
 * carries on if the move is small, and else runs through all the rows again.
 */
final class StateLayer {
  private final KalmanBank bank;
  private final int states;
  private final int count;
  private final double inflation;
  private final double[] thresholds;
  private final Observation origin;
  private final List<Observation> history = new ArrayList<>();

  /** The filters after the last row of the history. */
  private final double[][] settled;

  /** The filters at the row in hand, which may be tried again from other points. */
  private final double[][] current;

  /** The filters that start again, side by side, and the point that each belongs to. */
  private final double[][] restarted;

  private final int[] owners;
  private long restarts;
  private long replayedRows;

  /** A point's move is small if it is below the threshold in every parameter. */
  StateLayer(Model model, Settings settings, double[] thresholds, int count, Observation origin) {
    this.count = count;
    this.thresholds = thresholds;
    this.origin = origin;
    states = model.states().size();
    bank = new KalmanBank(model, Layout.ofStates(model), KalmanBank.isSecondOrder(settings), count);
    inflation = settings.number(ExtendedFilter.INFLATION.name());
    settled = bank.newColumns();
    current = bank.newColumns();
    restarted = bank.newColumns();
    owners = new int[count];
  }

  /** Gives each filter its point, and takes it to the row's time. */
  void predict(double[][] points, Observation row) {
    int stale = 0;
    for (int point = 0; point < count; point++) {
      boolean carriesOn = carriesOn(points, point);
      for (int parameter = 0; parameter < points.length; parameter++) {
        settled[states + parameter][point] = points[parameter][point];
      }
      if (!carriesOn) {
        KalmanBank.copy(settled, point, restarted, stale);
        owners[stale++] = point;
      }
    }
    if (stale > 0) {
      restart(stale);
    }
    Columns.copy(settled, current);
    bank.inflate(current, row, inflation, count);
    bank.predict(current, row, count);
  }

  /** Each point's forecast, as {@link KalmanBank#forecastMoments} gives it. */
  double[][] forecastMoments(Observation row) {
    return bank.forecastMoments(current, row, count);
  }

  /** Takes in the row, and gives each point's log-likelihood of it. */
  double[] update(Observation row) {
    return bank.update(current, row, count);
  }

  /** Makes the last update final. */
  void accept(Observation row) {
    history.add(row);
    Columns.copy(current, settled);
  }

  Marginal posterior(int state, double[] weights) {
    return bank.posterior(current, state, weights);
  }

  Joint joint(double[] weights) {
    return bank.joint(current, weights);
  }

  List<Marginal> forecast(Observation row, double[] weights) {
    return bank.forecast(current, row, weights);
  }

  Divergence divergence() {
    return bank.divergence(current, count - 1);
  }

  /** How many times a filter has gone back over earlier rows. */
  long restarts() {
    return restarts;
  }

  /** The rows gone over again, as a multiple of those that a purely recursive run takes in. */
  double replayRatio() {
    return replayedRows / ((double) count * Math.max(1, history.size()));
  }

  /** A filter that is lost, or has seen no row, has nothing to carry on from. */
  private boolean carriesOn(double[][] points, int point) {
    boolean small = Double.isFinite(settled[bank.layout().rowLogLikelihood()][point]);
    for (int parameter = 0; small && parameter < points.length; parameter++) {
      double move = Math.abs(points[parameter][point] - settled[states + parameter][point]);
      small = move == 0 || move < thresholds[parameter];
    }
    return small && !history.isEmpty();
  }

  private void restart(int stale) {
    bank.start(restarted, origin, stale);
    for (Observation row : history) {
      bank.inflate(restarted, row, inflation, stale);
      bank.track(restarted, row, stale);
    }
    for (int member = 0; member < stale; member++) {
      KalmanBank.copy(restarted, member, settled, owners[member]);
    }
    restarts += history.isEmpty() ? 0 : stale;
    replayedRows += (long) stale * history.size();
  }
}
