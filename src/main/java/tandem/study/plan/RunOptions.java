package tandem.study.plan;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tandem.score.Metric;

/**
 * How runs are performed. None of it changes the numbers of a run that ends.
 *
 * @param traces replicates below this one keep their whole trace
 * @param timeout the longest wall time of one run, or null for no limit
 * @param warmUp whether the filter's code is brought up to speed before its first timed run
 * @param skipped the metrics that are not worked out
 */
@SuppressWarnings("serial") // The set is one of the JDK's own, all of which are serializable.
public record RunOptions(
    int traces, @Nullable Duration timeout, boolean warmUp, Set<Metric> skipped)
    implements Serializable {
  /** With every metric. */
  public RunOptions(int traces, @Nullable Duration timeout, boolean warmUp) {
    this(traces, timeout, warmUp, Set.of());
  }

  /** A short text that tells these skipped metrics from others. It is empty if there are none. */
  public String skippedTag() {
    return skipped.isEmpty() ? "" : "-" + new Digest().add(String.join(" ", skippedWords())).id();
  }

  /** The names of the skipped metrics, in order. */
  List<String> skippedWords() {
    return skipped.stream().map(Metric::word).sorted().toList();
  }

  /** The same with no warm-up, for when only the numbers matter and the timings do not. */
  public RunOptions withoutWarmUp() {
    return new RunOptions(traces, timeout, false, skipped);
  }

  /** The same with no time limit, as under a debugger. */
  public RunOptions withoutTimeout() {
    return new RunOptions(traces, null, warmUp, skipped);
  }

  /** The same with another count of traced replicates. */
  public RunOptions withTraces(int count) {
    return new RunOptions(count, timeout, warmUp, skipped);
  }
}
