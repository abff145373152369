package tandem.score;

import static tandem.score.Assessment.TAIL_68;
import static tandem.score.Assessment.TAIL_95;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import tandem.filter.Divergence;
import tandem.numeric.Marginal;

/** The metrics of one variable. A truth of NaN means that there is none. */
final class VariableScorer {
  /**
   * A row's place in the run.
   *
   * @param bin its bin in the curves
   * @param averaged whether the burn-in is over
   */
  record Moment(double time, int bin, boolean averaged) {}

  private final String name;
  private final Scorecard card;
  private final CurveRecorder curve;
  private final TraceRecorder trace;
  private final double[] rankCounts = new double[RankHistogram.BINS];

  VariableScorer(String name, int bins, int tracedRows) {
    this.name = name;
    card = new Scorecard(name);
    curve = new CurveRecorder(bins);
    trace = new TraceRecorder(name, tracedRows);
  }

  String name() {
    return name;
  }

  /** Scores one of a sequence of posteriors. */
  void posterior(Moment moment, Marginal posterior, double truth) {
    if (moment.averaged) {
      card.add("spread", posterior.sd());
    }
    if (Double.isNaN(truth)) {
      return;
    }
    Assessment assessment = assess(moment, posterior, truth);
    if (moment.averaged) {
      card.add("mse", assessment.squaredError());
      card.add("bias", assessment.error());
      card.add("crps", posterior.crps(truth));
      card.add("coverage_68", assessment.coverage(TAIL_68));
      card.add("coverage_95", assessment.coverage(TAIL_95));
    }
  }

  /** Scores the posterior after the last row. */
  void finalPosterior(Marginal posterior, double truth) {
    card.add("final_mean", posterior.mean());
    card.add("final_sd", posterior.sd());
    card.add("final_map", posterior.mode());
    card.add("final_q025", posterior.quantile(TAIL_95));
    card.add("final_q975", posterior.quantile(1 - TAIL_95));
    if (Double.isNaN(truth)) {
      return;
    }
    Assessment assessment = Assessment.of(posterior, truth);
    card.add("final_truth", truth);
    card.add("final_squared_error", assessment.squaredError());
    card.add("final_coverage_68", assessment.coverage(TAIL_68));
    card.add("final_coverage_95", assessment.coverage(TAIL_95));
    card.add("final_rank", assessment.atMost());
  }

  /** Scores a one-step forecast against the value that was then observed. */
  void forecast(Moment moment, Marginal forecast, double value) {
    if (Double.isNaN(value)) {
      return;
    }
    Assessment assessment = assess(moment, forecast, value);
    if (moment.averaged) {
      card.add("forecast_mse", assessment.squaredError());
      card.add("forecast_crps", Assessment.infiniteIfNaN(forecast.crps(value)));
      card.add("forecast_coverage_95", assessment.coverage(TAIL_95));
    }
  }

  /** Adds a row to the trace, if the run is kept. */
  void addToTrace(Moment moment, Marginal marginal, double truth) {
    trace.add(moment.time, truth, marginal);
  }

  /** Fails the run if this posterior cannot be scored. */
  void requireFinite(Marginal posterior) {
    if (!Double.isFinite(posterior.mean())) {
      throw new Divergence("the posterior mean of " + name + " is " + posterior.mean());
    }
    if (!Double.isFinite(posterior.sd())) {
      throw new Divergence("the posterior sd of " + name + " is " + posterior.sd());
    }
  }

  List<Score> scores() {
    return card.scores();
  }

  Optional<Curve> curve(double[] times) {
    return curve.curve(name, times);
  }

  Optional<RankHistogram> ranks() {
    return Arrays.stream(rankCounts).anyMatch(count -> count > 0)
        ? Optional.of(new RankHistogram(name, rankCounts))
        : Optional.empty();
  }

  Optional<Trace> trace() {
    return trace.trace();
  }

  private Assessment assess(Moment moment, Marginal marginal, double truth) {
    Assessment assessment = Assessment.of(marginal, truth);
    curve.add(moment.bin, assessment);
    if (moment.averaged) {
      assessment.addRank(rankCounts);
    }
    return assessment;
  }
}
