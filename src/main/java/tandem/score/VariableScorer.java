package tandem.score;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import tandem.filter.Divergence;
import tandem.numeric.Marginal;
import tandem.score.Metric.Basis;
import tandem.score.Metric.Need;

/** The metrics of one variable. A truth of NaN means that there is none. */
final class VariableScorer {
  /**
   * A row's place in the run.
   *
   * @param bin its bin in the curves
   * @param averaged whether the burn-in is over
   */
  record Moment(double time, int bin, boolean averaged) {}

  private final List<Metric> metrics;

  private final String name;
  private final Scorecard card;
  private final CurveRecorder curve;
  private final TraceRecorder trace;
  private final double[] rankCounts = new double[RankHistogram.BINS];

  VariableScorer(String name, List<Metric> metrics, int bins, int tracedRows) {
    this.metrics = metrics;
    this.name = name;
    card = new Scorecard(name);
    curve = new CurveRecorder(bins);
    trace = new TraceRecorder(name, tracedRows);
  }

  String name() {
    return name;
  }

  /** Scores one of a sequence of posteriors, or of forecasts against what was then observed. */
  void score(Basis basis, Moment moment, Assessment assessment) {
    if (!Double.isNaN(assessment.truth())) {
      curve.add(moment.bin, assessment);
      if (moment.averaged) {
        assessment.addRank(rankCounts);
      }
    }
    if (moment.averaged) {
      score(basis, assessment);
    }
  }

  /** Adds a value to each metric of this basis that can have one. */
  void score(Basis basis, Assessment assessment) {
    boolean hasTruth = !Double.isNaN(assessment.truth());
    for (Metric metric : metrics) {
      ToDoubleFunction<Assessment> formula = metric.rule.formula();
      if (metric.basis() == basis && formula != null && (hasTruth || metric.need() != Need.TRUTH)) {
        double value = formula.applyAsDouble(assessment);
        if (!(Double.isNaN(value) && assessment.isPoint())) {
          card.add(metric, value);
        }
      }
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
}
