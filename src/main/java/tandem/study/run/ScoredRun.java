package tandem.study.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import tandem.filter.Divergence;
import tandem.filter.Filter;
import tandem.filter.FilterMethod;
import tandem.filter.Follower;
import tandem.filter.Previewing;
import tandem.filter.Settings;
import tandem.filter.kalman.BoundWatch;
import tandem.filter.vague.VaguePriors;
import tandem.input.Phrases;
import tandem.input.Warning;
import tandem.model.Deadline;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.model.Series;
import tandem.model.Simulation;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;
import tandem.score.CensoredRange;
import tandem.score.Diagnosis;
import tandem.score.Metric;
import tandem.score.OutputPosteriors;
import tandem.score.RunScores;
import tandem.score.Scorer;
import tandem.score.Scoring;
import tandem.study.run.Stopwatch.Part;

/** One filter's way through one series, scored as it goes. */
public final class ScoredRun {
  private final Model model;
  private final Series series;
  private final Filter filter;
  private final Scorer scorer;
  private final boolean wantsForecasts;
  private final OutputPosteriors outputs;
  private final Diagnosis diagnosis;
  private final BoundWatch bounds;
  private final RandomStream forecasts;
  private final Stopwatch stopwatch;
  private RunScores scores = RunScores.NONE;
  private int next;
  private double logLikelihood;

  /** Starts the filter at its prior. */
  public ScoredRun(
      FilterMethod method,
      Settings settings,
      Model model,
      Simulation data,
      double burnIn,
      boolean keepTrace,
      Set<Metric> skipped,
      RandomStream random,
      Stopwatch stopwatch) {
    this.model = model;
    this.series = data.series();
    this.stopwatch = stopwatch;
    stopwatch.start(Part.SCORING);
    Map<String, double[]> truth = data.values();
    scorer =
        new Scorer(
            new Scoring(
                model.declaredStates(),
                model.states().size() - model.declaredStates().size(),
                model.parameters(),
                model.outputs(),
                model.observed(),
                IntStream.range(0, model.observed().size())
                    .mapToObj(
                        at ->
                            model.symbolic().isCensored(at)
                                ? CensoredRange.of(series, at)
                                : CensoredRange.WHOLE)
                    .toList(),
                series.size(),
                burnIn,
                method.isSequential(),
                keepTrace,
                skipped),
            truth);
    wantsForecasts = scorer.wantsForecasts();
    diagnosis = new Diagnosis(model, burnIn, /* isRealData= */ truth.isEmpty());
    bounds = new BoundWatch(method, model, series.origin());
    forecasts = random.fork("forecast");
    outputs = new OutputPosteriors(model, random.fork("outputs"));
    stopwatch.start(Part.FILTER);
    filter = method.start(model, settings, series.origin(), random);
    Previewing.offer(filter, series);
  }

  /** Takes in every row, and stops between two if the thread's deadline has passed. */
  public RunScores complete() {
    return complete(new Follower() {});
  }

  /** The same, with a follower whose time counts as scoring. */
  public RunScores complete(Follower follower) {
    try {
      for (; next < series.size(); next++) {
        Deadline.check();
        step(series.row(next), follower);
      }
      scores = scorer.finish(filter.diagnostics());
      return scores;
    } catch (Divergence divergence) {
      throw VaguePriors.mentionedIn(divergence, model);
    }
  }

  /** Takes in every row for the stopwatch alone. Scoring can cost several times the filter. */
  void completeUnscored() {
    stopwatch.start(Part.FILTER);
    for (; next < series.size(); next++) {
      Deadline.check();
      Observation row = series.row(next);
      filter.predict(row);
      // A forecast leaves the caches as the filter will find them in a scored run.
      stopwatch.start(Part.SCORING);
      filter.forecast(row, forecasts);
      stopwatch.start(Part.FILTER);
      filter.update(row);
    }
  }

  private void step(Observation row, Follower follower) {
    stopwatch.start(Part.FILTER);
    filter.predict(row);
    stopwatch.start(Part.SCORING);
    List<Marginal> expected = wantsForecasts ? filter.forecast(row, forecasts) : List.of();
    scorer.forecast(row, expected);
    follower.predicted(row, expected);
    stopwatch.start(Part.FILTER);
    double term = filter.update(row);
    stopwatch.start(Part.SCORING);
    if (Double.isInfinite(term)) {
      throw new Divergence("the log-likelihood of this row is " + term);
    }
    logLikelihood += term;
    scorer.posterior(row, filter, () -> outputs.of(filter, row));
    diagnosis.after(row, filter);
    bounds.after(filter);
    follower.updated(row);
  }

  /** The filter, to be read between its steps or after them. */
  public Filter filter() {
    return filter;
  }

  public double logLikelihood() {
    return logLikelihood;
  }

  /** Reasons to doubt the answer of a completed run. */
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(diagnosis.warnings(filter, scores.scores()));
    warnings.addAll(bounds.warnings());
    warnings.addAll(VaguePriors.check(model, series, filter, forecasts));
    warnings.addAll(outputs.warnings());
    return List.copyOf(warnings);
  }

  /** The row in hand, as the start of a message. */
  public String position() {
    if (next == series.size()) {
      return "after the last row";
    }
    List<String> values = new ArrayList<>();
    for (int observed = 0; observed < series.values().length; observed++) {
      double value = series.values()[observed][next];
      String name = model.observed().get(observed);
      values.add(name + (Double.isNaN(value) ? " missing" : " = " + Phrases.number(value)));
    }
    return "at t = %s (row %s of %s, %s)"
        .formatted(
            Phrases.exact(series.times()[next]), next + 1, series.size(), Phrases.list(values));
  }
}
