package tandem.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ReferenceScoresTest {
  private static final List<String> VARIABLES = List.of("x", "a", "b");

  @Test
  void errorsAreInReferenceSdsAndSkipWhatTheReferenceIsCertainOf() {
    double[] own = {1, 1, 4, 1, 14, 4};
    double[] reference = {1, 0, 6, 2, 7, 1};
    Map<String, Double> scores =
        ReferenceScores.of(own, reference, VARIABLES, 1).stream()
            .collect(Collectors.toMap(s -> s.variable() + " " + s.metric(), Score::value));
    assertThat(scores)
        .hasSize(8)
        .containsEntry("a reference_error", -1.0)
        .containsEntry("a reference_abs_error", 1.0)
        .containsEntry("b reference_sd_ratio", 4.0)
        .containsEntry("(parameters) reference_rms_error", 5.0);
    assertThat(scores.get("(parameters) reference_sd_ratio"))
        .isCloseTo(Math.sqrt(2), within(1e-14));
  }

  @Test
  void failedRunOnEitherSideGivesNoScore() {
    double[] failed = ReferenceScores.moments(List.of(), VARIABLES);
    double[] good = {1, 1, 1, 1, 1, 1};
    assertThat(ReferenceScores.of(good, failed, VARIABLES, 1)).isEmpty();
    assertThat(ReferenceScores.of(failed, good, VARIABLES, 1)).isEmpty();
  }
}
