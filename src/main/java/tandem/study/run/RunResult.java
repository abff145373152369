package tandem.study.run;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tandem.input.Warning;
import tandem.score.Curve;
import tandem.score.ForecastBlocks;
import tandem.score.RankHistogram;
import tandem.score.Score;
import tandem.score.Trace;

/**
 * What one run gave. The lists are empty unless it is {@link Status#OK}. Internal.
 *
 * @param config the config's id
 * @param message when and why the run stopped, or empty
 * @param cpuSeconds the thread's time in the filter's start, predict and update
 * @param wallSeconds the whole run, but for its warm-up
 * @param simulationSeconds the thread's time in getting the data, which is near 0 if they were kept
 *     from another config's run
 * @param scoringSeconds the thread's time in forecasting and scoring
 * @param logLikelihood NaN if the run stopped or the method has no estimate
 * @param scores with the run's {@code cpu_seconds} and {@code log_likelihood} among them
 * @param warnings reasons to doubt the run's answer
 */
public record RunResult(
    String config,
    int replicate,
    Status status,
    String message,
    double cpuSeconds,
    double wallSeconds,
    double simulationSeconds,
    double scoringSeconds,
    double logLikelihood,
    List<Score> scores,
    List<Curve> curves,
    List<RankHistogram> ranks,
    List<Trace> traces,
    List<Warning> warnings)
    implements Serializable {
  /** This result with more scores. */
  public RunResult with(List<Score> more) {
    return having(Stream.concat(scores.stream(), more.stream()).toList());
  }

  /** This result with just the scores that the tables hold. */
  public RunResult withoutBlocks() {
    return having(scores.stream().filter(score -> !ForecastBlocks.isOne(score)).toList());
  }

  private RunResult having(List<Score> all) {
    return new RunResult(
        config,
        replicate,
        status,
        message,
        cpuSeconds,
        wallSeconds,
        simulationSeconds,
        scoringSeconds,
        logLikelihood,
        all,
        curves,
        ranks,
        traces,
        warnings);
  }

  /** How a run ended. */
  public enum Status {
    /** It reached the last row. */
    OK,
    /** The filter or the truth could not go on. */
    FAILED,
    /** It passed the study's time limit. */
    TIMEOUT;

    /** The word in the {@code runs} table. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
