package tandem.score;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** All that scoring says about one run. Internal. */
public record RunScores(
    List<Score> scores, List<Curve> curves, List<RankHistogram> ranks, List<Trace> traces)
    implements Serializable {
  /** The scores of a run that failed. */
  public static final RunScores NONE = new RunScores(List.of(), List.of(), List.of(), List.of());

  /** Keeps copies of the lists. */
  public RunScores {
    scores = List.copyOf(scores);
    curves = List.copyOf(curves);
    ranks = List.copyOf(ranks);
    traces = List.copyOf(traces);
  }

  /** These results with one more score, which replaces any of the same variable and metric. */
  public RunScores with(Score score) {
    Stream<Score> others =
        scores.stream()
            .filter(
                s -> !s.variable().equals(score.variable()) || !s.metric().equals(score.metric()));
    return new RunScores(Stream.concat(others, Stream.of(score)).toList(), curves, ranks, traces);
  }
}
